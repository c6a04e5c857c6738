using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Joins unreadable steps into stretches: for each channel, and for the times at which it was all of them.</summary>
internal sealed class UnreadableLog(IReadOnlyList<string> labels)
{
    private readonly List<UnreadableStretch> stretches = [];

    // One for each channel, and last one for all.
    private readonly (UnreadableCause? Cause, double StartSeconds)[] open = new (UnreadableCause?, double)[
        labels.Count + 1
    ];

    public IReadOnlyList<UnreadableStretch> Stretches =>
        [.. stretches.OrderBy(stretch => stretch.Interval.StartSeconds)];

    /// <summary>Takes the next step, with the code of each channel's cause, or NaN where it was read.</summary>
    public void Add(double startSeconds, ReadOnlySpan<double> causes)
    {
        bool isAnyRead = causes.Contains(double.NaN);
        for (int i = 0; i < causes.Length; i++)
        {
            Change(i, isAnyRead && !double.IsNaN(causes[i]) ? (UnreadableCause)causes[i] : null, startSeconds);
        }

        Change(labels.Count, isAnyRead ? null : Commonest(causes), startSeconds);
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
        for (int i = 0; i < open.Length; i++)
        {
            Change(i, null, seconds);
        }
    }

    private static UnreadableCause Commonest(ReadOnlySpan<double> causes)
    {
        UnreadableCause best = UnreadableCause.Flat;
        for (UnreadableCause cause = best + 1; cause <= UnreadableCause.Gap; cause++)
        {
            best = causes.Count((int)cause) > causes.Count((int)best) ? cause : best;
        }

        return best;
    }

    private void Change(int channel, UnreadableCause? cause, double seconds)
    {
        if (open[channel].Cause != cause)
        {
            if (open[channel] is ({ } ended, double start))
            {
                stretches.Add(
                    new UnreadableStretch(
                        new Interval(start, seconds),
                        ended,
                        channel < labels.Count ? labels[channel] : null
                    )
                );
            }

            open[channel] = (cause, seconds);
        }
    }
}
