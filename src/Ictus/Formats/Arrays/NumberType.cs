using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Ictus.Formats;

/// <summary>How the numbers of an array are stored.</summary>
/// <param name="Kind">
/// NumPy's letter: <c>f</c> for floating point, <c>i</c> for signed and <c>u</c> for unsigned integers.
/// </param>
/// <param name="Bytes">The size of one.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct NumberType(char Kind, int Bytes, bool IsBigEndian)
{
    /// <summary>No deflate stream unpacks to more than this many times its size.</summary>
    public const int MaxDeflateRatio = 1032;

    private const int NumbersPerBlock = 1 << 14;

    public bool IsKnown => (Kind, Bytes) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8);

    public double[] Read(Stream stream, int count)
    {
        double[] values = GC.AllocateUninitializedArray<double>(count);
        bool needsSwap = IsBigEndian == BitConverter.IsLittleEndian;
        using var block = new Rented<byte>(Math.Min(count, NumbersPerBlock) * Bytes);
        for (int done = 0; done < count; done += NumbersPerBlock)
        {
            Span<double> part = values.AsSpan(done, Math.Min(NumbersPerBlock, count - done));
            Span<byte> stored = block.Span[..(part.Length * Bytes)];
            stream.ReadExactly(stored);
            for (int at = 0; needsSwap && at < stored.Length; at += Bytes)
            {
                stored.Slice(at, Bytes).Reverse();
            }

            Widen(stored, part);
        }

        return values;
    }

    private static void Widen<T>(ReadOnlySpan<byte> stored, Span<double> values)
        where T : struct, INumberBase<T> =>
        TensorPrimitives.ConvertTruncating(MemoryMarshal.Cast<byte, T>(stored), values);

    private void Widen(ReadOnlySpan<byte> stored, Span<double> values)
    {
        Action<ReadOnlySpan<byte>, Span<double>> widen = (Kind, Bytes) switch
        {
            ('f', 8) => Widen<double>,
            ('f', 4) => Widen<float>,
            ('f', _) => Widen<Half>,
            ('i', 8) => Widen<long>,
            ('i', 4) => Widen<int>,
            ('i', 2) => Widen<short>,
            ('i', _) => Widen<sbyte>,
            (_, 8) => Widen<ulong>,
            (_, 4) => Widen<uint>,
            (_, 2) => Widen<ushort>,
            _ => Widen<byte>,
        };
        widen(stored, values);
    }
}
