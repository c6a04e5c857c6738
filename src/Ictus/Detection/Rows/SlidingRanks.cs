namespace Ictus.Detection;

/// <summary>The latest values of a stream, kept sorted so that any quantile is one look-up.</summary>
internal sealed class SlidingRanks(int capacity)
{
    private readonly double[] arrived = new double[capacity];
    private readonly double[] sorted = new double[capacity];
    private int next;

    public int Count { get; private set; }

    /// <summary>The value below which <paramref name="share"/> of them lie.</summary>
    public double Quantile(double share) => sorted[(int)(share * Count)];

    public void Add(double value)
    {
        // The oldest value leaves a hole, and the values between it and the new one's place move by one.
        int hole = Count < capacity ? Count : CountBelow(arrived[next]);
        int place = CountBelow(value);
        if (place > hole)
        {
            place--;
            Array.Copy(sorted, hole + 1, sorted, hole, place - hole);
        }
        else
        {
            Array.Copy(sorted, place, sorted, place + 1, hole - place);
        }

        sorted[place] = value;
        arrived[next] = value;
        next = (next + 1) % capacity;
        Count = Math.Min(Count + 1, capacity);
    }

    // Branchless binary search.
    private int CountBelow(double value)
    {
        int low = 0;
        int count = Count;
        for (; count > 1; count -= count / 2)
        {
            low += (count / 2) & -(sorted[low + (count / 2) - 1] < value ? 1 : 0);
        }

        return low + (count == 1 && sorted[low] < value ? 1 : 0);
    }
}
