using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Applies <see cref="GapFilling"/> to NaN and infinity in a file that is read in parts.</summary>
internal sealed class MissingSamples(string path, RecordingParts parts, ReadOptions options)
{
    private const int SamplesPerBlock = 1 << 18;
    private const int MinMargin = 64;
    private const int MaxMargin = 1 << 20;

    /// <summary>Counts them in the whole file.</summary>
    public long Count()
    {
        int[] channels = [.. Enumerable.Range(0, parts.Channels.Count)];
        int blockLength = SamplesPerBlock / channels.Length;
        double[] block = new double[blockLength * channels.Length];
        long count = 0;
        for (long first = 0; first < parts.Samples.SampleCount; first += blockLength)
        {
            int length = (int)Math.Min(blockLength, parts.Samples.SampleCount - first);
            parts.Samples.Read(channels, first, [.. channels.Select(c => block.AsMemory(c * length, length))]);
            count += block.Take(length * channels.Length).Count(value => !double.IsFinite(value));
        }

        return count;
    }

    /// <summary>Bridges those in a part as if the whole channel had been read.</summary>
    /// <exception cref="InputException">Bridging was not asked for, or too many are missing in a row.</exception>
    public void Bridge(int channel, long firstSample, Span<double> values)
    {
        // The margin is longer than any run that is bridged, so a run that touches the part is seen with both ends.
        Channel info = parts.Channels[channel];
        int margin = (int)Math.Clamp(info.RateHz.GetValueOrDefault(), MinMargin, MaxMargin);
        int before = (int)Math.Min(margin, firstSample);
        int after = (int)Math.Min(margin, info.SampleCount - firstSample - values.Length);
        double[] wider = new double[before + values.Length + after];
        parts.Samples.Read(channel, firstSample - before, wider);

        // Runs that lie wholly in the margins are none of this part's concern.
        int start = Math.Max(0, Array.FindLastIndex(wider, before, double.IsFinite));
        int lastFinite = Array.FindIndex(wider, before + values.Length - 1, double.IsFinite);
        int end = lastFinite < 0 ? wider.Length : lastFinite + 1;
        long firstNumber = firstSample - before + start + 1;
        GapFilling.Apply(wider.AsSpan(start..end), info.RateHz, options, path, i =>
            Invariant($"{path}: sample {firstNumber + i} of channel \"{info.Label}\" is {wider[start + i]}.")
        );
        wider.AsSpan(before, values.Length).CopyTo(values);
    }
}
