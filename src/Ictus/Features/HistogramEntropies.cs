namespace Ictus.Features;

/// <summary>Entropies of the samples' histogram.</summary>
internal static class HistogramEntropies
{
    private const int Levels = 256;

    public static Outcome Shannon(Analysis a) => a.IsFlat ? Outcome.Flat : a.Histogram.ShannonNats / Math.Log(2);

    public static Outcome Renyi(Analysis a) => a.IsFlat ? Outcome.Flat : -Math.Log2(a.Histogram.SumOfSquaredShares);

    public static Outcome Negentropy(Analysis a) =>
        a.IsFlat
            ? Outcome.Flat
            : NormalNats(a.Moments.Std) - a.Histogram.ShannonNats - Math.Log((a.Max - a.Min) / a.Histogram.Bins);

    public static Outcome Clipped(Analysis a) => ClippedBits(a);

    public static Outcome ClippedNegentropy(Analysis a) =>
        a.IsFlat ? Outcome.Flat : NormalNats(a.Moments.Std) + Math.Log(a.Unit) - ClippedBits(a);

    private static double ClippedBits(Analysis a) =>
        a.IsFlat
            ? 0
            : Histogram.Of(a.Signal.Samples, origin: 0, binsPerUnit: Levels - 1, shift: 0.5, Levels).ShannonNats
                / Math.Log(2);

    private static double NormalNats(double std) => (0.5 * Math.Log(2 * Math.PI * Math.E)) + Math.Log(std);
}
