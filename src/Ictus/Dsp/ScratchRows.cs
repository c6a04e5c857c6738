using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>Pooled rows of doubles with undefined contents, laid out for vector loops that read some rows and write others.</summary>
internal readonly struct ScratchRows : IDisposable
{
    private const int Line = 8, Page = 512;

    private readonly double[] array;
    private readonly int origin, stride, length;

    public ScratchRows(int rows, int length)
    {
        // Rows that lie a whole number of pages apart compete for cache sets, and loads from one wait for stores to another.
        stride = ((length + Page - 1) / Page * Page) + (Page / rows / Line * Line);
        array = ArrayPool<double>.Shared.Rent(checked((rows * stride) + Line));
        this.length = length;

        // Rows start on a cache line. Should the collector move the array, only speed is lost.
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref MemoryMarshal.GetArrayDataReference(array));
        origin = (int)(-address / sizeof(double) & (Line - 1));
    }

    public Span<double> this[int row] => array.AsSpan(origin + (row * stride), length);

    public void Dispose() => ArrayPool<double>.Shared.Return(array);
}
