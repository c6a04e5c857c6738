using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>An event as a file states it. Whether it is a seizure is not yet decided.</summary>
/// <param name="Annotation">Its time, which is NaN if it is not known, its type or free text, and its channels.</param>
internal sealed record EventEntry(Annotation Annotation)
{
    public double? Confidence { get; init; }

    /// <summary>A second text that may say what it is, such as BIDS's <c>value</c>; empty if there is none.</summary>
    public string OtherText { get; init; } = "";
}
