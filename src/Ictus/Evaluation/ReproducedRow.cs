namespace Ictus.Evaluation;

/// <summary>One number of a paper beside ours. Accuracy and the like are shares from 0 to 1.</summary>
public sealed record ReproducedRow
{
    /// <summary>The row is named by its <paramref name="experiment"/> and by its cell in the table's grid.</summary>
    internal ReproducedRow(string experiment, string line, string column, double? published, double measured)
    {
        Name = $"{experiment}: {line}, {column}";
        Line = line;
        Column = column;
        Published = published;
        Measured = measured;
    }

    /// <summary>What the number is. No other row of the paper has this name.</summary>
    public string Name { get; }

    /// <summary>The paper's number, or null if it gives none.</summary>
    public double? Published { get; }

    /// <summary>Ours; NaN where it is undefined.</summary>
    public double Measured { get; }

    /// <summary>Why the two differ, if they do: <see cref="OwnNote"/>, and then the note of its table.</summary>
    public string Note { get; internal init; } = "";

    /// <summary>The heading of its line in the printed table, such as <c>k = 3</c>.</summary>
    public string Line { get; }

    /// <summary>The heading of its column in the printed table, such as <c>accuracy</c>.</summary>
    public string Column { get; }

    /// <summary>The part of <see cref="Note"/> that its table's note does not say.</summary>
    public string OwnNote { get; internal init; } = "";

    /// <summary>Whether it is shown in percent.</summary>
    internal bool IsShare { get; init; }

    /// <summary>The cross-validation that it comes from, if any.</summary>
    internal CrossValidationResult? Validation { get; init; }

    /// <summary>Formats <see cref="Published"/> or <see cref="Measured"/> as suits this row, as in 98.33%.</summary>
    public string Format(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return "n/a";
        }

        if (IsShare)
        {
            return Invariant($"{number * 100:0.00}%");
        }

        if (Validation is not null)
        {
            return Invariant($"{number:0.0000}");
        }

        bool isTiny = number != 0 && Math.Abs(number) < 1e-4;
        return isTiny ? Invariant($"{number:0.00e0}") : Invariant($"{number:G6}");
    }
}
