using System.Numerics;
using Ictus.Dsp;

namespace Ictus.Signals;

/// <summary>
/// The notch and the band of a <see cref="Preparation"/> at one rate, each run forwards and backwards.
/// </summary>
internal sealed class ZeroPhaseFilter
{
    private const int Order = 4;

    // The notch's frequency over its width, as in SciPy's example for iirnotch.
    private const double NotchQuality = 30;

    // What is left of a transient at the end of the margin.
    private const double Residual = 1e-7;

    // SciPy's filtfilt extends a signal by this many samples for one second-order section.
    private const int NotchPadding = 9;

    private readonly Section? notch;
    private readonly List<Butterworth> edges = [];

    /// <summary>Each frequency that is given must be below half the rate.</summary>
    public ZeroPhaseFilter(double rateHz, double? notchHz, double? highPassHz, double? lowPassHz)
    {
        if (notchHz is { } mainsHz)
        {
            notch = Notch(mainsHz, rateHz);
            MarginSamples += SettlingSamples(Math.Sqrt(notch.Value.A2));
        }

        if (highPassHz is { } lowHz)
        {
            edges.Add(Butterworth.HighPass(Order, lowHz, rateHz));
            MarginSamples += SettlingSamples(SlowestPole(lowHz, rateHz));
        }

        if (lowPassHz is { } highHz)
        {
            edges.Add(Butterworth.LowPass(Order, highHz, rateHz));
            MarginSamples += SettlingSamples(SlowestPole(highHz, rateHz));
        }
    }

    /// <summary>How far to each side a sample still has an effect. It may be more than memory holds.</summary>
    public double MarginSamples { get; }

    /// <summary>
    /// Filters in place. A sample that is not finite stays, and parts the samples before from those after.
    /// </summary>
    public void Apply(Span<double> samples)
    {
        int start = 0;
        for (int end = 0; end <= samples.Length; end++)
        {
            if (end < samples.Length && double.IsFinite(samples[end]))
            {
                continue;
            }

            if (end > start)
            {
                ApplyToFinite(samples[start..end]);
            }

            start = end + 1;
        }
    }

    // Orfanidis, Introduction to Signal Processing (1996), section 11.3.
    private static Section Notch(double notchHz, double rateHz)
    {
        double gain = 1 / (1 + double.TanPi(notchHz / NotchQuality / rateHz));
        double middle = -2 * gain * double.CosPi(2 * notchHz / rateHz);
        return new Section(gain, middle, gain, middle, (2 * gain) - 1);
    }

    /// <summary>The magnitude of the Butterworth filter's pole that lies nearest to the unit circle.</summary>
    private static double SlowestPole(double cutoffHz, double rateHz)
    {
        (double sin, double cos) = double.SinCosPi(0.5 / Order);
        Complex analogue = double.TanPi(cutoffHz / rateHz) * new Complex(-sin, cos);
        return ((1 + analogue) / (1 - analogue)).Magnitude;
    }

    private static double SettlingSamples(double poleMagnitude) =>
        Math.Ceiling(Math.Abs(Math.Log(Residual) / Math.Log(poleMagnitude)));

    private static void ApplyNotch(Section section, Span<double> samples)
    {
        int padding = Math.Min(NotchPadding, samples.Length - 1);
        Span<double> before = stackalloc double[padding];
        Span<double> after = stackalloc double[padding];
        for (int i = 0; i < padding; i++)
        {
            before[i] = (2 * samples[0]) - samples[padding - i];
            after[i] = (2 * samples[^1]) - samples[^(i + 2)];
        }

        var forwards = new FilterStream([section], settled: true, passesConstant: true);
        forwards.Process(before);
        forwards.Process(samples);
        forwards.Process(after);

        var backwards = new FilterStream([section], settled: true, passesConstant: true);
        after.Reverse();
        samples.Reverse();
        backwards.Process(after);
        backwards.Process(samples);
        samples.Reverse();
    }

    private void ApplyToFinite(Span<double> samples)
    {
        if (notch is { } section)
        {
            ApplyNotch(section, samples);
        }

        foreach (Butterworth edge in edges)
        {
            edge.FilterZeroPhase(samples, samples);
        }
    }
}
