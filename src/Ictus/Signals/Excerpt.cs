namespace Ictus.Signals;

/// <summary>Which channels and which time of a recording are used. By default, all of its EEG.</summary>
public sealed record Excerpt
{
    /// <summary>
    /// Labels, numbers from 1, or pairs to form such as <c>F7-T7</c>; none for every good EEG channel. An item may be a
    /// list with commas.
    /// </summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The start, from the first sample.</summary>
    public double FromSeconds { get; init; }

    /// <summary>The end; null for the end of the recording.</summary>
    public double? ToSeconds { get; init; }

    /// <summary>The first sample to use, counted from 0 at <see cref="FromSeconds"/>; null for the first.</summary>
    public long? FirstSample { get; init; }

    /// <summary>The first sample after those to use; null for all.</summary>
    public long? EndSample { get; init; }

    /// <summary>Whether nothing is chosen, so that all of the EEG is used.</summary>
    public bool IsWhole => Channels.Count == 0 && !HasSamples && FromSeconds == 0 && ToSeconds is null;

    /// <summary>The time, counted from the start of the recording. Its end may be infinite.</summary>
    internal Interval Span
    {
        get
        {
            double toSeconds = ToSeconds ?? double.PositiveInfinity;
            if (Part is not { } part)
            {
                return new Interval(FromSeconds, toSeconds);
            }

            double endSeconds = Math.Min(part.StartSeconds + toSeconds, part.EndSeconds);
            return new Interval(part.StartSeconds + FromSeconds, endSeconds);
        }
    }

    private Interval? Part { get; init; }

    private bool HasSamples => FirstSample is not null || EndSample is not null;

    /// <summary>
    /// The recording with the chosen pairs that it does not store added to its channels. Disposing of the result
    /// closes the recording.
    /// </summary>
    /// <exception cref="InputException">The two channels of a pair differ in their rates.</exception>
    public Recording WithPairs(Recording recording) => PairedRecording.Of(recording, NamesIn(recording));

    /// <summary>The indices of the channels. If none is chosen and none is EEG, those of all signals.</summary>
    /// <remarks>A pair that is not stored has an index only in the result of <see cref="WithPairs"/>.</remarks>
    /// <exception cref="OptionException">The recording lacks a chosen channel.</exception>
    /// <exception cref="InputException">It has no signals.</exception>
    public int[] ChannelsOf(Recording recording)
    {
        if (Channels.Count > 0)
        {
            return [.. NamesIn(recording).Select(recording.IndexOf).Distinct()];
        }

        if (recording.EegChannels is { Length: > 0 } eeg)
        {
            return eeg;
        }

        if (recording.Channels.Any(channel => channel.Kind == ChannelKind.Eeg))
        {
            throw new InputException(
                DiagnosticCodes.NoEeg,
                recording.Name,
                $"All EEG channels of {recording.Name} are marked as bad. Choose some with {Mention.Channel}."
            );
        }

        IEnumerable<int> all = Enumerable.Range(0, recording.Channels.Count);
        int[] signals = [.. all.Where(channel => recording.Channels[channel].Kind != ChannelKind.Placeholder)];
        if (signals.Length == 0)
        {
            throw new InputException(DiagnosticCodes.NoEeg, recording.Name, $"{recording.Name} has no signals.");
        }

        return signals;
    }

    /// <summary>Reads the excerpt, as one signal for each channel.</summary>
    /// <exception cref="OptionException">The recording lacks a chosen channel, or a bound is out of range.</exception>
    /// <exception cref="InputException">The excerpt spans a gap, or lies past the end.</exception>
    public IReadOnlyList<Signal> Read(Recording recording)
    {
        Validate();
        recording = WithPairs(recording);
        int[] channels = ChannelsOf(recording);
        return recording.ReadParts(channels, [.. channels.Select(channel => OnlyStretchOf(recording, channel))]);
    }

