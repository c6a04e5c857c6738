using Ictus.Datasets;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Computes the features of a <see cref="SegmentSource"/>.</summary>
public static class SourceFeatures
{
    /// <summary>
    /// One row for each segment, computed in parallel as the rows are read. Each file stays at its own rate, so to
    /// learn from files of several rates use <see cref="LabelledData"/>. If the recordings differ in their channels,
    /// each feature is averaged over the channels, with a warning.
    /// </summary>
    /// <param name="source">The segments.</param>
    /// <param name="recipe">The features to compute.</param>
    /// <param name="run">Threads, progress, and where the warnings of the recipe go.</param>
    /// <exception cref="InputException">A file cannot be used, and the options do not say to go on.</exception>
    public static LazyFeatureTable StreamFeatures(this SegmentSource source, Recipe recipe, RunOptions? run = null)
    {
        run ??= RunOptions.Default;
        source = source.PreparedFor(recipe.Preparation);
        var extraction = new Extraction(AdaptToChannels(recipe, source.Whole)) { KeepsRates = true };

        // The first row of the whole input names and orders the columns, so that all subsets have the same.
        FeatureRow? firstOfWhole = source == source.Whole ? null : FirstRow(source.Whole, extraction, run);
        extraction.OnBad = source.Options.BadSegmentSink;
        return new LazyFeatureTable(() => extraction.Columns, source.Process(extraction.Rows, run), firstOfWhole);
    }

    /// <summary>The recipe, changed to average over channels if the recordings differ in them.</summary>
    internal static Recipe AdaptToChannels(Recipe recipe, SegmentSource source)
    {
        if (recipe.Channels == ChannelUse.Mean || !source.HasMixedChannels())
        {
            return recipe;
        }

        var channels = new Mention("channel", "Excerpt.Channels");
        source.Options.Reading.Warn(
            DiagnosticCodes.ChannelsAveraged,
            source.InputPath,
            $"The recordings differ in their channels, so each feature is averaged over the channels. "
                + $"To keep channels apart, choose them with {channels}."
        );
        return recipe with { Channels = ChannelUse.Mean };
    }

    // Bad files are ignored here, as each is reported by the subset that it is in.
    private static FeatureRow? FirstRow(SegmentSource source, Extraction extraction, RunOptions run)
    {
        extraction.OnBad = (_, _) => { };
        RunOptions quiet = run with { Progress = null };
        IEnumerable<FeatureRow> FirstOf(IEnumerable<Segment> segments, long count, RunOptions inner) =>
            extraction.Rows(segments.Take(1), 1, inner);
        return source
            .Files.SelectMany(file => source.Cutter.Process([file], FirstOf, onBad: (_, _) => { }, quiet))
            .FirstOrDefault();
    }
}
