using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// How rhythmic and how peaked the sum of all rhythms is, after each frequency has been given a weight. No measure
/// depends on polarity.
/// </summary>
internal sealed class ShapeMeasures
{
    public static readonly string[] Names =
    [
        "peak_power",
        "peak_share",
        "peak_frequency",
        "spectral_entropy",
        "periodicity",
        "period",
        "ringing",
        "kurtosis",
        "skewness",
    ];

    private const double ShortestRingSeconds = 0.25;
    private const double LongestPeriodSeconds = 1.5;

    private readonly WindowSpectrum spectrum;
    private readonly double[] gains;
    private readonly double[] weights;
    private readonly double[] power;
    private readonly double[] scratch;
    private readonly double[] re;
    private readonly double[] im;
    private readonly double[] wave;
    private readonly double[] squares;
    private readonly int shortestRing;
    private readonly int longestPeriod;

    /// <summary>Weighs the power at each frequency in Hz by <paramref name="weight"/>.</summary>
    public ShapeMeasures(WindowSpectrum spectrum, Func<double, double> weight)
    {
        this.spectrum = spectrum;
        int length = spectrum.Fft.Length;
        weights = [.. Enumerable.Range(0, spectrum.Bins).Select(bin => weight(bin * spectrum.BinHz))];
        gains = [.. weights.Select(Math.Sqrt)];
        power = new double[spectrum.Bins];
        scratch = new double[spectrum.Bins];
        re = new double[spectrum.Fft.Bins];
        im = new double[spectrum.Fft.Bins];
        wave = new double[length];
        squares = new double[length];

        double rateHz = length * spectrum.BinHz;
        shortestRing = (int)(ShortestRingSeconds * rateHz);
        longestPeriod = Math.Min(length / 2, (int)(LongestPeriodSeconds * rateHz));
    }

    /// <summary>Writes one value for each of <see cref="Names"/>.</summary>
    public void Measure(Span<double> values)
    {
        TensorPrimitives.Multiply(spectrum.Power, weights, power);
        double total = TensorPrimitives.Sum(power);
        (double peak, int peakBin) = Peak();
        double entropy = Entropy(total);
        (double periodicity, double logPeriod, double ringing) = Autocorrelation();
        (double kurtosis, double skewness) = Moments();

        ReadOnlySpan<double> measured =
        [
            Math.Log(peak),
            Math.Log(peak / total),
            Math.Log(peakBin * spectrum.BinHz),
            entropy,
            periodicity,
            logPeriod,
            ringing,
            kurtosis,
            skewness,
        ];
        measured.CopyTo(values);
    }

    // The power of three neighbouring bins, since a rhythm seldom falls on one.
    private (double Power, int Bin) Peak()
    {
        Span<double> sums = scratch.AsSpan(2);
        TensorPrimitives.Add(power.AsSpan(..^2), power.AsSpan(1..^1), sums);
        TensorPrimitives.Add(sums, power.AsSpan(2), sums);
        double peak = TensorPrimitives.Max(sums);
        return (peak, sums.IndexOf(peak) + 1);
    }

    // Rényi's entropy of order one half, which needs roots where Shannon's needs logarithms.
    private double Entropy(double total)
    {
        TensorPrimitives.Sqrt(power, scratch);
        double roots = TensorPrimitives.Sum(scratch);
        return Math.Log(roots * roots / total);
    }

    // The highest correlation after the first dip below zero, the log of its lag, and the correlation at long lags.
    private (double Periodicity, double LogPeriod, double Ringing) Autocorrelation()
    {
        power.CopyTo(re, 0);
        Array.Clear(im);
        spectrum.Fft.Inverse(re, im, wave);
        int dip = 1;
        while (dip < longestPeriod - 1 && wave[dip] >= 0)
        {
            dip++;
        }

        ReadOnlySpan<double> longLags = wave.AsSpan(shortestRing..longestPeriod);
        double ringing = TensorPrimitives.SumOfSquares(longLags) / longLags.Length / (wave[0] * wave[0]);
        ReadOnlySpan<double> afterDip = wave.AsSpan(dip..longestPeriod);
        double highest = TensorPrimitives.Max(afterDip);
        int period = dip + afterDip.IndexOf(highest);
        return (highest / wave[0], Math.Log(period), Math.Log(ringing + WindowSpectrum.LeastPower));
    }

    private (double Kurtosis, double Skewness) Moments()
    {
        TensorPrimitives.Multiply(spectrum.Re.AsSpan(0, gains.Length), gains, re);
        TensorPrimitives.Multiply(spectrum.Im.AsSpan(0, gains.Length), gains, im);
        spectrum.Fft.Inverse(re, im, wave);
        TensorPrimitives.Multiply(wave, wave, squares);

        double variance = (TensorPrimitives.Sum(squares) / wave.Length) + 1e-30;
        double kurtosis = TensorPrimitives.SumOfSquares(squares) / wave.Length / (variance * variance);
        double skewness =
            Math.Abs(TensorPrimitives.Dot(squares, wave)) / wave.Length / (variance * Math.Sqrt(variance));
        return (Math.Log(1 + kurtosis), skewness);
    }
}
