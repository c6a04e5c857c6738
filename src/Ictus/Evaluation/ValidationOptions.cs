namespace Ictus.Evaluation;

/// <summary>How segments are split into those to learn from and those to test, and what else is measured.</summary>
public sealed record ValidationOptions
{
    /// <summary>Each segment is tested in one of this many folds; 10 by default.</summary>
    public int Folds { get; init; } = 10;

    /// <summary>Whether each patient is a fold. If so, <see cref="Folds"/> plays no part.</summary>
    public bool ByPatient { get; init; }

    /// <summary>How often the folds are drawn; once by default.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>Whether <see cref="CrossValidationResult.Importance"/> is measured, which takes longer.</summary>
    public bool MeasuresImportance { get; init; }
}
