using System.Buffers;

namespace Ictus;

/// <summary>A pooled scratch buffer with undefined contents, given back by <c>using</c>.</summary>
internal readonly ref struct Rented<T>(int length)
{
    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
