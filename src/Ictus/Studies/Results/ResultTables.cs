using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Recipes;

namespace Ictus.Studies;

/// <summary>
/// The CSV tables of <see cref="ResultFiles"/>. Each begins with fixed headings. The column <c>name</c> tells the
/// entries apart, and folds and repeats count from 1.
/// </summary>
internal static class ResultTables
{
    public static readonly string[] PredictionHeadings =
    [
        "file",
        "label",
        "predicted",
        "fold",
        "repeat",
        "name",
        "patient",
        "start",
        "end",
    ];

    public static readonly string[] FoldHeadings = ["name", "repeat", "fold", "segments", "patients", "features"];

    public static readonly string[] PatientHeadings = ["patient", "name", "segments"];

    public static readonly string[] ImportanceHeadings =
    [
        "feature",
        "name",
        "importance",
        "accuracy_drop",
        "selected_share",
        "kruskal_h",
        "kruskal_p",
    ];

    public static readonly string[] SummaryHeadings = ["name", "title", "segments", "folds", "repeats", "grouped"];

    private static readonly (string Heading, Func<Metrics, double> Of)[] Measures =
    [
        ("accuracy", metrics => metrics.Accuracy),
        ("balanced_accuracy", metrics => metrics.BalancedAccuracy),
        ("baseline_accuracy", metrics => metrics.BaselineAccuracy),
        ("kappa", metrics => metrics.Kappa),
        ("mcc", metrics => metrics.Mcc),
        ("sensitivity", metrics => metrics.Sensitivity),
        ("specificity", metrics => metrics.Specificity),
        ("ppv", metrics => metrics.Ppv),
        ("npv", metrics => metrics.Npv),
        ("f1", metrics => metrics.F1),
        ("auc", metrics => metrics.Auc),
    ];

    private static readonly (string Heading, Func<ComparisonEntry, double> Of)[] Statistics =
    [
        ("accuracy_sd", entry => entry.Result.AccuracySd),
        ("accuracy_low", entry => entry.AccuracyLow),
        ("accuracy_high", entry => entry.AccuracyHigh),
        ("difference", entry => entry.Difference),
        ("difference_low", entry => entry.DifferenceLow),
        ("difference_high", entry => entry.DifferenceHigh),
        ("p", entry => entry.P),
    ];

    private static IEnumerable<string> MeasureHeadings => Measures.Select(measure => measure.Heading);

    public static void WritePredictions(CsvWriter csv, ComparisonResult result)
    {
        csv.Row([.. PredictionHeadings, .. result.Entries[0].Result.Table.Classes.Select(name => $"p_{name}")]);
        foreach (ComparisonEntry entry in result.Entries)
        {
            foreach (SegmentPrediction prediction in entry.Result.Predictions)
            {
                csv.Text(prediction.Row.Name);
                csv.Text(prediction.Row.Label);
                csv.Text(prediction.PredictedClass);
                csv.Numbers(prediction.Fold.Index + 1, prediction.Fold.Repeat + 1);
                csv.Text(entry.Name);
                csv.Text(prediction.Row.Group ?? "");
                csv.Number(prediction.Row.Window?.StartSeconds ?? double.NaN);
                csv.Number(prediction.Row.Window?.EndSeconds ?? double.NaN);
                csv.Numbers(prediction.Probabilities);
                csv.EndRow();
            }
        }
    }

    public static void WriteFolds(CsvWriter csv, ComparisonResult result)
    {
        string[] tuned = [.. result.Entries.SelectMany(entry => entry.Result.Recipe.Pipeline.Tune.Keys).Distinct()];
        csv.Row([.. FoldHeadings, .. MeasureHeadings, .. tuned.Select(key => $"tuned_{key}")]);
        foreach (ComparisonEntry entry in result.Entries)
        {
            foreach (FoldResult fold in entry.Result.Folds)
            {
                IEnumerable<string?> groups = fold.Rows.Select(row => entry.Result.Table.Rows[row].Group);
                csv.Text(entry.Name);
                csv.Numbers(fold.Repeat + 1, fold.Index + 1, fold.Rows.Count);
                csv.Text(string.Join(", ", groups.OfType<string>().Distinct()));
                csv.Number(fold.SelectedColumns.Count);
                csv.WriteMeasures(fold.Metrics);
                csv.Row(tuned.Select(key => MethodText.Value(JsonValues.From(fold.Tuned.GetValueOrDefault(key)))));
            }
        }
    }

    public static void WritePatients(CsvWriter csv, ComparisonResult result)
    {
        csv.Row([.. PatientHeadings, .. MeasureHeadings]);
        foreach (ComparisonEntry entry in result.Entries)
        {
            foreach (GroupResult group in entry.Result.Groups)
            {
                csv.Text(group.Group);
                csv.Text(entry.Name);
                csv.Number(group.Segments);
                csv.WriteMeasures(group.Metrics);
                csv.EndRow();
            }
        }
    }

    public static void WriteImportance(CsvWriter csv, ComparisonResult result)
    {
        csv.Row(ImportanceHeadings);
        foreach (ComparisonEntry entry in result.Entries)
        {
            CrossValidationResult own = entry.Result;
            ILookup<string, RankedColumn> tests = KruskalWallis
                .Rank((own.TrainingTable ?? own.Table).ToMatrix())
                .ToLookup(ranked => own.Table.Columns[ranked.Column]);
            foreach (FeatureImportance feature in own.Importance)
            {
                RankedColumn test = tests[feature.Feature].First();
                double selectedShare = own.Folds.Average(fold => fold.SelectedColumns.Contains(test.Column) ? 1.0 : 0);
                csv.Text(feature.Feature);
                csv.Text(entry.Name);
                csv.Numbers(feature.BrierIncrease, feature.AccuracyDrop, selectedShare, test.H, test.P);
                csv.EndRow();
            }
        }
    }

    public static void WriteSummary(CsvWriter csv, ComparisonResult result)
    {
        csv.Row([.. SummaryHeadings, .. MeasureHeadings, .. Statistics.Select(statistic => statistic.Heading)]);
        foreach (ComparisonEntry entry in result.Entries)
        {
            CrossValidationResult own = entry.Result;
            csv.Text(entry.Name);
            csv.Text(own.Title);
            csv.Numbers(own.Table.Rows.Count, own.FoldCount, own.Repeats);
            csv.Text(own.IsGrouped ? "true" : "false");
            csv.WriteMeasures(own.Metrics);
            csv.Numbers(Statistics.Select(statistic => statistic.Of(entry)));
            csv.EndRow();
        }
    }

    private static void WriteMeasures(this CsvWriter csv, Metrics metrics) =>
        csv.Numbers(Measures.Select(measure => measure.Of(metrics)));

    private static void Numbers(this CsvWriter csv, params IEnumerable<double> values)
    {
        foreach (double value in values)
        {
            csv.Number(value);
        }
    }
}
