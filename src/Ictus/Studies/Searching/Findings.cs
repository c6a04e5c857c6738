using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>What a search stores of one recording.</summary>
/// <param name="Events">What its event file holds.</param>
/// <param name="Summary">What its resume record holds.</param>
internal sealed record Findings(SeizureList Events, DetectionSummary Summary)
{
    /// <summary>All that the detector found; null if it could not begin.</summary>
    public Detections? Detections { get; private init; }

    /// <summary>The open recording; null if it could not be opened.</summary>
    public Recording? Recording { get; init; }

    /// <summary>Whether they are stored only because of <see cref="SearchOptions.AlwaysWrite"/>.</summary>
    public bool AreForced { get; init; }

    /// <summary>Whether they rest on a guess at what the recording means.</summary>
    public bool AreGuessed { get; init; }

    public static Findings Of(Detections detections, Recording recording) =>
        new(detections.ToSeizureList(), DetectionSummary.Of(detections))
        {
            Detections = detections,
            Recording = recording,
        };

    /// <summary>No event, for a recording that could not be searched at all.</summary>
    public static Findings None(Recording? recording)
    {
        double seconds = recording?.DurationSeconds ?? 0;
        var events = new SeizureList([], seconds) { Start = recording?.Start, Author = EventAuthor.Detector };
        return new Findings(events, DetectionSummary.Unsearched(seconds)) { Recording = recording, AreForced = true };
    }
}
