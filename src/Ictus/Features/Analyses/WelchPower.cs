using Ictus.Dsp;

namespace Ictus.Features;

/// <summary>
/// Welch's spectrum as the power in each bin, which is spread evenly over the bin's width. Frequencies are in cycles a
/// sample.
/// </summary>
internal sealed class WelchPower
{
    private const double SegmentSeconds = 2;

    private readonly Memory<double> power;

    /// <summary>A signal shorter than <paramref name="segmentLength"/> is one segment.</summary>
    public WelchPower(Analysis analysis, int segmentLength)
    {
        SegmentLength = Math.Min(segmentLength, analysis.Length);
        power = analysis.Rent((SegmentLength / 2) + 1);
        Welch.Density(analysis.Centred, 1, SegmentLength, power.Span);
        VectorOps.Scale(1.0 / SegmentLength, power.Span, power.Span);
        Total = Lanewise.Sum(Power);
        IsEmpty = Total <= analysis.Rounding * analysis.Rounding;
    }

    /// <summary>The outcome of a share of <see cref="Total"/> where the spectrum <see cref="IsEmpty"/>.</summary>
    public static FeatureValue Empty => FeatureValue.Undefined("the signal is flat within every Welch segment");

    public int SegmentLength { get; }

    public ReadOnlySpan<double> Power => power.Span;

    public double Total { get; }

    public bool IsEmpty { get; }

    /// <summary>The power of two nearest to two seconds, so that the resolution in Hz is alike at all rates.</summary>
    public static int SegmentLengthAt(double rateHz) =>
        1 << (int)Math.Clamp(Math.Round(Math.Log2(SegmentSeconds * rateHz)), 3, 30);

    /// <summary>The power between two frequencies. Neighbouring bands add up exactly.</summary>
    public double Between(double low, double high)
    {
        double sum = 0;
        for (int bin = (int)(low * SegmentLength); bin < power.Length && LowerEdge(bin) < high; bin++)
        {
            double overlap = Math.Min(high, LowerEdge(bin + 1)) - Math.Max(low, LowerEdge(bin));
            sum += Power[bin] * Math.Max(overlap, 0) / (LowerEdge(bin + 1) - LowerEdge(bin));
        }

        return sum;
    }

    /// <summary>The frequency below which <paramref name="share"/> of the power lies.</summary>
    public double Quantile(double share)
    {
        double remaining = share * Total;
        int bin = 0;
        for (; bin < power.Length - 1 && remaining > Power[bin]; bin++)
        {
            remaining -= Power[bin];
        }

        double shareOfBin = remaining < Power[bin] ? remaining / Power[bin] : 1;
        return LowerEdge(bin) + (shareOfBin * (LowerEdge(bin + 1) - LowerEdge(bin)));
    }

    private double LowerEdge(int bin) => Math.Clamp((bin - 0.5) / SegmentLength, 0, 0.5);
}
