using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Joins unreadable steps into stretches: for each channel, and for all channels at once.</summary>
internal sealed class UnreadableLog(IReadOnlyList<string> labels)
{
    private readonly List<UnreadableStretch> stretches = [];
    private readonly OpenStretch[] ofChannels = [.. labels.Select(label => new OpenStretch(label))];
    private readonly OpenStretch ofAll = new(null);

    public IReadOnlyList<UnreadableStretch> Stretches =>
        [.. stretches.OrderBy(stretch => stretch.Interval.StartSeconds)];

    /// <summary>Takes the next step, with each channel's cause, or null where it was read.</summary>
    public void Add(double startSeconds, ReadOnlySpan<UnreadableCause?> causes)
    {
        bool isAnyRead = Count(causes, null) > 0;
        for (int i = 0; i < causes.Length; i++)
        {
            Change(ofChannels[i], isAnyRead ? causes[i] : null, startSeconds);
        }

        Change(ofAll, isAnyRead ? null : Commonest(causes), startSeconds);
    }

    /// <summary>Notes a time that has no steps.</summary>
    public void Add(Interval time, UnreadableCause cause)
    {
        if (time.DurationSeconds > 0)
        {
            stretches.Add(new UnreadableStretch(time, cause, null));
        }
    }

    public void EndStretch(double seconds)
    {
        foreach (OpenStretch open in ofChannels.Append(ofAll))
        {
            Change(open, null, seconds);
        }
    }

    private static UnreadableCause Commonest(ReadOnlySpan<UnreadableCause?> causes)
    {
        UnreadableCause commonest = UnreadableCause.Flat;
        for (UnreadableCause cause = commonest + 1; cause <= UnreadableCause.Gap; cause++)
        {
            if (Count(causes, cause) > Count(causes, commonest))
            {
                commonest = cause;
            }
        }

        return commonest;
    }

    private static int Count(ReadOnlySpan<UnreadableCause?> causes, UnreadableCause? wanted)
    {
        int count = 0;
        foreach (UnreadableCause? cause in causes)
        {
            count += cause == wanted ? 1 : 0;
        }

        return count;
    }

    private void Change(OpenStretch open, UnreadableCause? cause, double seconds)
    {
        if (open.Cause == cause)
        {
            return;
        }

        if (open.Cause is { } ended)
        {
            stretches.Add(new UnreadableStretch(new Interval(open.StartSeconds, seconds), ended, open.Label));
        }

        open.Cause = cause;
        open.StartSeconds = seconds;
    }

    private sealed class OpenStretch(string? label)
    {
        public string? Label => label;

        public UnreadableCause? Cause { get; set; }

        public double StartSeconds { get; set; }
    }
}
