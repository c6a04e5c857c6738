using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What a reader found in the header of a <see cref="BinaryRecording"/>.</summary>
/// <param name="Format">What <see cref="Recording.Format"/> gives.</param>
/// <param name="Channels">All of one rate and length. Kinds that are not stated are guessed later.</param>
/// <param name="Samples">Their samples.</param>
/// <param name="Pauses">Their times.</param>
internal sealed record RecordingParts(
    string Format,
    IReadOnlyList<Channel> Channels,
    SampleStore Samples,
    Pauses Pauses
)
{
    /// <summary>In any order; null if the file that would hold them is missing.</summary>
    public IReadOnlyList<Annotation>? Annotations { get; init; }

    public DateTime? Start { get; init; }

    /// <summary>The time of day, for a file that gives no date.</summary>
    public TimeOnly? StartTime { get; init; }
}
