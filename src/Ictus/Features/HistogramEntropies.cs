namespace Ictus.Features;

/// <summary>Entropies of the samples' histogram.</summary>
internal static class HistogramEntropies
{
    private const int Levels = 256;

    public static Outcome Shannon(Analysis analysis) =>
        analysis.IsFlat ? Outcome.Flat : analysis.Histogram.ShannonNats / Math.Log(2);

    public static Outcome Renyi(Analysis analysis) =>
        analysis.IsFlat ? Outcome.Flat : -Math.Log2(analysis.Histogram.SumOfSquaredShares);

    public static Outcome Negentropy(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return Outcome.Flat;
        }

        double binWidth = (analysis.Max - analysis.Min) / analysis.Histogram.Bins;
        return NormalNats(analysis.Moments.Std) - analysis.Histogram.ShannonNats - Math.Log(binWidth);
    }

    public static Outcome Clipped(Analysis analysis) => ClippedBits(analysis);

    public static Outcome ClippedNegentropy(Analysis analysis) =>
        analysis.IsFlat
            ? Outcome.Flat
            : NormalNats(analysis.Moments.Std) + Math.Log(analysis.Unit) - ClippedBits(analysis);

    private static double ClippedBits(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return 0;
        }

        var histogram = Histogram.Of(analysis.Signal.Samples, origin: 0, binsPerUnit: Levels - 1, shift: 0.5, Levels);
        return histogram.ShannonNats / Math.Log(2);
    }

    private static double NormalNats(double std) => (0.5 * Math.Log(2 * Math.PI * Math.E)) + Math.Log(std);
}
