using System.Buffers;
using System.Runtime.InteropServices;

namespace Ictus.Native;

/// <summary>An array outside the managed heap, seen as rows of one length. It may be too long for a span.</summary>
internal readonly unsafe struct Numbers(double* first, long count)
{
    public double* First => first;

    public long Count => first is null ? 0 : count;

    public static Numbers Allocate(long count)
    {
        double* first = (double*)NativeMemory.Alloc((nuint)count, sizeof(double));
        LargeArray.AskForHugePages(first, count);
        return new Numbers(first, count);
    }

    public void Free() => NativeMemory.Free(first);

    public Span<double> Row(long index, int length) => Slice(index * length, length);

    public Span<double> Slice(long start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + length, Count);
        return new Span<double>(first + start, length);
    }

    /// <summary>A row in the form that a signal can hold, without a copy.</summary>
    public ReadOnlyMemory<double> RowAsMemory(long index, int length) => new RowMemory(this, index, length).Memory;

    private sealed class RowMemory(Numbers numbers, long index, int length) : MemoryManager<double>
    {
        public override Span<double> GetSpan() => numbers.Row(index, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(numbers.First + (index * length) + elementIndex);

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
