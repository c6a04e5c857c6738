using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the spectrum's shape, which a flat signal does not have.</summary>
internal static class Spectral
{
    private const int EntropySegmentLength = 256;

    // A narrower spectrum, as a share of the rate, is one line and its rounding.
    private const double MinWidth = 1e-11;

    public static FeatureValue Centroid(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : analysis.Spectrum.PowerMoments.Mean * BinHz(analysis);

    public static FeatureValue Variation(Analysis analysis) =>
        analysis.IsFlat
            ? FeatureValue.Flat
            : analysis.Spectrum.PowerMoments.Variance * BinHz(analysis) * BinHz(analysis);

    public static FeatureValue Skew(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        WeightedMoments power = analysis.Spectrum.PowerMoments;
        bool isOneLine = Math.Sqrt(power.Variance) <= MinWidth * analysis.Length;
        return isOneLine ? FeatureValue.Undefined("all power lies at one frequency") : power.Skewness;
    }

    public static FeatureValue Flatness(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        double geometricMean = Math.Exp(Lanewise.MeanLog(analysis.Spectrum.Magnitudes));
        double arithmeticMean = Lanewise.Sum(analysis.Spectrum.Magnitudes) / analysis.Length;
        return geometricMean / arithmeticMean;
    }

    public static FeatureValue Spread(Analysis analysis) =>
        analysis.IsFlat
            ? FeatureValue.Flat
            : WeightedMoments.Of(analysis.Spectrum.BinNumbers, analysis.Spectrum.Magnitudes).Variance;

    public static FeatureValue Decrease(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        ReadOnlySpan<double> magnitudes = analysis.Spectrum.Magnitudes;
        double slopes = Lanewise.Sum(new Slope(magnitudes[0]), magnitudes[1..], analysis.Spectrum.BinNumbers[1..]);
        return slopes / Lanewise.Sum(magnitudes[1..]);
    }

    public static FeatureValue Entropy(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        WelchPower welch = analysis.Welch(EntropySegmentLength);
        double nats = 0;
        foreach (double power in welch.Power)
        {
            nats -= power > 0 ? power / welch.Total * Math.Log(power / welch.Total) : 0;
        }

        return welch.IsEmpty ? WelchPower.Empty : nats / Math.Log(welch.Power.Length);
    }

    private static double BinHz(Analysis analysis) => analysis.Signal.RateHz / analysis.Length;

    private readonly struct Slope(double first) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T magnitude, T bin, T unused)
            where T : unmanaged, ILanes<T> => (magnitude - T.Broadcast(first)) / bin;
    }
}
