using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>
/// Working memory with undefined contents that starts on a cache line, given back by <c>using</c>.
/// Unlike <see cref="Rented{T}"/> it keeps huge buffers out of the pool, which would round them up and hold on to them.
/// </summary>
internal readonly unsafe ref struct Scratch
{
    private const int Line = 8;
    private const int MostPooled = (1 << 20) - Line;

    private readonly double[]? pooled;
    private readonly void* native;

    public Scratch(int length)
    {
        if (length > MostPooled)
        {
            native = NativeMemory.AlignedAlloc((nuint)length * sizeof(double), Line * sizeof(double));
            Span = new Span<double>(native, length);
            return;
        }

        // If the collector moves the array, only the alignment is lost.
        pooled = ArrayPool<double>.Shared.Rent(length + Line);
        nint address = (nint)Unsafe.AsPointer(ref pooled[0]) / sizeof(double);
        Span = pooled.AsSpan((int)(-address & (Line - 1)), length);
    }

    public Span<double> Span { get; }

    /// <summary>The least number of doubles from <paramref name="length"/> on that fills whole cache lines, and so whole vectors.</summary>
    public static int WholeLines(int length) => (length + Line - 1) & -Line;

    public void Dispose()
    {
        if (pooled is null)
        {
            NativeMemory.AlignedFree(native);
        }
        else
        {
            ArrayPool<double>.Shared.Return(pooled);
        }
    }
}
