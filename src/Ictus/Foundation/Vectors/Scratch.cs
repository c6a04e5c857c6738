using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus;

/// <summary>
/// Working memory with undefined contents that starts on a cache line, given back by <c>using</c>.
/// Unlike <see cref="Rented{T}"/> it keeps huge buffers out of the pool, which would round them up and hold on to them.
/// </summary>
internal readonly unsafe ref struct Scratch
{
    public const int DoublesPerLine = 8;

    private const int MaxPooledLength = (1 << 20) - DoublesPerLine;

    private readonly double[]? pooled;
    private readonly double* native;

    public Scratch(int length)
    {
        if (length > MaxPooledLength)
        {
            // glibc's aligned allocation does not reuse a freed block of the same size, so the process would grow with
            // every call.
            native = (double*)NativeMemory.Alloc((nuint)length + DoublesPerLine, sizeof(double));
            Span = new Span<double>(native + AlignmentOffset(ref *native), length);
            return;
        }

        pooled = ArrayPool<double>.Shared.Rent(length + DoublesPerLine);
        Span = pooled.AsSpan(AlignmentOffset(ref pooled[0]), length);
    }

    public Span<double> Span { get; }

    /// <summary>
    /// The least number of doubles from <paramref name="length"/> on that fills whole cache lines, and so whole
    /// vectors.
    /// </summary>
    public static int WholeLines(int length) => (length + DoublesPerLine - 1) & -DoublesPerLine;

    /// <summary>A new array of zeros that starts on a cache line, for working memory that becomes a result.</summary>
    public static Memory<double> AllocateAligned(int length)
    {
        var array = new double[length + DoublesPerLine];
        return array.AsMemory(AlignmentOffset(ref array[0]), length);
    }

    /// <summary>As <see cref="AllocateAligned"/>, with undefined contents.</summary>
    public static Memory<double> AllocateUninitialized(int length)
    {
        double[] array = GC.AllocateUninitializedArray<double>(length + DoublesPerLine);
        return array.AsMemory(AlignmentOffset(ref array[0]), length);
    }

    public void Dispose()
    {
        if (pooled is null)
        {
            NativeMemory.Free(native);
        }
        else
        {
            ArrayPool<double>.Shared.Return(pooled);
        }
    }

    // If the collector moves an array, only the alignment is lost.
    private static int AlignmentOffset(ref double start) =>
        (int)(-((nint)Unsafe.AsPointer(ref start) / sizeof(double)) & (DoublesPerLine - 1));
}
