using System.Buffers;

namespace Ictus.Signals;

/// <summary>
/// A recording whose channels are filtered as they are read. Each stretch between gaps is cut into tiles at fixed
/// places, and a tile is always filtered whole, with a margin in which the filters settle. So a sample has the same
/// bits whichever blocks are read, in whichever order, and memory does not grow with the recording's length.
/// </summary>
internal sealed class FilteredRecording : RecordingView
{
    private const int MinTileSamples = 1 << 14;
    private const int MaxMarginSamples = 1 << 23;

    // Of all channels together.
    private const int SamplesFilteredAtOnce = 1 << 21;

    // A block that crosses the end of a tile needs both, and so does the next window if windows overlap.
    private const int TilesKept = 2;

    private readonly ZeroPhaseFilter?[] filters;
    private readonly List<Tile>[] recent;
    private readonly Dictionary<(double? RateHz, long SampleCount), Stretch[]> stretches = [];
    private readonly Lock tilesLock = new();

    private FilteredRecording(Recording source, ZeroPhaseFilter?[] filters)
        : base(source)
    {
        this.filters = filters;
        recent = [.. filters.Select(_ => new List<Tile>())];
        Channels = [.. source.Channels.Select((one, i) => filters[i] is null ? one : one with { Range = null })];
    }

    public override IReadOnlyList<Channel> Channels { get; }

    private static Mention Band => new("band", "Preparation.HighPassHz and LowPassHz");

    /// <summary>Filters every signal, as far as its rate allows.</summary>
    /// <exception cref="InputException">The rate is not known, or the band would leave nothing of the EEG.</exception>
    public static FilteredRecording Of(Recording source, Preparation preparation, List<Diagnostic> warnings)
    {
        var byRate = new Dictionary<double, ZeroPhaseFilter?>();
        var filters = new ZeroPhaseFilter?[source.Channels.Count];
        double samplesKept = 0;
        foreach ((int index, Channel channel) in source.Channels.Index())
        {
            if (channel.Kind == ChannelKind.Placeholder)
            {
                continue;
            }

            double rateHz = channel.RateHz ?? throw RateUnknown(source.Name);
            if (channel.Kind == ChannelKind.Eeg)
            {
                CheckRate(source.Name, rateHz, preparation, warnings);
            }

            byRate.TryAdd(rateHz, Design(preparation, rateHz));
            filters[index] = byRate[rateHz];
            samplesKept += Math.Min(channel.SampleCount, TilesKept * (filters[index]?.MarginSamples ?? 0));
        }

        Limits.CheckSamplesHeld(
            samplesKept,
            $"{source.Name}: the filter",
            $"Raise the lower edge of {Band}.",
            source.Name
        );
        return new FilteredRecording(source, filters);
    }

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        if (filters[channel] is null)
        {
            Source.ReadSamples(channel, firstSample, destination);
            return;
        }

