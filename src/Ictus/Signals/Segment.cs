namespace Ictus.Signals;

/// <summary>One labelled piece of EEG. It is read only when needed, so a data set need not fit in memory.</summary>
/// <param name="Name">Its file within the data set, or its row.</param>
/// <param name="Label">Its class; empty if that is not known.</param>
/// <param name="Read">Gives its channels, or throws an <see cref="InputException"/>.</param>
public sealed record Segment(string Name, string Label, Func<IReadOnlyList<Signal>> Read)
{
    /// <summary>A segment whose channels are already in memory.</summary>
    public Segment(string name, string label, params IReadOnlyList<Signal> channels)
        : this(name, label, () => channels) { }

    /// <summary>The patient or recording that it comes from. A group is never split across folds.</summary>
    public string? Group { get; init; }

    /// <summary>For a window, its time in the recording.</summary>
    public Interval? Window { get; init; }

    /// <summary>Null unless it is a file, or the <see cref="Window"/> of one.</summary>
    internal Origin? Origin { get; init; }
}
