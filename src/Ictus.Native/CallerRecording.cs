using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>A recording whose samples the caller holds, or reads in blocks.</summary>
internal sealed class CallerRecording : Recording
{
    private readonly Numbers samples;
    private readonly BlockSource? reader;
    private readonly SampleLayout layout;
    private readonly WarningList warnings;

    public CallerRecording(Call call)
    {
        Name = call.Request.Text("name") ?? "The array";
        samples = call.Samples;
        reader = call.Job.Reader;
        layout = new SampleLayout(call, SampleLayout.RankOfChannels);
        if (layout.Rows != layout.Channels)
        {
            throw JsonValues.WrongType(call.Request["shape"], "shape", "the channels and the samples");
        }

        warnings = new WarningList(Name);
        Channels = StatedKinds.Complete(Describe(call.Request), warnings);
    }

    public override string Name { get; }

    public override string Format => "memory";

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds => layout.Length / layout.RateHz;

    public override IReadOnlyList<Diagnostic> Diagnostics => warnings.All;

    public override IReadOnlyList<string> Warnings => [.. Diagnostics.Select(warning => warning.Message)];

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        double[] values = new double[destination.Length];
        ReadBlock([channel], firstSample, [values]);
        values.CopyTo(destination);
    }

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        if (channels.IsEmpty || destinations[0].IsEmpty)
        {
            return;
        }

        if (reader is not null)
        {
            reader.Read(channels, firstSample, destinations);
            return;
        }

        for (int i = 0; i < channels.Length; i++)
        {
            long start = (channels[i] * layout.Length) + firstSample;
            samples.Slice(start, destinations[i].Length).CopyTo(destinations[i].Span);
        }
    }

    private static Channel OfKind(Channel channel, string? kind) =>
        kind switch
        {
            null => channel,
            "eeg" => channel.StatedAs(ChannelKind.Eeg),
            "intracranial" => channel.StatedAs(ChannelKind.Eeg) with { Site = ChannelSite.Intracranial },
            _ => channel.StatedAs(ChannelKind.Other),
        };

    private Channel[] Describe(Request request)
    {
        string[]? kinds = layout.ForEachChannel(request.Texts("kinds"), "kinds");
        string[] bads = request.Texts("bads") ?? [];
        return
        [
            .. layout
                .Describe()
                .Select((channel, c) => OfKind(channel, kinds?[c]) with { IsBad = bads.Contains(channel.Label) }),
        ];
    }
}
