namespace Ictus.Reports.Drawing;

/// <summary>Min-max decimation for drawing. Taking every n-th sample would lose spikes.</summary>
internal static class Thinning
{
    /// <summary>
    /// Cuts the samples into equal buckets and gives the indices of the lowest and the highest of each, in time order;
    /// every place if there are no more than two a bucket. NaN is picked only from a bucket that holds nothing else.
    /// </summary>
    public static int[] Peaks(ReadOnlySpan<double> samples, int buckets)
    {
        if (samples.Length <= 2 * buckets)
        {
            return [.. Enumerable.Range(0, samples.Length)];
        }

        int[] indices = new int[2 * buckets];
        for (int bucket = 0; bucket < buckets; bucket++)
        {
            int start = (int)((long)bucket * samples.Length / buckets);
            int end = (int)((bucket + 1L) * samples.Length / buckets);
            int lowest = start;
            int highest = start;
            for (int i = start + 1; i < end; i++)
            {
                lowest = samples[i] < samples[lowest] || double.IsNaN(samples[lowest]) ? i : lowest;
                highest = samples[i] >= samples[highest] || double.IsNaN(samples[highest]) ? i : highest;
            }

            indices[2 * bucket] = Math.Min(lowest, highest);
            indices[(2 * bucket) + 1] = Math.Max(lowest, highest);
        }

        return indices;
    }
}