    /// <summary>The names in a list with commas. A label may hold a comma, so a label is no list.</summary>
    internal static string[] SplitList(string text, Recording recording) =>
        recording.Channels.Any(channel => channel.Label == text) ? [text] : text.Split(',');

    internal void Validate()
    {
        OptionException.ThrowIfOutside("from", FromSeconds, 0);
        OptionException.ThrowIfOutside("samples", FirstSample ?? 0, 0);
        if (ToSeconds is { } toSeconds && !(toSeconds > FromSeconds))
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                "to",
                $"The end of an excerpt ({toSeconds} s) must be later than its start ({FromSeconds} s)."
            );
        }
    }

    /// <summary>The same excerpt of a part of a recording, from whose start its times and samples then count.</summary>
    internal Excerpt Within(Interval? part) => this with { Part = part };

    /// <summary>The runs of a channel's samples that are wanted; several if the recording has gaps.</summary>
    internal IReadOnlyList<Stretch> StretchesOf(Recording recording, int channel)
    {
        double? endSeconds = double.IsFinite(Span.EndSeconds) ? Span.EndSeconds : null;
        IReadOnlyList<Stretch> stretches = recording.StretchesBetween(channel, Span.StartSeconds, endSeconds);
        if (!HasSamples)
        {
            return stretches;
        }

        long total = stretches.Sum(stretch => stretch.SampleCount);
        long first = FirstSample ?? 0;
        long end = EndSample ?? total;
        if (first >= end || end > total)
        {
            string range = Invariant($"{first}:{EndSample}");
            var option = new Mention("samples", $"Excerpt.FirstSample and EndSample ({range})", range);
            string scope = Part is null ? "" : " in its part";
            throw new InputException(
                DiagnosticCodes.TooShort,
                recording.Name,
                $"{recording.Name} has {total} samples{scope}, too few for {option}."
            );
        }

        long offset = stretches[0].FirstSample;
        return Clip(stretches, offset + first, offset + end, recording.Channels[channel].RateHz);
    }

    /// <summary>The time that is wanted of a channel, also if it is given in samples.</summary>
    internal Interval TimeOf(Recording recording, int channel)
    {
        if (!HasSamples || recording.Channels[channel].RateHz is not { } rateHz)
        {
            return Span;
        }

        IReadOnlyList<Stretch> stretches = StretchesOf(recording, channel);
        Stretch last = stretches[^1];
        return new Interval(stretches[0].StartSeconds, last.StartSeconds + (last.SampleCount / rateHz));
    }

    private static List<Stretch> Clip(IReadOnlyList<Stretch> stretches, long first, long end, double? rateHz)
    {
        var clipped = new List<Stretch>();
        foreach (Stretch stretch in stretches)
        {
            long start = Math.Max(first, stretch.FirstSample);
            long count = Math.Min(end, stretch.FirstSample + stretch.SampleCount) - start;
            if (count > 0)
            {
                double skippedSeconds = rateHz is null ? 0 : (start - stretch.FirstSample) / rateHz.Value;
                clipped.Add(new Stretch(stretch.StartSeconds + skippedSeconds, start, count));
            }
        }

        return clipped;
    }

    private IEnumerable<string> NamesIn(Recording recording) => Channels.SelectMany(text => SplitList(text, recording));

    private Stretch OnlyStretchOf(Recording recording, int channel)
    {
        IReadOnlyList<Stretch> stretches = StretchesOf(recording, channel);
        if (stretches.Count != 1)
        {
            var from = new Mention("from", "Excerpt.FromSeconds");
            var to = new Mention("to", "Excerpt.ToSeconds");
            throw new InputException(
                DiagnosticCodes.InvalidExcerpt,
                recording.Name,
                $"{recording.Name} has gaps, and a segment cannot span one. "
                    + $"Choose a part with {from} and {to}, or use {Mention.Window}."
            );
        }

        return stretches[0];
    }
}
