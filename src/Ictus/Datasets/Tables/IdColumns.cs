using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>
/// The columns of numbers in a feature table that measure nothing: ids, row numbers, times and second labels. Tables
/// are often sorted by class, so a classifier would read the class from them.
/// </summary>
internal sealed class IdColumns
{
    // Fewer rows can rise, or follow the classes, by chance.
    private const int MinRows = 8;

    // A shuffled id is told from a count by how often each of its values comes.
    private const int MinRowsOfId = 3;
    private const int MinIds = 4;

    private readonly FeatureTable table;
    private readonly string[] labels;
    private readonly int[] named;
    private readonly int[] guessed;

    public IdColumns(FeatureTable table)
    {
        this.table = table;
        labels = [.. table.Rows.Select(row => row.Label)];
        int[] all = [.. Enumerable.Range(0, table.Columns.Count)];
        named = Array.FindAll(all, column =>
            IsNamedLikeId(table.Columns[column]) && IsWhole(column) && !IsFeature(column)
        );

        // Where every column holds whole numbers, that says nothing about any of them.
        bool canJudge = table.Rows.Count >= MinRows && !all.All(IsWhole);
        guessed = canJudge ? [.. all.Except(named).Where(column => HasValuesOfId(column) && !IsFeature(column))] : [];
    }

    /// <summary>The headings of those whose values repeat as the numbers of patients do.</summary>
    public IEnumerable<string> PossibleGroups =>
        HeadingsOf(
            named.Concat(guessed).Where(column => IsWhole(column) && ColumnValues.MayBeGroups(ValuesOf(column), labels))
        );

    public void Warn(string path, ReadOptions options)
    {
        if (named.Length > 0)
        {
            options.Warn(
                DiagnosticCodes.TableColumnsIgnored,
                path,
                $"{path}: passed over the columns of ids: {Table.List(HeadingsOf(named))}"
            );
        }

        if (guessed.Length > 0)
        {
            var features = new Mention("features", "LabelledData.WithColumns");
            options.WarnOfGuess(
                DiagnosticCodes.IdColumnsGuessed,
                path,
                $"{path}: passed over columns whose values are those of ids, times or labels: "
                    + $"{Table.List(HeadingsOf(guessed))} Choose among the others with {features}, "
                    + $"or begin a heading with \"feature_\" to keep its column."
            );
        }
    }

    /// <summary>The table without them.</summary>
    public FeatureTable WithoutThem(string path)
    {
        int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Except(named).Except(guessed)];
        if (kept.Length == 0)
        {
            throw FeatureTableBuilder.NoFeaturesError(path);
        }

        FeatureRow Narrow(FeatureRow row) =>
            row with
            {
                Values = Array.ConvertAll(kept, column => row.Values.Span[column]),
            };
        return kept.Length == table.Columns.Count
            ? table
            : new FeatureTable(HeadingsOf(kept), [.. table.Rows.Select(Narrow)], table.Classes);
    }

    // As in seizure_id, "Epoch ID", clipId and id_crise; not in centroid.
    private static bool IsNamedLikeId(string heading)
    {
        string[] words = heading.Split([' ', '_', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
        return words.Any(word => word.ToUpperInvariant() is "ID" or "IDX" or "UID")
            || heading is [.., >= 'a' and <= 'z', 'I', 'd' or 'D'];
    }

    private static bool IsSorted(double[] values)
    {
        IEnumerable<double> steps = values.Zip(values.Skip(1), (first, next) => next - first);
        return values[0] != values[^1] && (steps.All(step => step >= 0) || steps.All(step => step <= 0));
    }

    // Row numbers and times do, also where they start again with each file.
    private static bool CountsUp(double[] values)
    {
        double step = values[1] - values[0];
        int equalSteps = values
            .Zip(values.Skip(1))
            .Count(pair => Math.Abs(pair.Second - pair.First - step) < 1e-6 * step);
        return step > 0 && equalSteps >= 0.75 * (values.Length - 1);
    }

    private static bool AreShuffledRowNumbers(double[] values) =>
        values.Max() - values.Min() + 1 == values.Length && values.Distinct().Count() == values.Length;

    // Each value fills one run of rows, in any order.
    private static bool ComeInBlocks(double[] values)
    {
        int runs = 1 + values.Zip(values.Skip(1)).Count(pair => pair.First != pair.Second);
        return runs >= MinIds && 2 * runs <= values.Length && runs == values.Distinct().Count();
    }

    private bool HasValuesOfId(int column)
    {
        double[] values = ValuesOf(column);
        if (CountsUp(values))
        {
            return true;
        }

        if (!values.All(double.IsInteger))
        {
            return false;
        }

        return IsSorted(values)
            || ComeInBlocks(values)
            || AreShuffledRowNumbers(values)
            || ColumnValues.AreLabels(values, labels)
            || AreShuffledIds(values);
    }

    // Each of many values comes several times, and always in the same class.
    private bool AreShuffledIds(double[] values)
    {
        ILookup<double, string> labelsById = values.Zip(labels).ToLookup(row => row.First, row => row.Second);
        return table.Classes.Count > 1
            && labelsById.Count >= MinIds
            && labelsById.All(ofId => ofId.Count() >= MinRowsOfId && ofId.Distinct().Count() == 1);
    }

    private bool IsFeature(int column)
    {
        var name = new ColumnName(table.Columns[column], "");
        return FeatureNames.IsMeasure(name) || FeatureNames.IsStatedFeature(name);
    }

    private bool IsWhole(int column) =>
        table.Rows.All(row => row.Values.Span[column] is var value && (double.IsInteger(value) || double.IsNaN(value)));

    private double[] ValuesOf(int column) => [.. table.Rows.Select(row => row.Values.Span[column])];

    private string[] HeadingsOf(IEnumerable<int> columns) => [.. columns.Select(column => table.Columns[column])];
}
