using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ictus.Dsp;

/// <summary>
/// Lists the indices of the set bits of some words. Each way writes spare entries instead of looping over the bits,
/// because a mispredicted loop exit costs more.
/// </summary>
internal static class SetBits
{
    /// <summary>How many entries past the last index <see cref="List"/> may overwrite.</summary>
    public const int Overrun = 16;

    private const int BitsPerWord = 64;

    /// <summary>Up to this many set bits a word, on average, are faster to find one by one than byte by byte.</summary>
    private const int FewPerWord = 4;

    /// <summary>For each byte, the indices of its set bits, one in each byte of the entry.</summary>
    private static readonly ulong[] IndicesOfByte = ListIndicesOfBytes();

    /// <summary>Writes the indices in ascending order, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int List(ReadOnlySpan<ulong> words, ref int indices)
    {
        if (Lanes512.IsSupported && Avx512Vbmi2.IsSupported)
        {
            return ListByWords(words, ref indices);
        }

        int count = 0;
        foreach (ulong word in words)
        {
            count += BitOperations.PopCount(word);
        }

        if (Avx2.IsSupported && count > FewPerWord * words.Length)
        {
            ListByBytes(words, ref indices);
        }
        else
        {
            ListOneByOne(words, ref indices);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListByWords(ReadOnlySpan<ulong> words, ref int indices)
    {
        Vector512<byte> bitNumbers = Vector512<byte>.Indices;
        Vector512<byte> byteOfBit = bitNumbers >>> 3;
        Vector512<byte> bitInByte = Vector512.Create(0x80402010_08040201).AsByte();
        Vector512<int> start = default;
        nuint count = 0;
        foreach (ref readonly ulong word in words)
        {
            Vector512<byte> bytes = Avx512BW.Shuffle(Vector512.Create(word).AsByte(), byteOfBit);
            Vector512<byte> isSet = Vector512.Equals(bytes & bitInByte, bitInByte);
            Vector512<byte> found = Avx512Vbmi2.Compress(bitNumbers, isSet, bitNumbers);
            nuint at = count;
            count += (nuint)ulong.PopCount(word);
            do
            {
                (start + Avx512F.ConvertToVector512Int32(found.GetLower().GetLower())).StoreUnsafe(ref indices, at);
                found = Avx512F.AlignRight32(found.AsInt32(), found.AsInt32(), 4).AsByte();
                at += (nuint)Vector512<int>.Count;
            } while (at < count);
            start += Vector512.Create(BitsPerWord);
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ListByBytes(ReadOnlySpan<ulong> words, ref int next)
    {
        ref ulong table = ref IndicesOfByte[0];
        Vector256<int> start = default;
        Vector256<int> eight = Vector256.Create(8);
        foreach (uint bits in MemoryMarshal.Cast<ulong, uint>(words))
        {
            next = ref AppendByte(bits & 0xFF, start, ref table, ref next);
            start += eight;
            next = ref AppendByte((bits >> 8) & 0xFF, start, ref table, ref next);
            start += eight;
            next = ref AppendByte((bits >> 16) & 0xFF, start, ref table, ref next);
            start += eight;
            next = ref AppendByte(bits >> 24, start, ref table, ref next);
            start += eight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int AppendByte(uint bits, Vector256<int> start, ref ulong table, ref int next)
    {
        Vector128<byte> offsets = Vector128.CreateScalarUnsafe(Unsafe.Add(ref table, bits)).AsByte();
        (start + Avx2.ConvertToVector256Int32(offsets)).StoreUnsafe(ref next);
        return ref Unsafe.Add(ref next, (uint)BitOperations.PopCount(bits));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ListOneByOne(ReadOnlySpan<ulong> words, ref int next)
    {
        int start = 0;
        foreach (ulong word in words)
        {
            ref int end = ref Unsafe.Add(ref next, (uint)BitOperations.PopCount(word));
            ulong bits = word;
            do
            {
                next = start + TakeLowest(ref bits);
                Unsafe.Add(ref next, 1) = start + TakeLowest(ref bits);
                Unsafe.Add(ref next, 2) = start + TakeLowest(ref bits);
                Unsafe.Add(ref next, 3) = start + TakeLowest(ref bits);
                next = ref Unsafe.Add(ref next, 4);
            } while (bits != 0);
            next = ref end;
            start += BitsPerWord;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeLowest(ref ulong bits)
    {
        int index = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return index;
    }

    private static ulong[] ListIndicesOfBytes()
    {
        ulong[] indices = new ulong[256];
        for (int bits = 1; bits < indices.Length; bits++)
        {
            indices[bits] = (indices[bits & (bits - 1)] << 8) | (uint)BitOperations.TrailingZeroCount(bits);
        }

        return indices;
    }
}
