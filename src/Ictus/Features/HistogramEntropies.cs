namespace Ictus.Features;

/// <summary>Entropies of the samples' histogram.</summary>
internal static class HistogramEntropies
{
    private const int Levels = 256;

    public static FeatureValue Shannon(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : analysis.Histogram.ShannonNats / Math.Log(2);

    public static FeatureValue Renyi(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : -Math.Log2(analysis.Histogram.SumOfSquaredShares);

    public static FeatureValue Negentropy(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        double binWidth = (analysis.Max - analysis.Min) / analysis.Histogram.Bins;
        return NormalNats(analysis.Moments.Std) - analysis.Histogram.ShannonNats - Math.Log(binWidth);
    }

    public static FeatureValue Clipped(Analysis analysis) => ClippedBits(analysis);

    public static FeatureValue ClippedNegentropy(Analysis analysis) =>
        analysis.IsFlat
            ? FeatureValue.Flat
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
