using Ictus.Signals;

namespace Ictus.Native;

/// <summary>What a request says of its samples: rows of one length, in groups of channels.</summary>
internal sealed class SampleLayout
{
    /// <summary>The dimensions of (channel, sample).</summary>
    public const int RankOfChannels = 2;

    /// <summary>The dimensions of (epoch, channel, sample). With fewer, each row is an epoch.</summary>
    public const int RankOfEpochs = 3;

    private readonly string[]? labels;
    private readonly string[]? units;

    /// <param name="call">The request and its samples.</param>
    /// <param name="leastRankWithChannels">From this many dimensions on, the one before time counts channels.</param>
    public SampleLayout(Call call, int leastRankWithChannels)
    {
        Request request = call.Request;
        double[] shape = request["shape"] is { } given ? JsonValues.ToNumbers(given, "shape") : [call.Samples.Count];
        if (shape.Length == 0 || shape.Any(size => !double.IsInteger(size) || size is < 0 or > 1e15))
        {
            throw JsonValues.WrongType(request["shape"], "shape", "a list of sizes");
        }

        double rows = shape[..^1].Aggregate(1.0, (product, size) => product * size);
        if (call.Job.Reader is null && rows * shape[^1] != call.Samples.Count)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "shape",
                $"\"shape\" holds {rows * shape[^1]} samples, but {call.Samples.Count} were given."
            );
        }

        Limits.CheckSamplesHeld(rows, "The batch", $"Split it.");
        Rows = (int)rows;
        Length = (long)shape[^1];
        Channels = shape.Length >= leastRankWithChannels ? (int)Math.Min(shape[^2], int.MaxValue) : 1;
        RateHz = request.RateHz();
        labels = ForEachChannel(request.Texts("channels"), "channels");
        units = request.Texts("units") is [var only] ? [only] : ForEachChannel(request.Texts("units"), "units");
    }

    public int Rows { get; }

    public int Channels { get; }

    public long Length { get; }

    public double? RateHz { get; }

    public bool DescribesChannels => labels is not null || units is not null;

    public Channel[] Describe()
    {
        if (Channels > Limits.Channels)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                null,
                $"There are {Channels:N0} channels; the limit is {Limits.Channels:N0}. Time must be the last axis."
            );
        }

        return [.. Enumerable.Range(0, Channels).Select(c => new Channel(LabelOf(c), RateHz, UnitOf(c), Length))];
    }

    /// <summary>One item for each channel, or null.</summary>
    public string[]? ForEachChannel(string[]? items, string key)
    {
        if (items is not null && items.Length != Channels)
        {
            throw new InputException(
                DiagnosticCodes.ChannelsDiffer,
                null,
                $"\"{key}\" has {items.Length} items, but there are {Channels} channels. The last axis must be time."
            );
        }

        return items;
    }

    private string LabelOf(int channel) => labels?[channel] ?? Invariant($"ch{channel + 1}");

    private string UnitOf(int channel) => units?[units.Length == 1 ? 0 : channel] ?? "";
}
