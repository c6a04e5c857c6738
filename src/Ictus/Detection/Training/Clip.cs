using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>A few minutes of a recording, held for training.</summary>
/// <param name="Source">The recording that it is from.</param>
/// <param name="Labels">The names of its derivations.</param>
/// <param name="Samples">Each derivation in µV at the working rate; NaN where it could not be read.</param>
/// <param name="DurationSeconds">How long it lasts.</param>
/// <param name="Seizures">Counted from its start, in order.</param>
internal sealed record Clip(AnnotatedRecording Source, string[] Labels, float[][] Samples, double DurationSeconds, Interval[] Seizures)
{
    public IReadOnlyList<Interval> Background { get; } = [.. Coverage.Background(Seizures, DurationSeconds)];

    /// <summary>A stream of features for traces in µV that come as they are, at <paramref name="rateHz"/>.</summary>
    public static FeatureStream StreamOf(DetectorRecipe recipe, int traces, double rateHz, FeatureStream.StepHandler onStep) => new(
        recipe,
        [.. Enumerable.Range(0, traces).Select(i => new Derivation("", i, null, 0))],
        [.. Enumerable.Repeat(new Channel("", rateHz, "µV", 0), traces)],
        onStep);

    /// <summary>The features of each step as detection would see them, if the recording began here; empty where nothing can be read.</summary>
    public List<double[]> Features(DetectorRecipe recipe, RunOptions run)
    {
        var rows = new List<double[]>();
        FeatureStream stream = StreamOf(recipe, Samples.Length, recipe.RateHz, (row, _) => rows.Add(row.ToArray()));
        stream.Push([.. Samples.Select(trace => Array.ConvertAll(trace, sample => (double)sample))], run);
        stream.EndStretch();
        return rows;
    }
}
