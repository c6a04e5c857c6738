using System.Numerics;
using System.Numerics.Tensors;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>How strong and how steady one EWT rhythm is.</summary>
internal sealed class RhythmMeasures
{
    public static readonly string[] Names =
    [
        "power",
        "relative_power",
        "centre_frequency",
        "concentration",
        "envelope_variation",
        "envelope_floor",
    ];

    // The product of this many samples of an envelope neither overflows nor underflows.
    private const int ProductLength = 32;

    private readonly WindowSpectrum spectrum;
    private readonly Fft fft;
    private readonly double[] gains;
    private readonly double[] frequenciesHz;
    private readonly double[] re;
    private readonly double[] im;
    private readonly double[] power;
    private readonly int firstBin;

    public RhythmMeasures(WindowSpectrum spectrum, double[] allGains)
    {
        this.spectrum = spectrum;
        firstBin = Array.FindIndex(allGains, gain => gain > 1e-3);
        int lastBin = Array.FindLastIndex(allGains, gain => gain > 1e-3);
        gains = allGains[firstBin..(lastBin + 1)];
        frequenciesHz = [.. gains.Select((_, i) => (firstBin + i) * spectrum.BinHz)];

        int length = (int)Math.Max(32, BitOperations.RoundUpToPowerOf2((uint)gains.Length));
        fft = Fft.Of(length);
        re = new double[length];
        im = new double[length];
        power = new double[length];
    }

    /// <summary>Writes one value for each of <see cref="Names"/>.</summary>
    public void Measure(double logTotalPower, Span<double> values)
    {
        Array.Clear(re);
        Array.Clear(im);
        TensorPrimitives.Multiply(spectrum.Re.AsSpan(firstBin, gains.Length), gains, re);
        TensorPrimitives.Multiply(spectrum.Im.AsSpan(firstBin, gains.Length), gains, im);
        Span<double> bins = power.AsSpan(0, gains.Length);
        WindowSpectrum.SquaredMagnitude(re, im, bins);

        double total = TensorPrimitives.Sum(bins);
        double logPower = Math.Log(total);
        double centreHz = TensorPrimitives.Dot(bins, frequenciesHz) / total;
        double concentration = Math.Log(TensorPrimitives.SumOfSquares(bins) / (total * total));
        (double variation, double floor) = MeasureEnvelope();

        ReadOnlySpan<double> measured = [logPower, logPower - logTotalPower, centreHz, concentration, variation, floor];
        measured.CopyTo(values);
    }

    private static double SumOfLogs(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int first = 0; first < values.Length; first += ProductLength)
        {
            sum += Math.Log(
                TensorPrimitives.Product(values.Slice(first, Math.Min(ProductLength, values.Length - first)))
            );
        }

        return sum;
    }

    // Moved down to 0 Hz, the rhythm's analytic signal needs only a short transform, and its magnitude is the same.
    // A forward transform runs time backwards, which changes no mean.
    private (double Variation, double Floor) MeasureEnvelope()
    {
        fft.Forward(re, im);
        int faded = re.Length / 16;
        Span<double> envelope = power.AsSpan(0, re.Length - (2 * faded));
        WindowSpectrum.SquaredMagnitude(re.AsSpan(faded), im.AsSpan(faded), envelope);
        double meanSquare = TensorPrimitives.Sum(envelope) / envelope.Length;
        TensorPrimitives.Sqrt(envelope, envelope);
        double mean = TensorPrimitives.Sum(envelope) / envelope.Length;
        double variation = Math.Sqrt(Math.Max(0, (meanSquare / (mean * mean)) - 1));

        // The geometric mean: a blink or a spike hardly moves it, but a sustained rhythm does.
        double floor = 2 * SumOfLogs(envelope) / envelope.Length;
        return (variation, floor);
    }
}
