namespace Ictus.Signals;

/// <summary>Cuts a recording of any length into segments. Only whole windows are cut, and none spans a gap.</summary>
/// <param name="Seconds">The length of each window.</param>
/// <param name="HopSeconds">From the start of one window to the start of the next.</param>
public sealed record SlidingWindow(double Seconds, double HopSeconds)
{
    internal const string Background = "background";
    internal const string Ictal = "seizure";

    // Times are rounded to nanoseconds, so that the third hop of 0.1 s is at 0.3 s.
    private const int Decimals = 9;
    private const double ToleranceSeconds = 1e-9;

    /// <summary>The windows of the EEG channels of a recording.</summary>
    /// <param name="recording">One whose rate is known. It must stay open until the windows have been read.</param>
    /// <param name="seizures">
    /// If given, a window is labelled <c>seizure</c> when half of it or more lies in one, or it holds a whole one, and
    /// otherwise <c>background</c>.
    /// </param>
    public IEnumerable<Segment> Cut(Recording recording, IReadOnlyList<Seizure>? seizures = null) =>
        Cut(recording, recording.EegChannels, new Interval(0, double.PositiveInfinity), seizures).Windows;

    /// <summary>The windows of some channels that lie inside <paramref name="within"/>, and their number.</summary>
    internal (IEnumerable<Segment> Windows, long Count) Cut(
        Recording recording,
        int[] channels,
        Interval within,
        IReadOnlyList<Seizure>? seizures
    )
    {
        OptionException.ThrowIfNotPositive("window", Seconds);
        OptionException.ThrowIfNotPositive("hop", HopSeconds);
        string name = recording.Name;
        if (channels.Length == 0)
        {
            throw new InputException(DiagnosticCodes.NoEeg, name, $"{name} has no EEG channel.");
        }

        ChannelGrid[] grids = [.. channels.Select(channel => GridOf(recording, channel, within))];
        int stretchCount = grids.Min(grid => grid.Stretches.Count);
        long[] counts = [.. Enumerable.Range(0, stretchCount).Select(s => grids.Min(grid => grid.WindowCount(s)))];
        long total = counts.Sum();
        if (total > 0)
        {
            double samples = grids.Sum(grid => grid.WindowSamples);
            Limits.CheckSamplesHeld(samples, $"{name}: one window", $"Use a shorter {Mention.Window}.", name);
        }

        return (Windows(), total);

        IEnumerable<Segment> Windows()
        {
            for (int stretch = 0; stretch < counts.Length; stretch++)
            {
                for (long index = 0; index < counts[stretch]; index++)
                {
                    Stretch[] parts = [.. grids.Select(grid => grid.Window(stretch, index))];
                    Interval time = TimeOf(grids[0].Stretches[stretch], index);
                    string label = seizures is null ? "" : LabelOf(time, seizures);
                    yield return new Segment(name, label, () => recording.ReadParts(channels, parts)) { Window = time };
                }
            }
        }
    }

    private static string LabelOf(Interval window, IReadOnlyList<Seizure> seizures)
    {
        IEnumerable<Interval> overlapping = seizures
            .Select(seizure => seizure.Interval)
            .Where(seizure => seizure.OverlapSeconds(window) > 0)
            .OrderBy(seizure => seizure.StartSeconds);

        // Where seizures overlap each other, the time counts once.
        double coveredSeconds = 0;
        double countedUntil = window.StartSeconds;
        foreach (Interval seizure in overlapping)
        {
            if (seizure.StartSeconds >= window.StartSeconds && seizure.EndSeconds <= window.EndSeconds)
            {
                return Ictal;
            }

            coveredSeconds += seizure.OverlapSeconds(window with { StartSeconds = countedUntil });
            countedUntil = Math.Max(countedUntil, seizure.EndSeconds);
        }

        return coveredSeconds >= (window.DurationSeconds / 2) - ToleranceSeconds ? Ictal : Background;
    }

    private Interval TimeOf(Stretch stretch, long index)
    {
        double startSeconds = Math.Round(stretch.StartSeconds + (index * HopSeconds), Decimals);
        return new Interval(startSeconds, Math.Round(startSeconds + Seconds, Decimals));
    }

    private ChannelGrid GridOf(Recording recording, int channel, Interval within)
    {
        if (recording.Channels[channel].RateHz is not { } rateHz)
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                recording.Name,
                $"{recording.Name}: the sampling rate is not known, and windows need it. Give it with {Mention.Rate}."
            );
        }

        // The margin lets a sample's duration be typed with few digits.
        if (Math.Min(Seconds, HopSeconds) * rateHz < 0.999)
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                Seconds <= HopSeconds ? "window" : "hop",
                $"The window and the hop must each be at least one sample, "
                    + $"which is {1 / rateHz:G4} s in {recording.Name}."
            );
        }

        IReadOnlyList<Stretch> stretches = recording.StretchesBetween(channel, within.StartSeconds, within.EndSeconds);
        return new ChannelGrid(stretches, rateHz, Math.Round(Seconds * rateHz), HopSeconds * rateHz);
    }

    /// <summary>Where the windows lie in one channel. Each start is rounded by itself, so they do not drift.</summary>
    private sealed record ChannelGrid(
        IReadOnlyList<Stretch> Stretches,
        double RateHz,
        double WindowSamples,
        double HopSamples
    )
    {
        public long WindowCount(int stretch)
        {
            // A start up to half a sample later is rounded down, and still fits.
            double lastStart = Stretches[stretch].SampleCount - WindowSamples + 0.499;
            return (long)Math.Max(0, Math.Floor(lastStart / HopSamples) + 1);
        }

        public Stretch Window(int stretch, long index)
        {
            Stretch whole = Stretches[stretch];
            long offset = (long)Math.Round(index * HopSamples);
            return new Stretch(whole.StartSeconds + (offset / RateHz), whole.FirstSample + offset, (long)WindowSamples);
        }
    }
}