        CheckRange(channel, firstSample, destination.Length);
        int done = 0;
        while (done < destination.Length)
        {
            Tile tile = TilesAt([channel], firstSample + done)[0];
            done += tile.CopyTo(firstSample + done, destination[done..]);
        }
    }

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        bool areAlike = channels.Length > 1 && filters[channels[0]] is not null;
        for (int i = 0; i < channels.Length; i++)
        {
            CheckRange(channels[i], firstSample, destinations[i].Length);
            areAlike &=
                filters[channels[i]] == filters[channels[0]]
                && Channels[channels[i]].SampleCount == Channels[channels[0]].SampleCount
                && destinations[i].Length == destinations[0].Length;
        }

        if (!areAlike)
        {
            for (int i = 0; i < channels.Length; i++)
            {
                ReadSamples(channels[i], firstSample, destinations[i].Span);
            }

            return;
        }

        int done = 0;
        while (done < destinations[0].Length)
        {
            Tile[] tiles = TilesAt(channels.ToArray(), firstSample + done);
            int count = 0;
            for (int i = 0; i < tiles.Length; i++)
            {
                count = tiles[i].CopyTo(firstSample + done, destinations[i].Span[done..]);
            }

            done += count;
        }
    }

    private static ZeroPhaseFilter? Design(Preparation preparation, double rateHz)
    {
        double? Possible(double? frequencyHz) => frequencyHz < rateHz / 2 ? frequencyHz : null;
        var filter = new ZeroPhaseFilter(
            rateHz,
            Possible(preparation.NotchHz),
            Possible(preparation.HighPassHz),
            Possible(preparation.LowPassHz)
        );
        return filter.MarginSamples > 0 ? filter : null;
    }

    private static void CheckRate(string name, double rateHz, Preparation preparation, List<Diagnostic> warnings)
    {
        if (preparation.HighPassHz >= rateHz / 2)
        {
            throw new InputException(
                DiagnosticCodes.OutOfRange,
                name,
                $"{name}: EEG at {rateHz:G6} Hz holds nothing above {preparation.HighPassHz} Hz. "
                    + $"Lower the first edge of {Band}."
            );
        }

        void WarnIfTooHigh(double? frequencyHz, string what)
        {
            MessageText text =
                $"{name}: the {what} at {frequencyHz} Hz is left out, "
                + $"because EEG at {rateHz:G6} Hz holds nothing above {rateHz / 2:G6} Hz.";
            var warning = new Diagnostic(DiagnosticCodes.FilterLeftOut, name, text);
            if (frequencyHz >= rateHz / 2 && !warnings.Contains(warning))
            {
                warnings.Add(warning);
            }
        }

        WarnIfTooHigh(preparation.NotchHz, "notch");
        WarnIfTooHigh(preparation.LowPassHz, "low-pass");
    }

    private static InputException RateUnknown(string name) =>
        new(
            DiagnosticCodes.RateUnknown,
            name,
            $"{name}: the sampling rate is not known, and filters need it. Give it with {Mention.Rate}."
        );

    private void CheckRange(int channel, long firstSample, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(firstSample);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstSample, Channels[channel].SampleCount - count);
    }

    /// <summary>The tile that holds a sample, for each of some channels that are sampled alike.</summary>
    private Tile[] TilesAt(int[] channels, long sample)
    {
        lock (tilesLock)
        {
            int[] missing = [.. channels.Distinct().Where(channel => !recent[channel].Exists(t => t.Holds(sample)))];
            if (missing.Length > 0)
            {
                AddTiles(missing, sample);
            }

            return Array.ConvertAll(channels, channel => recent[channel].Find(tile => tile.Holds(sample))!);
        }
    }

    private void AddTiles(int[] channels, long sample)
    {
        ZeroPhaseFilter filter = filters[channels[0]]!;
        int margin = (int)Math.Min(filter.MarginSamples, MaxMarginSamples);
        int tileSamples = Math.Max(MinTileSamples, margin);

        Stretch stretch = StretchAt(channels[0], sample);
        long stretchEnd = stretch.FirstSample + stretch.SampleCount;
        long first = sample - ((sample - stretch.FirstSample) % tileSamples);
        long end = Math.Min(first + tileSamples, stretchEnd);
        long firstRead = Math.Max(first - margin, stretch.FirstSample);
        int length = (int)(Math.Min(end + margin, stretchEnd) - firstRead);

        foreach (int[] group in channels.Chunk(Math.Max(1, SamplesFilteredAtOnce / length)))
        {
            double[] buffer = ArrayPool<double>.Shared.Rent(group.Length * length);
            Memory<double>[] blocks = [.. group.Select((_, i) => buffer.AsMemory(i * length, length))];
            Source.ReadBlock(group, firstRead, blocks);
            foreach ((int channel, Memory<double> block) in group.Zip(blocks))
            {
                filter.Apply(block.Span);
                Keep(channel, new Tile(first, block.Slice((int)(first - firstRead), (int)(end - first)).ToArray()));
            }

            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    private void Keep(int channel, Tile tile)
    {
        if (recent[channel].Count == TilesKept)
        {
            recent[channel].RemoveAt(0);
        }

        recent[channel].Add(tile);
    }

    private Stretch StretchAt(int channel, long sample)
    {
        (double?, long) sampling = (Channels[channel].RateHz, Channels[channel].SampleCount);
        if (!stretches.TryGetValue(sampling, out Stretch[]? all))
        {
            all = [.. Stretches(channel).Where(stretch => stretch.SampleCount > 0)];
            stretches[sampling] = all;
        }

        return Array.FindLast(all, stretch => stretch.FirstSample <= sample);
    }

    private sealed record Tile(long FirstSample, double[] Samples)
    {
        public bool Holds(long sample) => sample >= FirstSample && sample < FirstSample + Samples.Length;

        /// <summary>Copies the samples from <paramref name="sample"/> on that fit, and tells how many.</summary>
        public int CopyTo(long sample, Span<double> destination)
        {
            ReadOnlySpan<double> rest = Samples.AsSpan((int)(sample - FirstSample));
            int count = Math.Min(rest.Length, destination.Length);
            rest[..count].CopyTo(destination);
            return count;
        }
    }
}
