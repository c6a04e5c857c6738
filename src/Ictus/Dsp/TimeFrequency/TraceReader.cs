using System.Buffers;
using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Dsp;

/// <summary>Reads short spans of a recording's traces in µV. Any number of threads may share it.</summary>
internal sealed class TraceReader
{
    private readonly Recording recording;
    private readonly TraceSource[] traces;
    private readonly Group[] groups;

    public TraceReader(Recording recording, IEnumerable<TraceSource> traces)
    {
        this.recording = recording;
        this.traces = [.. traces];
        groups =
        [
            .. Enumerable
                .Range(0, TraceCount)
                .GroupBy(trace => (RateHz(trace), PlusChannel(trace).SampleCount))
                .Select(alike => GroupOf([.. alike])),
        ];
    }

    public int TraceCount => traces.Length;

    public double RateHz(int trace) => PlusChannel(trace).RateHz!.Value;

    /// <summary>Passes on each trace's samples within a time, in one piece for each stretch between gaps.</summary>
    public void Read(Interval time, Action<TracePiece> take)
    {
        foreach (Group group in groups)
        {
            double rateHz = RateHz(group.Traces[0]);
            foreach (Stretch stretch in group.Stretches)
            {
                long SampleAt(double seconds) =>
                    (long)Math.Clamp(Math.Round((seconds - stretch.StartSeconds) * rateHz), 0, stretch.SampleCount);

                long first = SampleAt(time.StartSeconds);
                long count = SampleAt(time.EndSeconds) - first;
                if (count > 0)
                {
                    var part = new Stretch(stretch.StartSeconds + (first / rateHz), stretch.FirstSample + first, count);
                    Read(group, part, take);
                }
            }
        }
    }

    private Channel PlusChannel(int trace) => recording.Channels[traces[trace].Plus];

    private Group GroupOf(int[] members)
    {
        int[] channels =
        [
            .. members.SelectMany(trace => new[] { traces[trace].Plus, traces[trace].Minus }).OfType<int>().Distinct(),
        ];
        return new Group(members, channels, recording.Stretches(channels[0]));
    }

    private void Read(Group group, Stretch part, Action<TracePiece> take)
    {
        // The buffer holds one trace, and after it each channel of the group.
        int count = (int)part.SampleCount;
        double[] buffer = ArrayPool<double>.Shared.Rent((group.Channels.Length + 1) * count);
        Memory<double>[] channels = [.. group.Channels.Select((_, i) => buffer.AsMemory((i + 1) * count, count))];
        recording.ReadBlock(group.Channels, part.FirstSample, channels);

        Span<double> Samples(int channel) => channels[Array.IndexOf(group.Channels, channel)].Span;
        double Scale(int channel) => recording.Channels[channel].MicrovoltsPerUnit ?? 1;

        Span<double> microvolts = buffer.AsSpan(0, count);
        foreach (int trace in group.Traces)
        {
            int plus = traces[trace].Plus;
            TensorPrimitives.Multiply(Samples(plus), Scale(plus), microvolts);
            if (traces[trace].Minus is { } minus)
            {
                TensorPrimitives.MultiplyAdd(Samples(minus), -Scale(minus), microvolts, microvolts);
            }

            take(new TracePiece(trace, part.StartSeconds, RateHz(trace), microvolts));
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    /// <summary>Traces of one rate and length, whose channels are read together.</summary>
    private sealed record Group(int[] Traces, int[] Channels, IReadOnlyList<Stretch> Stretches);
}
