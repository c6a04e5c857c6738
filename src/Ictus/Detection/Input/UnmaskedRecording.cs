using System.Buffers;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// A prepared recording whose faults still show. A filter rounds off saturation, and a pair hides that one of its
/// electrodes is flat, so such a second would pass for EEG. Here it holds the faulty electrode's own samples.
/// </summary>
internal sealed class UnmaskedRecording : RecordingView
{
    private readonly Recording electrodes;
    private readonly int[][] inputsOf;

    private UnmaskedRecording(PreparedRecording prepared)
        : base(prepared)
    {
        electrodes = prepared.Electrodes;
        inputsOf = [.. Enumerable.Range(0, Channels.Count).Select(channel => InputsOf(prepared.Montage, channel))];
    }

    /// <summary>The recording itself, unless it has a montage or a filter.</summary>
    public static Recording Of(Recording recording) =>
        recording
            is PreparedRecording
            {
                Preparation: { Montage: not null } or { NotchHz: not null } or { HasBand: true }
            } prepared
            ? new UnmaskedRecording(prepared)
            : recording;

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        double[] samples = new double[destination.Length];
        ReadBlock([channel], firstSample, [samples]);
        samples.CopyTo(destination);
    }

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        Source.ReadBlock(channels, firstSample, destinations);
        if (channels.IsEmpty || destinations[0].IsEmpty)
        {
            return;
        }

        // Whole seconds are judged, so that the verdict does not depend on where a block ends.
        Channel info = Channels[channels[0]];
        int second = (int)Math.Max(1, Math.Round(info.RateHz.GetValueOrDefault()));
        long endSample = firstSample + destinations[0].Length;
        long first = firstSample / second * second;
        int length = (int)(Math.Min(info.SampleCount, (endSample + second - 1) / second * second) - first);

        int[] inputs = [.. channels.ToArray().SelectMany(channel => inputsOf[channel]).Distinct().Order()];
        double[] buffer = ArrayPool<double>.Shared.Rent(inputs.Length * length);
        Memory<double>[] stored = [.. inputs.Select((_, i) => buffer.AsMemory(i * length, length))];
        electrodes.ReadBlock(inputs, first, stored);
        for (int c = 0; c < channels.Length; c++)
        {
            foreach (int input in inputsOf[channels[c]])
            {
                ReadOnlySpan<double> samples = stored[Array.BinarySearch(inputs, input)].Span;
                ShowFaults(
                    input,
                    samples,
                    second,
                    Channels[channels[c]],
                    (int)(firstSample - first),
                    destinations[c].Span
                );
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    // One electrode among the many of an average does not spoil it.
    private static int[] InputsOf(DerivedRecording? montage, int channel) =>
        montage?[channel] switch
        {
            { Plus: { } plus, Minus: [int minus] } => [minus, plus],
            { Plus: { } plus } => [plus],
            _ => [channel],
        };

    /// <summary>
    /// Copies an electrode's faulty seconds into a trace that begins <paramref name="offset"/> samples later.
    /// </summary>
    private void ShowFaults(
        int input,
        ReadOnlySpan<double> samples,
        int second,
        Channel output,
        int offset,
        Span<double> trace
    )
    {
        Channel electrode = electrodes.Channels[input];
        double microvoltsPerUnit = electrode.MicrovoltsPerUnit ?? 1;
        double scale = microvoltsPerUnit / (output.MicrovoltsPerUnit ?? 1);
        for (int start = 0; start < samples.Length; start += second)
        {
            int end = Math.Min(start + second, samples.Length);
            bool isWhole = end - start == second;
            if (!isWhole || SignalQuality.OfChannel(samples[start..end], electrode, microvoltsPerUnit) is null)
            {
                continue;
            }

            for (int i = Math.Max(start, offset); i < Math.Min(end, offset + trace.Length); i++)
            {
                trace[i - offset] = samples[i] * scale;
            }
        }
    }
}
