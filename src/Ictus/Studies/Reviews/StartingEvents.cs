using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The events that are put before a reviewer.</summary>
internal static class StartingEvents
{
    private const int TimeDecimals = 3;

    /// <summary>The detections, the most confident first, and then the marked seizures that none overlaps.</summary>
    public static ReviewedEvent[] Of(
        IReadOnlyList<Seizure> detections,
        IReadOnlyList<Seizure> reference,
        double durationSeconds
    )
    {
        ReviewedEvent[] found = [.. Proposals(detections, EventOrigin.Detector, durationSeconds)];
        IEnumerable<ReviewedEvent> missed = Proposals(reference, EventOrigin.Reference, durationSeconds)
            .Where(marked => !found.Any(detection => Covers(detection.Interval, marked.Interval)));
        return [.. found.OrderByDescending(detection => detection.Confidence), .. missed];
    }

    /// <summary>Adds to a stored review what it has not seen, such as the detections of a later search.</summary>
    public static RecordingReview AddNew(RecordingReview review, IEnumerable<ReviewedEvent> starting)
    {
        List<ReviewedEvent> events = [.. review.Events];
        HashSet<string> ids = [.. events.Select(one => one.Id)];
        foreach (ReviewedEvent candidate in starting.Where(one => !review.Events.Any(old => HasSeen(old, one))))
        {
            string id = candidate.Id;
            while (!ids.Add(id))
            {
                id += "+";
            }

            events.Add(candidate with { Id = id });
        }

        return review with
        {
            Events = events,
        };
    }

    private static bool HasSeen(ReviewedEvent old, ReviewedEvent candidate) =>
        old.Proposed == candidate.Interval
        || Covers(old.Proposed ?? old.Interval, candidate.Interval)
        || Covers(old.Interval, candidate.Interval);

    // A mark that has only an onset lasts no time, and is covered by an event around it.
    private static bool Covers(Interval time, Interval mark) =>
        time.OverlapSeconds(mark) > 0
        || (time.StartSeconds <= mark.StartSeconds && mark.StartSeconds < time.EndSeconds);

    private static IEnumerable<ReviewedEvent> Proposals(
        IReadOnlyList<Seizure> seizures,
        EventOrigin origin,
        double durationSeconds
    )
    {
        double Within(double seconds) => Math.Clamp(Math.Round(seconds, TimeDecimals), 0, durationSeconds);

        char letter = origin == EventOrigin.Detector ? 'd' : 'r';
        foreach ((int index, Seizure seizure) in seizures.Where(one => one.OnsetSeconds < durationSeconds).Index())
        {
            var time = new Interval(Within(seizure.OnsetSeconds), Within(seizure.Interval.EndSeconds));
            yield return new ReviewedEvent(Invariant($"{letter}{index + 1}"), origin, time)
            {
                Type = ReviewJson.IsSeizureType(seizure.Type) ? seizure.Type : "sz",
                Proposed = time,
                Confidence = origin == EventOrigin.Detector ? seizure.Confidence : null,
                Channels = seizure.Channels,
            };
        }
    }
}
