using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>The part of each recording that a command works on.</summary>
/// <param name="Channels">Labels or numbers from 1; none for every EEG channel.</param>
/// <param name="Time">Seconds from the first sample.</param>
/// <param name="Samples">Stored samples, up to but not including the end; null for all.</param>
internal sealed record Excerpt(IReadOnlyList<string> Channels, Interval Time, (long First, long? End)? Samples)
{
    public bool IsWhole => Channels.Count == 0 && Samples is null && Time.StartSeconds == 0 && ToSeconds is null;

    /// <summary><see cref="Time"/>, counted from the start of the recording.</summary>
    public Interval Span =>
        Part is { } part
            ? new(part.StartSeconds + Time.StartSeconds, Math.Min(part.StartSeconds + Time.EndSeconds, part.EndSeconds))
            : Time;

    private Interval? Part { get; init; }

    private double? ToSeconds => double.IsFinite(Span.EndSeconds) ? Span.EndSeconds : null;

    /// <summary>The same excerpt of a part of a recording, from whose start its times and samples then count.</summary>
    public Excerpt Of(Interval? part) => this with { Part = part };

    /// <summary>The indices of the channels. A file with nothing that is taken for EEG gives all the signals that it has.</summary>
    public int[] ChannelsOf(Recording recording)
    {
        // A label may hold a comma, so text is a list only if it is not a label.
        int[] chosen =
            Channels.Count > 0
                ?
                [
                    .. Channels
                        .SelectMany(text =>
                            recording.Channels.Any(channel => channel.Label == text) ? [text] : text.Split(',')
                        )
                        .Select(recording.IndexOf)
                        .Distinct(),
                ]
            : recording.EegChannels is { Length: > 0 } eeg ? eeg
            :
            [
                .. Enumerable
                    .Range(0, recording.Channels.Count)
                    .Where(c => recording.Channels[c].Kind != ChannelKind.Placeholder),
            ];
        return chosen.Length > 0 ? chosen : throw new InputException($"{recording.Name} has no signals.");
    }

    /// <summary>The runs of a channel's samples that are wanted; several if the recording has gaps.</summary>
    public IReadOnlyList<Stretch> StretchesOf(Recording recording, int channel)
    {
        IReadOnlyList<Stretch> stretches = recording.StretchesBetween(channel, Span.StartSeconds, ToSeconds);
        if (Samples is not { } samples)
        {
            return stretches;
        }

        Channel info = recording.Channels[channel];
        long offset = stretches[0].FirstSample,
            total = stretches.Sum(stretch => stretch.SampleCount),
            end = samples.End ?? total;
        if (samples.First >= end || end > total)
        {
            throw new InputException(
                Invariant(
                    $"{recording.Name} has {total} samples{(Part is null ? "" : " in its part")}, too few for --samples {samples.First}:{samples.End}."
                )
            );
        }

        return
        [
            .. from stretch in stretches
            let first = Math.Max(offset + samples.First, stretch.FirstSample)
            let count = Math.Min(offset + end, stretch.FirstSample + stretch.SampleCount) - first
            where count > 0
            select new Stretch(stretch.StartSeconds + ((first - stretch.FirstSample) / info.RateHz ?? 0), first, count),
        ];
    }

    /// <summary>The time that is wanted of a channel whose rate is known.</summary>
    public Interval TimeOf(Recording recording, int channel) =>
        Samples is not null
        && recording.Channels[channel].RateHz is { } rateHz
        && StretchesOf(recording, channel) is [var first, ..] parts
            ? new Interval(first.StartSeconds, parts[^1].StartSeconds + (parts[^1].SampleCount / rateHz))
            : Span;

    /// <summary>Reads the whole excerpt, which must not span a gap.</summary>
    public Signal[] Read(Recording recording)
    {
        int[] channels = ChannelsOf(recording);
        Stretch Only(int channel) =>
            StretchesOf(recording, channel) is [var stretch]
                ? stretch
                : throw new InputException(
                    $"{recording.Name} has gaps, and a segment cannot span one. Choose a part with --from and --to, or use --window."
                );
        return recording.ReadParts(channels, [.. channels.Select(Only)]);
    }
}
