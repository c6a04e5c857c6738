namespace Ictus.Detection;

/// <summary>
/// A ring buffer of rows of equal length. Once it has grown to its working size, it allocates nothing.
/// </summary>
internal sealed class RowQueue<T>(int width)
{
    // Always a power of two, so that a mask wraps an index.
    private int capacity = 4;
    private T[] values = new T[4 * width];
    private int head;

    public int Count { get; private set; }

    /// <summary>A row, counted from the oldest.</summary>
    public Span<T> this[int index] => values.AsSpan(((head + index) & (capacity - 1)) * width, width);

    /// <summary>Adds a row with undefined contents, for the caller to fill.</summary>
    public Span<T> Add()
    {
        if (Count == capacity)
        {
            values = [.. values.AsSpan(head * width), .. values.AsSpan(0, head * width), .. values];
            capacity *= 2;
            head = 0;
        }

        Count++;
        return this[Count - 1];
    }

    public void RemoveOldest()
    {
        head = (head + 1) & (capacity - 1);
        Count--;
    }

    /// <summary>Moves all rows to the end of another queue of the same width.</summary>
    public void MoveTo(RowQueue<T> other)
    {
        if (other.Count > 0)
        {
            for (; Count > 0; RemoveOldest())
            {
                this[0].CopyTo(other.Add());
            }

            return;
        }

        // The usual case needs no copy.
        (values, other.values) = (other.values, values);
        (capacity, other.capacity) = (other.capacity, capacity);
        (head, other.head) = (other.head, head);
        other.Count = Count;
        Count = 0;
    }

    public void Clear() => Count = 0;
}
