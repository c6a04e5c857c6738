namespace Ictus.Learning;

/// <summary>Rows of numbers, each with its class. A value that is NaN or infinite counts as missing.</summary>
public sealed class LabelledMatrix
{
    private readonly ReadOnlyMemory<double> values;
    private readonly int[] labels;
    private readonly int[]? groups;
    private readonly double[]? weights;

    /// <summary>Wraps <paramref name="values"/> without copying them.</summary>
    /// <param name="values">The rows, one after another.</param>
    /// <param name="columns">The length of a row.</param>
    /// <param name="labels">The class of each row, from 0. Of two classes, 1 is the positive one.</param>
    /// <param name="classCount">The number of classes.</param>
    /// <param name="groups">Rows with the same number, such as those of one patient, are never split by a fold.</param>
    /// <param name="weights">How much each row counts in training; 1 by default.</param>
    /// <exception cref="InputException">
    /// The lengths disagree, a label is not a class, or a weight is not above zero.
    /// </exception>
    public LabelledMatrix(
        ReadOnlyMemory<double> values,
        int columns,
        IReadOnlyList<int> labels,
        int classCount,
        IReadOnlyList<int>? groups = null,
        IReadOnlyList<double>? weights = null
    )
    {
        this.values = values;
        ColumnCount = columns;
        ClassCount = classCount;
        this.labels = [.. labels];
        this.groups = groups?.ToArray();
        this.weights = weights?.ToArray();
        CheckShape();
        CheckLabelsAndWeights();
    }

    /// <summary>
    /// Copies <paramref name="rows"/>, which must be equally long. The other arguments are those of the first
    /// constructor.
    /// </summary>
    public LabelledMatrix(
        IReadOnlyList<ReadOnlyMemory<double>> rows,
        IReadOnlyList<int> labels,
        int classCount,
        IReadOnlyList<int>? groups = null,
        IReadOnlyList<double>? weights = null
    )
        : this(Join(rows), rows.Count == 0 ? 0 : rows[0].Length, labels, classCount, groups, weights) { }

    /// <summary>The number of rows.</summary>
    public int RowCount => labels.Length;

    /// <summary>The length of a row.</summary>
    public int ColumnCount { get; }

    /// <summary>The number of classes.</summary>
    public int ClassCount { get; }

    /// <summary>What errors call the classes; by default their numbers.</summary>
    public IReadOnlyList<string>? ClassNames { get; init; }

    /// <summary>The class of each row.</summary>
    public ReadOnlySpan<int> Labels => labels;

    internal ReadOnlySpan<double> Values => values.Span;

    /// <summary>The values of one row.</summary>
    public ReadOnlySpan<double> Row(int row) => values.Span.Slice(row * ColumnCount, ColumnCount);

    /// <summary>A copy with only the listed rows, in that order.</summary>
    public LabelledMatrix Take(IReadOnlyList<int> rows)
    {
        T[]? Pick<T>(T[]? all) => all is null ? null : [.. rows.Select(row => all[row])];
        ReadOnlyMemory<double>[] taken = [.. rows.Select(row => values.Slice(row * ColumnCount, ColumnCount))];
        return new LabelledMatrix(taken, Pick(labels)!, ClassCount, Pick(groups), Pick(weights))
        {
            ClassNames = ClassNames,
        };
    }

    internal int Group(int row) => groups?[row] ?? row;

    internal double Weight(int row) => weights?[row] ?? 1;

    internal double[] Weights() => [.. Enumerable.Range(0, RowCount).Select(Weight)];

    /// <summary>Each row's share of the total weight.</summary>
    internal double[] WeightShares()
    {
        double[] all = Weights();
        double total = all.Sum();
        return Array.ConvertAll(all, weight => weight / total);
    }

    internal string ClassName(int label) => ClassNames?.ElementAtOrDefault(label) ?? Invariant($"{label}");

    internal double[] Column(int column)
    {
        ReadOnlySpan<double> all = Values;
        var result = new double[RowCount];
        for (int row = 0; row < result.Length; row++)
        {
            result[row] = all[(row * ColumnCount) + column];
        }

        return result;
    }

    /// <summary>The sum of <paramref name="rows"/>, each times its factor.</summary>
    internal double[] Combine(int[] rows, double[] factors)
    {
        var sum = new double[ColumnCount];
        for (int i = 0; i < rows.Length; i++)
        {
            Vectors.AddScaled(sum, factors[i], Row(rows[i]));
        }

        return sum;
    }

