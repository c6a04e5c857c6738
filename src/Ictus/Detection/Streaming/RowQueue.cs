namespace Ictus.Detection;

/// <summary>Rows of equal length that wait their turn. Once it has grown to its working size, it allocates nothing.</summary>
internal sealed class RowQueue(int width)
{
    private double[] values = new double[4 * width];
    private int capacity = 4,
        head;

    public int Count { get; private set; }

    /// <summary>A row, counted from the oldest.</summary>
    public Span<double> this[int index] => values.AsSpan(((head + index) & (capacity - 1)) * width, width);

    /// <summary>Adds a row with undefined contents, for the caller to fill.</summary>
    public Span<double> Add()
    {
        if (Count == capacity)
        {
            values = [.. values.AsSpan(head * width), .. values.AsSpan(0, head * width), .. values];
            (capacity, head) = (2 * capacity, 0);
        }

        return this[Count++];
    }

    public void RemoveOldest() => (head, Count) = ((head + 1) & (capacity - 1), Count - 1);

    public void Clear() => Count = 0;
}
