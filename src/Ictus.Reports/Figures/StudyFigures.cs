using Ictus.Evaluation;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Figures;

/// <summary>Accuracy with its interval, and patient by patient.</summary>
internal static class StudyFigures
{
    private const int MaxPatients = 60;
    private const int MaxSeries = 5;

    /// <summary>The accuracy of each entry with its 95% interval, beside what guessing gives.</summary>
    public static Figure Intervals(IReadOnlyList<ComparisonEntry> entries) =>
        new("Accuracy with its 95% interval", "The intervals are of each entry alone; p compares two.", width =>
        {
            double baseline = entries[0].Result.Metrics.BaselineAccuracy;
            Axis axis = ScoreFigures.PercentAxis([baseline, .. entries.Select(entry => entry.AccuracyLow)], "Accuracy");
            var chart = new RowChart(width, [.. entries.Select(entry => entry.Name)], axis);
            foreach ((int row, ComparisonEntry entry) in entries.Index())
            {
                chart.Rule(row, 100 * baseline, Pen.Guide);
                chart.Range(row, 100 * entry.AccuracyLow, 100 * entry.AccuracyHigh, Palette.Series(0));
                chart.Point(row, 100 * entry.Result.Metrics.Accuracy, series: 0, count: 1);
            }

            Legend legend = new Legend(width, chart.Chart.Left)
                .Point("Accuracy", 0)
                .Line("95% interval", Palette.Series(0))
                .Line("Always the largest class", Pen.Guide);
            return chart.Svg.Append(legend.Svg);
        });

    /// <summary>The accuracy of each result on each patient; nothing unless the data name several.</summary>
    public static IEnumerable<Figure> ByPatient(IReadOnlyList<(string Name, CrossValidationResult Result)> results)
    {
        IReadOnlyList<GroupResult> patients = results[0].Result.Groups;
        if (!results[0].Result.IsGrouped || patients.Count < 2)
        {
            yield break;
        }

        int[] shown =
        [
            .. Enumerable.Range(0, patients.Count).OrderBy(i => patients[i].Metrics.Accuracy).Take(MaxPatients).Order(),
        ];
        (string, double[]) Series((string Name, CrossValidationResult Result) one)
        {
            IReadOnlyList<GroupResult> groups = one.Result.Groups;
            return (one.Name, Array.ConvertAll(shown, i => groups[i].Metrics.Accuracy));
        }

        string[] names = Array.ConvertAll(shown, i => Invariant($"{patients[i].Group} ({patients[i].Segments})"));
        (string, double[])[] series = [.. results.Take(MaxSeries).Select(Series)];
        string caption = "Each patient, with the number of segments, was tested by a model that had not seen them.";
        if (results[0].Result.TrainingTable is not null)
        {
            caption = "Each patient of the test data, with the number of segments.";
        }

        caption += patients.Count > MaxPatients ? Invariant($" These {MaxPatients} scored lowest.") : "";
        caption += results.Count > MaxSeries ? Invariant($" These are the best {MaxSeries} entries.") : "";
        yield return new Figure("Accuracy by patient", caption, width => ScoreFigures.DrawPoints(width, names, series));
    }
}
