namespace Ictus.Evaluation;

/// <summary>One number of a paper beside ours. Accuracy and the like are shares from 0 to 1.</summary>
public sealed record ReproducedRow
{
    /// <summary>The row is named by its <paramref name="experiment"/> and by its cell in the table's grid.</summary>
    internal ReproducedRow(string experiment, string line, string column, double? published, double measured) =>
        (Name, Line, Column, Published, Measured) = (
            $"{experiment}: {line}, {column}",
            line,
            column,
            published,
            measured
        );

    /// <summary>What the number is. No other row of the paper has this name.</summary>
    public string Name { get; }

    /// <summary>The paper's number, or null if it gives none.</summary>
    public double? Published { get; }

    /// <summary>Ours; NaN where it is undefined.</summary>
    public double Measured { get; }

    /// <summary>Why the two differ, where they do. It ends with the note of its table, so that a row can be read alone.</summary>
    public string Note { get; internal init; } = "";

    internal string Line { get; }

    internal string Column { get; }

    /// <summary>The part of <see cref="Note"/> that its table's note does not say.</summary>
    internal string OwnNote { get; init; } = "";

    internal bool IsShare { get; init; }

    /// <summary>The cross-validation that it comes from, if any.</summary>
    internal CrossValidationResult? Validation { get; init; }

    /// <summary>One of its two numbers as a person reads it.</summary>
    internal string Show(double? value) =>
        value is not { } number || !double.IsFinite(number) ? "n/a"
        : IsShare ? Invariant($"{number * 100:0.00}%")
        : Validation is not null ? Invariant($"{number:0.0000}")
        : number != 0 && Math.Abs(number) < 1e-4 ? Invariant($"{number:0.00e0}")
        : Invariant($"{number:G6}");
}
