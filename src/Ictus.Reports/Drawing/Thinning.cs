namespace Ictus.Reports.Drawing;

/// <summary>Picks the samples that a drawing needs. Taking every n-th would lose spikes, which are what a reader looks for.</summary>
internal static class Thinning
{
    /// <summary>
    /// Cuts the samples into equal buckets and gives the places of the lowest and the highest of each, in time order;
    /// every place if there are no more than two a bucket. NaN is picked only from a bucket that holds nothing else.
    /// </summary>
    public static int[] Peaks(ReadOnlySpan<double> samples, int buckets)
    {
        if (samples.Length <= 2 * buckets)
        {
            return [.. Enumerable.Range(0, samples.Length)];
        }

        int[] places = new int[2 * buckets];
        for (int bucket = 0; bucket < buckets; bucket++)
        {
            int start = (int)((long)bucket * samples.Length / buckets),
                end = (int)((bucket + 1L) * samples.Length / buckets);
            int lowest = start,
                highest = start;
            for (int i = start + 1; i < end; i++)
            {
                lowest = samples[i] < samples[lowest] || double.IsNaN(samples[lowest]) ? i : lowest;
                highest = samples[i] >= samples[highest] || double.IsNaN(samples[highest]) ? i : highest;
            }

            (places[2 * bucket], places[(2 * bucket) + 1]) = (Math.Min(lowest, highest), Math.Max(lowest, highest));
        }

        return places;
    }
}
