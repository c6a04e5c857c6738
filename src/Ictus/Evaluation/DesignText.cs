using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Words the design of a validation, the same for terminals, pages and tables.</summary>
internal static class DesignText
{
    public static string Of(CrossValidationResult result)
    {
        string tested = Segments(result.Table, "segments");
        if (result.TrainingTable is { } training)
        {
            string trained = $"Trained on {Segments(training, "segments")}{Groups(training)}";
            return Invariant($"{trained}, tested on {tested}{Groups(result.Table)}, seed {result.Seed}");
        }

        string ungrouped = result.IsGrouped ? "" : ", not grouped by patient";
        string repeats = result.Repeats > 1 ? Invariant($" repeated {result.Repeats} times") : "";
        string folds = Invariant($"{result.FoldCount} folds{repeats}, seed {result.Seed}");
        return $"{tested}{Groups(result.Table)}{ungrouped}, {folds}";
    }

    /// <summary>For example: <c>300 segments (200 N+F, 100 S)</c>.</summary>
    public static string Segments(FeatureTable table, string noun)
    {
        IEnumerable<string> sizes = table.Classes.Select(name =>
            Invariant($"{table.Rows.Count(row => row.Label == name)} {name}")
        );
        return Invariant($"{table.Rows.Count} {noun} ({string.Join(", ", sizes)})");
    }

    private static string Groups(FeatureTable table) =>
        table.Rows.Select(row => row.Group).OfType<string>().Distinct().Count() switch
        {
            0 => "",
            1 => " in 1 group",
            int count => Invariant($" in {count:N0} groups"),
        };
}
