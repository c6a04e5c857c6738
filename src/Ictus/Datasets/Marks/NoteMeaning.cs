using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Which part of a seizure a note marks.</summary>
internal enum NoteRole
{
    /// <summary>It does not say. With a duration it is the whole seizure, and without one its onset.</summary>
    Whole,
    Onset,
    Continuing,
    End,
}

/// <summary>What a note or an event's type says.</summary>
/// <param name="Type">SzCORE's type; null if it marks no seizure.</param>
/// <param name="Role">Which part of the seizure it marks.</param>
/// <param name="IsGuess">Whether it has a seizure word and other words, so that it may have been misread.</param>
internal readonly record struct NoteMeaning(string? Type, NoteRole Role = NoteRole.Whole, bool IsGuess = false)
{
    public bool IsSeizure => Type is not null;
}

/// <summary>An event that marks a seizure, or a part of one.</summary>
internal sealed record SeizureMark(Annotation Annotation, NoteMeaning Meaning, double? Confidence);
