using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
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

    private delegate void Decoder(
        ReadOnlySpan<byte> stored,
        int first,
        int step,
        SampleScale scale,
        Span<double> values
    );

    public bool IsKnown => (Kind, Bytes) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8);

    public bool IsFloat => Kind == 'f';

    /// <summary>The type of numbers in this machine's memory.</summary>
    public static NumberType InMemory(char kind, int bytes) => new(kind, bytes, !BitConverter.IsLittleEndian);

    /// <summary>
    /// The values of the lowest and highest 16-bit number; wider types are never filled by a recorder.
    /// </summary>
    public (double Lowest, double Highest)? RangeOf(SampleScale scale)
    {
        if (IsFloat || Bytes != 2)
        {
            return null;
        }

        double one = scale.Apply(Kind == 'u' ? ushort.MinValue : short.MinValue);
        double other = scale.Apply(Kind == 'u' ? ushort.MaxValue : short.MaxValue);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    public double[] Read(Stream stream, int count)
    {
        double[] values = GC.AllocateUninitializedArray<double>(count);
        using var block = new Rented<byte>(Math.Min(count, NumbersPerBlock) * Bytes);
        for (int done = 0; done < count; done += NumbersPerBlock)
        {
            Span<double> part = values.AsSpan(done, Math.Min(NumbersPerBlock, count - done));
            Span<byte> stored = block.Span[..(part.Length * Bytes)];
            stream.ReadExactly(stored);
            ToMachineOrder(stored);
            Decode(stored, 0, 1, SampleScale.None, part);
        }

        return values;
    }

    /// <summary>Reverses the bytes of each number in place, if this machine has the other order.</summary>
    public void ToMachineOrder(Span<byte> stored)
    {
        if (IsBigEndian != BitConverter.IsLittleEndian)
        {
            return;
        }

        switch (Bytes)
        {
            case 2:
                Span<short> shorts = MemoryMarshal.Cast<byte, short>(stored);
                BinaryPrimitives.ReverseEndianness(shorts, shorts);
                break;
            case 4:
                Span<int> ints = MemoryMarshal.Cast<byte, int>(stored);
                BinaryPrimitives.ReverseEndianness(ints, ints);
                break;
            case 8:
                Span<long> longs = MemoryMarshal.Cast<byte, long>(stored);
                BinaryPrimitives.ReverseEndianness(longs, longs);
                break;
        }
    }

    /// <summary>Scales every <paramref name="step"/>th number. They must be in the machine's order.</summary>
    /// <param name="stored">The numbers.</param>
    /// <param name="first">The index of the first that is wanted.</param>
    /// <param name="step">From one that is wanted to the next.</param>
    /// <param name="scale">From stored numbers to values.</param>
    /// <param name="values">Is filled.</param>
    public void Decode(ReadOnlySpan<byte> stored, int first, int step, SampleScale scale, Span<double> values)
    {
        Decoder decode = (Kind, Bytes) switch
        {
            ('f', 8) => Decode<double>,
            ('f', 4) => Decode<float>,
            ('f', _) => Decode<Half>,
            ('i', 8) => Decode<long>,
            ('i', 4) => Decode<int>,
            ('i', 2) => Decode<short>,
            ('i', _) => Decode<sbyte>,
            (_, 8) => Decode<ulong>,
            (_, 4) => Decode<uint>,
            (_, 2) => Decode<ushort>,
            _ => Decode<byte>,
        };
        decode(stored, first, step, scale, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decode<T>(
        ReadOnlySpan<byte> stored,
        int first,
        int step,
        SampleScale scale,
        Span<double> values
    )
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(stored)[first..];
        if (step == 1 && scale == SampleScale.None)
        {
            TensorPrimitives.ConvertTruncating(numbers[..values.Length], values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = scale.Apply(double.CreateTruncating(numbers[i * step]));
        }
    }
}
