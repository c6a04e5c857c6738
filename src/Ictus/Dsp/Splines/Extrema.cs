using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ictus.Dsp;

/// <summary>
/// The interior maxima and minima of a signal, which alternate. A plateau counts once, at its centre.
/// </summary>
/// <param name="Count">How many there are.</param>
/// <param name="HasPlateau">Whether some may lie between two samples.</param>
internal readonly record struct Extrema(int Count, bool HasPlateau)
{
    /// <summary>How many entries past the last extremum <see cref="Find"/> may overwrite.</summary>
    public const int Overrun = 8;

    /// <summary>For each byte, the indices of its set bits, one in each byte of the entry.</summary>
    private static readonly ulong[] SetBitIndices = ListSetBitIndices();

    /// <summary>Lists the extrema in time order.</summary>
    /// <param name="signal">The samples, whose peak is about 1.</param>
    /// <param name="indices">Receives the first sample at or after each extremum.</param>
    /// <param name="positions">
    /// Receives where each is, in samples: halfway between two for a plateau of even length.
    /// </param>
    /// <param name="values">Receives the signal's value at each.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Extrema Find(
        ReadOnlySpan<double> signal,
        Span<int> indices,
        Span<double> positions,
        Span<double> values
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(
            Math.Min(indices.Length, Math.Min(positions.Length, values.Length)),
            signal.Length + Overrun
        );
        Extrema turns = FindTurningPoints(signal, indices);
        if (turns.HasPlateau)
        {
            return turns with { Count = ReadWithPlateaus(signal, indices[..turns.Count], positions, values) };
        }

        ReadWithoutPlateaus(
            ref MemoryMarshal.GetReference(signal),
            ref indices[0],
            turns.Count,
            ref positions[0],
            ref values[0]
        );
        return turns;
    }

    /// <summary>
    /// Lists the samples at which the signal starts or ceases to rise. Without flat differences these are the extrema.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Extrema FindTurningPoints(ReadOnlySpan<double> signal, Span<int> turns)
    {
        ref double samples = ref MemoryMarshal.GetReference(signal);
        ref int first = ref turns[0];
        ref int next = ref first;
        ref ulong bitIndices = ref SetBitIndices[0];
        int differences = signal.Length - 1;
        int start = 0;
        uint flats = 0;
        uint roseBefore = Differences.Rises(ref samples, Math.Min(differences, 1), ref flats);
        for (; start + Differences.BlockLength <= differences; start += Differences.BlockLength)
        {
            uint rises = Differences.Rises(ref Unsafe.Add(ref samples, start), Differences.BlockLength, ref flats);
            bool areFrequent = Unsafe.ByteOffset(ref first, ref next) * (Differences.BlockLength / sizeof(int)) > start;
            uint changes = rises ^ ((rises << 1) | roseBefore);
            next = ref Append(changes, start, areFrequent, ref bitIndices, ref next);
            roseBefore = rises >> (Differences.BlockLength - 1);
        }

        uint rest = Differences.Rises(ref Unsafe.Add(ref samples, start), differences - start, ref flats);
        uint lastChanges = (rest ^ ((rest << 1) | roseBefore)) & ((1u << (differences - start)) - 1);
        next = ref Append(lastChanges, start, areFrequent: true, ref bitIndices, ref next);
        return new Extrema((int)(Unsafe.ByteOffset(ref first, ref next) / sizeof(int)), flats != 0);
    }

    /// <summary>
    /// Appends <paramref name="start"/> plus the index of each set bit, and returns the entry after them. It writes
    /// spare entries instead of looping over the bits, because a mispredicted loop exit costs more. Up to two bits
    /// have a shorter path, which is faster only where turning points are so rare that the branch is predictable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Append(uint bits, int start, bool areFrequent, ref ulong bitIndices, ref int next)
    {
        uint later = bits & (bits - 1);
        if (Avx2.IsSupported && (areFrequent || (later & (later - 1)) != 0))
        {
            Vector256<int> starts = Vector256.Create(start);
            Vector256<int> eight = Vector256.Create(8);
            next = ref AppendByte(bits & 0xFF, starts, ref bitIndices, ref next);
            starts += eight;
            next = ref AppendByte((bits >> 8) & 0xFF, starts, ref bitIndices, ref next);
            starts += eight;
            next = ref AppendByte((bits >> 16) & 0xFF, starts, ref bitIndices, ref next);
            starts += eight;
            return ref AppendByte(bits >> 24, starts, ref bitIndices, ref next);
        }

        ref int end = ref Unsafe.Add(ref next, (uint)BitOperations.PopCount(bits));
        do
        {
            later = bits & (bits - 1);
            next = start + BitOperations.TrailingZeroCount(bits);
            Unsafe.Add(ref next, 1) = start + BitOperations.TrailingZeroCount(later);
            next = ref Unsafe.Add(ref next, 2);
            bits = later & (later - 1);
        } while (!Avx2.IsSupported && bits != 0);
        return ref end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int AppendByte(uint bits, Vector256<int> starts, ref ulong bitIndices, ref int next)
    {
        Vector128<byte> offsets = Vector128.CreateScalarUnsafe(Unsafe.Add(ref bitIndices, bits)).AsByte();
        Vector256<int> indices = starts + Avx2.ConvertToVector256Int32(offsets);
        indices.StoreUnsafe(ref next);
        return ref Unsafe.Add(ref next, (uint)BitOperations.PopCount(bits));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadWithoutPlateaus(
        ref double samples,
        ref int turns,
        nint count,
        ref double positions,
        ref double values
    )
    {
        nint k = 0;
        for (; Avx.IsSupported && k + 4 <= count; k += 4)
        {
            ref int turn = ref Unsafe.Add(ref turns, k);
            Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref turn)).StoreUnsafe(ref positions, (nuint)k);
            Unsafe.Add(ref values, k) = Unsafe.Add(ref samples, turn);
            Unsafe.Add(ref values, k + 1) = Unsafe.Add(ref samples, Unsafe.Add(ref turn, 1));
            Unsafe.Add(ref values, k + 2) = Unsafe.Add(ref samples, Unsafe.Add(ref turn, 2));
            Unsafe.Add(ref values, k + 3) = Unsafe.Add(ref samples, Unsafe.Add(ref turn, 3));
        }

        for (; k < count; k++)
        {
            Unsafe.Add(ref positions, k) = Unsafe.Add(ref turns, k);
            Unsafe.Add(ref values, k) = Unsafe.Add(ref samples, Unsafe.Add(ref turns, k));
        }
    }

    /// <summary>
    /// Moves each turning point to the centre of its plateau. A plateau on a slope or at an end is dropped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadWithPlateaus(
        ReadOnlySpan<double> signal,
        Span<int> turns,
        Span<double> positions,
        Span<double> values
    )
    {
        int count = 0;
        foreach (int turn in turns)
        {
            int first = turn;
            int last = turn;
            while (first > 0 && Differences.IsFlat(signal[first] - signal[first - 1]))
            {
                first--;
            }

            while (last < signal.Length - 1 && Differences.IsFlat(signal[last + 1] - signal[last]))
            {
                last++;
            }

            if (
                first > 0
                && last < signal.Length - 1
                && (signal[first] - signal[first - 1]) * (signal[last] - signal[last + 1]) > 0
            )
            {
                int index = (first + last + 1) >> 1;
                turns[count] = index;
                positions[count] = 0.5 * (first + last);
                values[count] = signal[index];
                count++;
            }
        }

        return count;
    }

    private static ulong[] ListSetBitIndices()
    {
        ulong[] bitIndices = new ulong[256];
        for (int bits = 1; bits < bitIndices.Length; bits++)
        {
            bitIndices[bits] = (bitIndices[bits & (bits - 1)] << 8) | (uint)BitOperations.TrailingZeroCount(bits);
        }

        return bitIndices;
    }
}
