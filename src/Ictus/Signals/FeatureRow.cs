namespace Ictus.Signals;

/// <summary>The features of one segment or window.</summary>
/// <param name="Name">The file that it comes from.</param>
/// <param name="Label">Its class; empty if that is not known.</param>
/// <param name="Values">One for each column of its table; NaN where a feature is undefined.</param>
public sealed record FeatureRow(string Name, string Label, ReadOnlyMemory<double> Values)
{
    /// <summary>The patient or recording that it comes from. A group is never split across folds.</summary>
    public string? Group { get; init; }

    /// <summary>For a window, its time in the recording.</summary>
    public Interval? Window { get; init; }

    internal void CheckWidth(int columnCount)
    {
        if (Values.Length != columnCount)
        {
            throw new InputException(
                DiagnosticCodes.InvalidValue,
                Name,
                $"{Name} has {Values.Length} features, but the table has {columnCount} columns."
            );
        }
    }
}
