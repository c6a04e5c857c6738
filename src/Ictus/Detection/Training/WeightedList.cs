namespace Ictus.Detection;

/// <summary>Items that are drawn in proportion to their weights.</summary>
internal sealed class WeightedList<T>
{
    private readonly IReadOnlyList<T> items;
    private readonly double[] sums;

    public WeightedList(IReadOnlyList<T> items, Func<T, double> weight)
    {
        this.items = items;
        sums = new double[items.Count];
        double sum = 0;
        for (int i = 0; i < sums.Length; i++)
        {
            sum += weight(items[i]);
            sums[i] = sum;
        }
    }

    public int Count => items.Count;

    public T Draw(Rng rng)
    {
        int place = Array.BinarySearch(sums, rng.Uniform(0, sums[^1]));
        return items[Math.Min(place < 0 ? ~place : place, items.Count - 1)];
    }
}
