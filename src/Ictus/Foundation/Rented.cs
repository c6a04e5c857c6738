using System.Buffers;
using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>A pooled scratch buffer with undefined contents, given back by <c>using</c>.</summary>
internal readonly ref struct Rented<T>(int length)
{
    private const int CacheLineBytes = 64;

    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    /// <summary>The part of <see cref="Span"/> from its first cache line on, until the collector moves it.</summary>
    public unsafe Span<T> AlignedSpan =>
        Span[((int)(-(nint)Unsafe.AsPointer(ref array[0]) & (CacheLineBytes - 1)) / Unsafe.SizeOf<T>())..];

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
