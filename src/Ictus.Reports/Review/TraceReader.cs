using System.Buffers;
using System.Numerics.Tensors;
using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>Reads the traces of a montage in µV, a short time at once. Any number of threads may share it.</summary>
internal sealed class TraceReader
{
    private readonly Recording recording;
    private readonly Group[] groups;

    public TraceReader(Recording recording, IReadOnlyList<Derivation> traces)
    {
        (this.recording, Traces) = (recording, traces);
        groups =
        [
            .. from trace in Enumerable.Range(0, traces.Count)
            group trace by (RateHz(trace), recording.Channels[traces[trace].Plus].SampleCount) into alike
            let channels = alike
                .SelectMany(trace => (int?[])[traces[trace].Plus, traces[trace].Minus])
                .OfType<int>()
                .Distinct()
                .ToArray()
            select new Group([.. alike], channels, recording.Stretches(channels[0])),
        ];
    }

    public IReadOnlyList<Derivation> Traces { get; }

    public double RateHz(int trace) => recording.Channels[Traces[trace].Plus].RateHz!.Value;

    /// <summary>Hands over each trace's samples within <paramref name="time"/>, in one piece for each run between gaps.</summary>
    public void Read(Interval time, Action<TracePiece> take)
    {
        foreach (Group group in groups)
        {
            double rateHz = RateHz(group.Traces[0]);
            foreach (Stretch stretch in group.Stretches)
            {
                long At(double seconds) =>
                    (long)Math.Clamp(Math.Round((seconds - stretch.StartSeconds) * rateHz), 0, stretch.SampleCount);
                (long first, long end) = (At(time.StartSeconds), At(time.EndSeconds));
                if (end > first)
                {
                    Read(
                        group,
                        new Stretch(stretch.StartSeconds + (first / rateHz), stretch.FirstSample + first, end - first),
                        take
                    );
                }
            }
        }
    }

    private void Read(Group group, Stretch part, Action<TracePiece> take)
    {
        int count = (int)part.SampleCount;
        double[] buffer = ArrayPool<double>.Shared.Rent((group.Channels.Length + 1) * count);
        Memory<double>[] channels = [.. group.Channels.Select((_, i) => buffer.AsMemory((i + 1) * count, count))];
        recording.ReadBlock(group.Channels, part.FirstSample, channels);

        Span<double> Samples(int channel) => channels[Array.IndexOf(group.Channels, channel)].Span;
        double Scale(int channel) => recording.Channels[channel].MicrovoltsPerUnit ?? 1;

        Span<double> samples = buffer.AsSpan(0, count);
        foreach (int trace in group.Traces)
        {
            TensorPrimitives.Multiply(Samples(Traces[trace].Plus), Scale(Traces[trace].Plus), samples);
            if (Traces[trace].Minus is { } minus)
            {
                TensorPrimitives.MultiplyAdd(Samples(minus), -Scale(minus), samples, samples);
            }

            take(new TracePiece(trace, part.StartSeconds, RateHz(trace), samples));
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    /// <summary>Traces of one rate, whose channels are read together.</summary>
    private sealed record Group(int[] Traces, int[] Channels, IReadOnlyList<Stretch> Stretches);
}
