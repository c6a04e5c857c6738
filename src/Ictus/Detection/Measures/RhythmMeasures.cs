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

    private readonly WindowSpectrum spectrum;
    private readonly Fft fft;
    private readonly double[] gains,
        frequenciesHz,
        re,
        im,
        power;
    private readonly int first;

    public RhythmMeasures(WindowSpectrum spectrum, double[] allGains)
    {
        this.spectrum = spectrum;
        first = Array.FindIndex(allGains, gain => gain > 1e-3);
        gains = allGains[first..(Array.FindLastIndex(allGains, gain => gain > 1e-3) + 1)];
        frequenciesHz = [.. gains.Select((_, i) => (first + i) * spectrum.BinHz)];
        int length = (int)Math.Max(32, BitOperations.RoundUpToPowerOf2((uint)gains.Length));
        (fft, re, im, power) = (Fft.Of(length), new double[length], new double[length], new double[length]);
    }

    /// <summary>Writes one value for each of <see cref="Names"/>.</summary>
    public void Measure(double logTotalPower, Span<double> values)
    {
        Array.Clear(re);
        Array.Clear(im);
        TensorPrimitives.Multiply(spectrum.Re.AsSpan(first, gains.Length), gains, re);
        TensorPrimitives.Multiply(spectrum.Im.AsSpan(first, gains.Length), gains, im);
        Span<double> bins = power.AsSpan(0, gains.Length);
        WindowSpectrum.SquaredMagnitude(re, im, bins);
        double total = TensorPrimitives.Sum(bins);
        values[0] = Math.Log(total);
        values[1] = values[0] - logTotalPower;
        values[2] = TensorPrimitives.Dot(bins, frequenciesHz) / total;
        values[3] = Math.Log(TensorPrimitives.SumOfSquares(bins) / (total * total));
        (values[4], values[5]) = Envelope();
    }

    // Moved down to 0 Hz, the rhythm's analytic signal needs only a short transform, and its magnitude is the same.
    // A forward transform runs time backwards, which a mean does not notice.
    private (double Variation, double Floor) Envelope()
    {
        fft.Forward(re, im);
        int faded = re.Length / 16;
        Span<double> envelope = power.AsSpan(0, re.Length - (2 * faded));
        WindowSpectrum.SquaredMagnitude(re.AsSpan(faded), im.AsSpan(faded), envelope);
        double meanSquare = TensorPrimitives.Sum(envelope) / envelope.Length;
        TensorPrimitives.Sqrt(envelope, envelope);
        double mean = TensorPrimitives.Sum(envelope) / envelope.Length;

        // The geometric mean: a blink or a spike hardly moves it, a sustained rhythm does.
        double logs = 0;
        for (; envelope.Length > 0; envelope = envelope[Math.Min(32, envelope.Length)..])
        {
            logs += Math.Log(TensorPrimitives.Product(envelope[..Math.Min(32, envelope.Length)]));
        }

        return (Math.Sqrt(Math.Max(0, (meanSquare / (mean * mean)) - 1)), 2 * logs / (re.Length - (2 * faded)));
    }
}
