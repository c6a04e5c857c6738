namespace Ictus.Detection;

/// <summary>The latest values of a stream, kept sorted so that any quantile is one look-up.</summary>
internal sealed class SlidingRanks(int capacity)
{
    private readonly double[] arrived = new double[capacity],
        sorted = new double[capacity];
    private int next;

    public int Count { get; private set; }

    /// <summary>The value below which <paramref name="share"/> of them lie.</summary>
    public double Quantile(double share) => sorted[(int)(share * Count)];

    public void Add(double value)
    {
        int from = Count < capacity ? Count : Place(arrived[next]),
            to = Place(value);
        if (to > from)
        {
            Array.Copy(sorted, from + 1, sorted, from, --to - from);
        }
        else
        {
            Array.Copy(sorted, to, sorted, to + 1, from - to);
        }

        sorted[to] = arrived[next] = value;
        (next, Count) = ((next + 1) % capacity, Math.Min(Count + 1, capacity));
    }

    // How many values are below this one.
    private int Place(double value)
    {
        int low = 0,
            count = Count;
        for (; count > 1; count -= count / 2)
        {
            low += (count / 2) & -(sorted[low + (count / 2) - 1] < value ? 1 : 0);
        }

        return low + (count == 1 && sorted[low] < value ? 1 : 0);
    }
}
