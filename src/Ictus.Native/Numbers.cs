using System.Buffers;

namespace Ictus.Native;

/// <summary>An array outside the managed heap, seen as rows of one length. It may be too long for a span.</summary>
internal readonly unsafe struct Numbers(double* first, long count)
{
    public double* First => first;

    public long Count => first is null ? 0 : count;

    public Span<double> Row(long index, int length) => Slice(index * length, length);

    public Span<double> Slice(long start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + length, Count);
        return new Span<double>(first + start, length);
    }

    /// <summary>A row in the form that a signal can hold, without a copy.</summary>
    public ReadOnlyMemory<double> RowAsMemory(long index, int length)
    {
        fixed (double* row = Row(index, length))
        {
            return new RowMemory(row, length).Memory;
        }
    }

    private sealed class RowMemory(double* row, int length) : MemoryManager<double>
    {
        public override Span<double> GetSpan() => new(row, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(row + elementIndex);

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