    internal int[] RowsOf(params int[] classes) =>
        [.. Enumerable.Range(0, RowCount).Where(row => classes.Contains(labels[row]))];

    /// <summary>The classes that have rows, rising.</summary>
    internal int[] PresentClasses() => [.. labels.Distinct().Order()];

    internal int[] ClassSizes()
    {
        var sizes = new int[ClassCount];
        Array.ForEach(labels, label => sizes[label]++);
        return sizes;
    }

    internal double[] ClassWeights()
    {
        var totals = new double[ClassCount];
        for (int row = 0; row < RowCount; row++)
        {
            totals[labels[row]] += Weight(row);
        }

        return totals;
    }

    internal LabelledMatrix TakeColumns(IReadOnlyList<int> columns)
    {
        var taken = new double[RowCount * columns.Count];
        for (int row = 0, next = 0; row < RowCount; row++)
        {
            ReadOnlySpan<double> whole = Row(row);
            for (int i = 0; i < columns.Count; i++)
            {
                taken[next++] = whole[columns[i]];
            }
        }

        return WithValues(taken, columns.Count);
    }

    internal LabelledMatrix WithValues(double[] others, int columns) =>
        new(others, columns, labels, ClassCount, groups, weights) { ClassNames = ClassNames };

    /// <summary>
    /// The same rows with only <paramref name="classes"/>, which must hold every label, numbered by their place in it.
    /// </summary>
    internal LabelledMatrix Renumbered(int[] classes) =>
        new(
            values,
            ColumnCount,
            Array.ConvertAll(labels, label => Array.IndexOf(classes, label)),
            classes.Length,
            groups,
            weights
        )
        {
            ClassNames = Array.ConvertAll(classes, ClassName),
        };

    /// <summary>The same rows, weighted so that every class counts alike and the total weight is kept.</summary>
    internal LabelledMatrix Balanced()
    {
        double[] totals = ClassWeights();
        double share = totals.Sum() / totals.Count(total => total > 0);
        return new(
            values,
            ColumnCount,
            labels,
            ClassCount,
            groups,
            [.. labels.Select((label, row) => Weight(row) * share / totals[label])]
        )
        {
            ClassNames = ClassNames,
        };
    }

    private static double[] Join(IReadOnlyList<ReadOnlyMemory<double>> rows)
    {
        int columns = rows.Count == 0 ? 0 : rows[0].Length;
        Limits.CheckSamplesHeld((double)rows.Count * columns, "This table", "Use fewer rows or features.");
        var joined = new double[rows.Count * columns];
        for (int row = 0; row < rows.Count; row++)
        {
            if (rows[row].Length != columns)
            {
                throw new InputException(
                    DiagnosticCodes.InvalidValue,
                    null,
                    $"Row {row} has {rows[row].Length} values, but the first has {columns}."
                );
            }

            rows[row].Span.CopyTo(joined.AsSpan(row * columns));
        }

        return joined;
    }

    private static InputException Invalid(MessageText text) => new(DiagnosticCodes.InvalidValue, null, text);

    private void CheckShape()
    {
        if (RowCount == 0 || ColumnCount < 1)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"There is nothing to learn from: the table has no rows or no features."
            );
        }

        long needed = (long)RowCount * ColumnCount;
        if (needed != values.Length)
        {
            throw Invalid(
                $"{RowCount} labels and {ColumnCount} columns need {needed} values, but there are {values.Length}."
            );
        }

        if ((groups?.Length ?? RowCount) != RowCount || (weights?.Length ?? RowCount) != RowCount)
        {
            throw Invalid($"Groups and weights need one value for each of the {RowCount} rows.");
        }
    }

    private void CheckLabelsAndWeights()
    {
        int row = Array.FindIndex(labels, label => label < 0 || label >= ClassCount);
        if (row >= 0)
        {
            throw Invalid($"Row {row} has the label {labels[row]}, but the classes are 0 to {ClassCount - 1}.");
        }

        if (weights is not null && !weights.All(weight => weight > 0 && double.IsFinite(weight)))
        {
            throw Invalid($"Every weight must be a finite number above 0.");
        }
    }
}
