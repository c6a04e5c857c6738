using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the spectrum's shape, which a flat signal does not have.</summary>
internal static class Spectral
{
    private const int EntropySegmentLength = 256;

    // A narrower spectrum, as a share of the rate, is one line and its rounding.
    private const double LeastWidth = 1e-11;

    public static Outcome Centroid(Analysis a) => a.IsFlat ? Outcome.Flat : a.Spectrum.PowerMoments.Mean * BinHz(a);

    public static Outcome Variation(Analysis a) =>
        a.IsFlat ? Outcome.Flat : a.Spectrum.PowerMoments.Variance * BinHz(a) * BinHz(a);

    public static Outcome Skew(Analysis a) =>
        a.IsFlat ? Outcome.Flat
        : Math.Sqrt(a.Spectrum.PowerMoments.Variance) <= LeastWidth * a.Length
            ? Outcome.Undefined("all power lies at one frequency")
        : a.Spectrum.PowerMoments.Skewness;

    public static Outcome Flatness(Analysis a) =>
        a.IsFlat
            ? Outcome.Flat
            : Math.Exp(Lanewise.MeanLog(a.Spectrum.Magnitudes)) / (Lanewise.Sum(a.Spectrum.Magnitudes) / a.Length);

    public static Outcome Spread(Analysis a) =>
        a.IsFlat ? Outcome.Flat : WeightedMoments.Of(a.Spectrum.BinNumbers, a.Spectrum.Magnitudes).Variance;

    public static Outcome Decrease(Analysis a)
    {
        if (a.IsFlat)
        {
            return Outcome.Flat;
        }

        ReadOnlySpan<double> y = a.Spectrum.Magnitudes;
        return Lanewise.Sum(new Slope(y[0]), y[1..], a.Spectrum.BinNumbers[1..]) / Lanewise.Sum(y[1..]);
    }

    public static Outcome Entropy(Analysis a)
    {
        if (a.IsFlat)
        {
            return Outcome.Flat;
        }

        WelchPower welch = a.Welch(EntropySegmentLength);
        double nats = 0;
        foreach (double power in welch.Power)
        {
            nats -= power > 0 ? power / welch.Total * Math.Log(power / welch.Total) : 0;
        }

        return welch.IsEmpty ? WelchPower.Empty : nats / Math.Log(welch.Power.Length);
    }

    private static double BinHz(Analysis a) => a.Signal.RateHz / a.Length;

    private readonly struct Slope(double first) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T magnitude, T bin, T c)
            where T : unmanaged, ILanes<T> => (magnitude - T.Broadcast(first)) / bin;
    }
}
