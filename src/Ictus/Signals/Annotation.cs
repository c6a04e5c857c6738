namespace Ictus.Signals;

/// <summary>A note that a recording or an annotation file attaches to a time.</summary>
/// <param name="OnsetSeconds">When it begins, counted from the first sample.</param>
/// <param name="DurationSeconds">How long it lasts, or null if the file does not say.</param>
/// <param name="Text">The text as written.</param>
public sealed record Annotation(double OnsetSeconds, double? DurationSeconds, string Text)
{
    /// <summary>The labels of the channels that it is about; empty if it is about the whole recording.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>Whether both have the same times, text and channels.</summary>
    public bool Equals(Annotation? other) =>
        other is not null
        && OnsetSeconds.Equals(other.OnsetSeconds)
        && DurationSeconds.Equals(other.DurationSeconds)
        && Text == other.Text
        && Channels.SequenceEqual(other.Channels);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(OnsetSeconds, DurationSeconds, Text);
}
