using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>An event as a file states it. Whether it is a seizure is not yet decided.</summary>
/// <param name="Annotation">Its time, and its type or free text.</param>
internal sealed record EventEntry(Annotation Annotation)
{
    public double? Confidence { get; init; }

    public IReadOnlyList<string> Channels { get; init; } = [];
}
