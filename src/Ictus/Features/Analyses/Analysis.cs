using System.Buffers;
using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Features;

/// <summary>
/// The intermediate results that the features of one signal share. Each is computed when it is first asked for,
/// in pooled buffers that <see cref="Dispose"/> gives back. It belongs to one thread.
/// </summary>
internal sealed class Analysis : IDisposable
{
    private const double RelativeRounding = 1e-14;
    private const int SafeExponent = 100;

    private readonly List<double[]> rented = [];
    private readonly ReadOnlyMemory<double> samples;
    private Memory<double>? centred;
    private Memory<double>? steps;
    private Moments? moments;
    private Moments? stepMoments;
    private Histogram? histogram;
    private TemplateMatches? matches;
    private WelchPower? welch;

    public Analysis(Signal signal, CancellationToken cancellation)
    {
        Signal = signal;
        samples = signal.Memory;
        Cancellation = cancellation;
        (Min, Max) = FiniteRange(signal.Samples);
        double largest = Math.Max(-Min, Max);
        if (largest > 0 && Math.Abs(Math.ILogB(largest)) > SafeExponent)
        {
            Unit = Math.ScaleB(1, Math.ILogB(largest));
            Memory<double> scaled = Rent(Length);
            TensorPrimitives.Divide(signal.Samples, Unit, scaled.Span);
            samples = scaled;
            Min = Min / Unit;
            Max = Max / Unit;
        }

        Rounding = RelativeRounding * (largest / Unit);
    }

    public Signal Signal { get; }

    public CancellationToken Cancellation { get; }

    public int Length => Signal.Length;

    /// <summary>The signal divided by <see cref="Unit"/>. Every other part describes these.</summary>
    public ReadOnlySpan<double> Samples => samples.Span;

    /// <summary>
    /// 1, or a power of two if the signal is so large or small that its fourth powers would leave the range of a
    /// double.
    /// </summary>
    public double Unit { get; } = 1;

    public double Min { get; }

    public double Max { get; }

    /// <summary>A difference this small is the rounding of the samples, not a part of the signal.</summary>
    public double Rounding { get; }

    // σ is at least the range over √(2N), so a wide range settles it without the moments.
    public bool IsFlat => Max - Min <= 2 * Math.Sqrt(Length) * Rounding && Moments.Sigma == 0;

    public Moments Moments => moments ??= Moments.Of(Samples, Rounding);

    /// <summary>The samples minus their mean.</summary>
    public ReadOnlySpan<double> Centred => (centred ??= Centre()).Span;

    /// <summary>The N − 1 differences between neighbouring samples.</summary>
    public ReadOnlySpan<double> Steps => (steps ??= Differentiate()).Span;

    public Moments StepMoments => stepMoments ??= Moments.Of(Steps, Rounding);

    public Ranking Ranking => field ??= new Ranking(this);

    public Spectrum Spectrum => field ??= new Spectrum(this);

    public AnalyticSignal Analytic => field ??= new AnalyticSignal(this);

    /// <summary>⌈√N⌉ equal bins from the minimum to the maximum of a signal that is not flat.</summary>
    public Histogram Histogram =>
        histogram ??= Histogram.Spanning(Samples, Min, Max, (int)Math.Ceiling(Math.Sqrt(Length)));

    /// <summary>The last result is kept, as neighbouring features usually ask for the same one.</summary>
    public WelchPower Welch(int segmentLength)
    {
        if (welch is null || welch.SegmentLength != Math.Min(segmentLength, Length))
        {
            welch = new WelchPower(this, segmentLength);
        }

        return welch;
    }

    /// <inheritdoc cref="Welch"/>
    public TemplateMatches Matches(int dimension, double tolerance)
    {
        if (matches is null || matches.Settings != (dimension, tolerance))
        {
            matches = new TemplateMatches(this, dimension, tolerance, Cancellation);
        }

        return matches;
    }

    /// <summary>A buffer with undefined contents that lasts as long as the analysis.</summary>
    public Memory<double> Rent(int length)
    {
        rented.Add(ArrayPool<double>.Shared.Rent(length));
        return rented[^1].AsMemory(0, length);
    }

    public void Dispose()
    {
        rented.ForEach(buffer => ArrayPool<double>.Shared.Return(buffer));
        rented.Clear();
    }

    private static (double Min, double Max) FiniteRange(ReadOnlySpan<double> x)
    {
        if (x.IsEmpty)
        {
            throw new InputException(DiagnosticCodes.TooShort, null, $"The signal has no samples.");
        }

        (double min, double max) = VectorOps.Range(x);
        if (double.IsNaN(min))
        {
            int index = Array.FindIndex(x.ToArray(), sample => !double.IsFinite(sample));
            throw new InputException(
                DiagnosticCodes.InvalidValue,
                null,
                $"Sample {index} is {x[index]}; a feature needs finite numbers."
            );
        }

        return (min, max);
    }

    private Memory<double> Centre()
    {
        Memory<double> result = Rent(Length);
        VectorOps.Shift(-Moments.Mean, Samples, result.Span);
        return result;
    }

    private Memory<double> Differentiate()
    {
        Memory<double> result = Rent(Length - 1);
        Lanewise.Differences(Samples, result.Span);
        return result;
    }
}
