using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Fits a classifier to labelled rows.</summary>
internal static class RowFit
{
    /// <summary>
    /// With and without a past the classes weigh alike, so how far a recording has come is no evidence.
    /// </summary>
    public static TrainedPipeline Train(
        Pipeline pipeline,
        LabelledRow[] rows,
        Func<ReadOnlySpan<double>, Past> pastOf,
        RunOptions run
    )
    {
        var ofPast = rows.CountBy(row => pastOf(row.Values)).ToDictionary();
        var ofClass = rows.CountBy(row => (pastOf(row.Values), row.IsSeizure)).ToDictionary();

        double Weight(LabelledRow row) =>
            (double)ofPast[pastOf(row.Values)] / ofClass[(pastOf(row.Values), row.IsSeizure)];

        var matrix = new LabelledMatrix(
            [.. rows.Select(row => row.Values)],
            [.. rows.Select(row => row.IsSeizure ? 1 : 0)],
            classCount: 2,
            weights: [.. rows.Select(Weight)]
        );
        return pipeline.Train(matrix, run);
    }
}
