using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A person's decisions on the events of one recording. <see cref="ReviewFile"/> stores it.</summary>
/// <param name="Recording">The recording's path within its study, with forward slashes.</param>
/// <param name="DurationSeconds">The length of the recording.</param>
/// <param name="Events">Every event, whatever its verdict.</param>
public sealed record RecordingReview(string Recording, double DurationSeconds, IReadOnlyList<ReviewedEvent> Events)
{
    /// <summary>The clock time of the recording's first sample, if it is known.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The times of the rejected events: background that looked like a seizure.</summary>
    public IReadOnlyList<Interval> Rejected => TimesOf(ReviewVerdict.Rejected);

    /// <summary>The times of the unsure and undecided events, which are neither seizure nor background.</summary>
    public IReadOnlyList<Interval> Uncertain => TimesOf(ReviewVerdict.Unsure, ReviewVerdict.Undecided);

    /// <summary>
    /// The accepted events in time order, with those that overlap joined into one. They are a person's marks, so they
    /// have no confidence.
    /// </summary>
    public SeizureList ToSeizureList()
    {
        var seizures = new List<Seizure>();
        foreach (ReviewedEvent next in InTimeOrder(ReviewVerdict.Accepted))
        {
            Interval time = next.Interval;
            if (seizures is not [.., var last] || time.StartSeconds >= last.Interval.EndSeconds)
            {
                var seizure = new Seizure(time.StartSeconds, time.DurationSeconds);
                seizures.Add(seizure with { Type = next.Type, Channels = next.Channels });
                continue;
            }

            seizures[^1] = last with
            {
                DurationSeconds = Math.Max(last.Interval.EndSeconds, time.EndSeconds) - last.OnsetSeconds,
                Channels = [.. last.Channels.Union(next.Channels)],
            };
        }

        return new SeizureList(seizures, DurationSeconds) { Start = Start, Author = EventAuthor.Reviewer };
    }

    private Interval[] TimesOf(params ReviewVerdict[] verdicts) =>
        [.. InTimeOrder(verdicts).Select(one => one.Interval)];

    private IEnumerable<ReviewedEvent> InTimeOrder(params ReviewVerdict[] verdicts) =>
        Events.Where(one => verdicts.Contains(one.Verdict)).OrderBy(one => one.Interval.StartSeconds);
}
