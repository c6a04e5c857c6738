namespace Ictus.Signals;

/// <summary>Cuts a recording of any length into segments. Only whole windows are cut, and none spans a gap.</summary>
/// <param name="Seconds">The length of each window.</param>
/// <param name="HopSeconds">From the start of one window to the start of the next.</param>
public sealed record SlidingWindow(double Seconds, double HopSeconds)
{
    internal const string Background = "background",
        Ictal = "seizure";

    /// <summary>The windows of the EEG channels of <paramref name="recording"/>, which must stay open until they have been read.</summary>
    /// <param name="recording">Any recording whose rate is known.</param>
    /// <param name="seizures">
    /// If given, a window is labelled <c>seizure</c> when half of it or more lies in one, or it holds a whole one, and otherwise <c>background</c>.
    /// </param>
    public IEnumerable<Segment> Cut(Recording recording, IReadOnlyList<Seizure>? seizures = null) =>
        Cut(recording, recording.EegChannels, new Interval(0, double.PositiveInfinity), seizures).Windows;

    /// <summary>The windows of <paramref name="channels"/> that lie inside <paramref name="within"/>, and how many they are.</summary>
    internal (IEnumerable<Segment> Windows, long Count) Cut(
        Recording recording,
        int[] channels,
        Interval within,
        IReadOnlyList<Seizure>? seizures
    )
    {
        OptionException.ThrowIfNotPositive("window", Seconds);
        OptionException.ThrowIfNotPositive("hop", HopSeconds);
        if (channels.Length == 0)
        {
            throw new InputException($"{recording.Name} has no EEG channel.");
        }

        Track[] tracks = [.. channels.Select(channel => TrackOf(recording, channel, within))];
        long[] counts =
        [
            .. Enumerable
                .Range(0, tracks.Min(track => track.Stretches.Count))
                .Select(s => tracks.Min(track => track.Count(s))),
        ];
        Limits.CheckSamplesHeld(
            counts.Sum() == 0 ? 0 : tracks.Sum(track => track.Length),
            $"{recording.Name}: one window",
            "Use a shorter --window."
        );
        return (Windows(), counts.Sum());

        IEnumerable<Segment> Windows()
        {
            for (int s = 0; s < counts.Length; s++)
            {
                for (long w = 0; w < counts[s]; w++)
                {
                    Stretch[] parts = [.. tracks.Select(track => track.Part(s, w))];
                    double start = Math.Round(tracks[0].Stretches[s].StartSeconds + (w * HopSeconds), 9);
                    var window = new Interval(start, Math.Round(start + Seconds, 9));
                    yield return new Segment(recording.Name, LabelOf(window, seizures), () =>
                        recording.ReadParts(channels, parts)
                    )
                    {
                        Window = window,
                    };
                }
            }
        }
    }

    private static string LabelOf(Interval window, IReadOnlyList<Seizure>? seizures)
    {
        if (seizures is null)
        {
            return "";
        }

        double covered = 0,
            reached = window.StartSeconds;
        bool holdsWhole = false;
        foreach (
            Interval seizure in seizures
                .Select(s => s.Interval)
                .Where(s => s.OverlapSeconds(window) > 0)
                .OrderBy(s => s.StartSeconds)
        )
        {
            covered += seizure.OverlapSeconds(window with { StartSeconds = reached });
            reached = Math.Max(reached, seizure.EndSeconds);
            holdsWhole |= seizure.StartSeconds >= window.StartSeconds && seizure.EndSeconds <= window.EndSeconds;
        }

        return holdsWhole || covered >= (window.DurationSeconds / 2) - 1e-9 ? Ictal : Background;
    }

    private Track TrackOf(Recording recording, int channel, Interval within)
    {
        double rateHz = recording.Channels[channel].RateHz
            ?? throw new InputException(
                $"{recording.Name}: the sampling rate is not known, and windows need it. Give it with --rate HZ."
            );
        if (Math.Min(Seconds, HopSeconds) * rateHz < 0.999)
        {
            throw new OptionException(
                Invariant(
                    $"The window and the hop must each be at least one sample, which is {1 / rateHz:G4} s in {recording.Name}."
                )
            );
        }

        return new Track(
            recording.StretchesBetween(channel, within.StartSeconds, within.EndSeconds),
            rateHz,
            Math.Round(Seconds * rateHz),
            HopSeconds * rateHz
        );
    }

    // Each start is rounded to a sample by itself, so that windows do not drift when the hop is not a whole number of samples.
    private sealed record Track(IReadOnlyList<Stretch> Stretches, double RateHz, double Length, double Hop)
    {
        public long Count(int stretch) =>
            (long)Math.Max(0, Math.Floor((Stretches[stretch].SampleCount - Length + 0.499) / Hop) + 1);

        public Stretch Part(int stretch, long window)
        {
            long offset = (long)Math.Round(window * Hop);
            return new Stretch(
                Stretches[stretch].StartSeconds + (offset / RateHz),
                Stretches[stretch].FirstSample + offset,
                (long)Length
            );
        }
    }
}
