using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ictus.Dsp;

/// <summary>Finds the interior maxima and minima of a signal, which alternate. A plateau counts once, at its centre.</summary>
internal static class Extrema
{
    /// <summary>How many entries past the last extremum <see cref="Find"/> may overwrite.</summary>
    public const int Overrun = 8;

    private const int Word = 64;

    /// <summary>Lists the extrema in time order and returns their number.</summary>
    /// <param name="signal">The samples.</param>
    /// <param name="level">A step between two samples that is no larger than this is flat.</param>
    /// <param name="indices">Receives the first sample at or after each extremum.</param>
    /// <param name="positions">Receives where each is, in samples: halfway between two for a plateau of even length.</param>
    /// <param name="values">Receives the signal's value at each.</param>
    /// <param name="hasPlateau">Whether some position may differ from its index.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find(ReadOnlySpan<double> signal, double level, Span<int> indices, Span<double> positions, Span<double> values, out bool hasPlateau)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(indices.Length, Math.Min(positions.Length, values.Length)), signal.Length + Overrun);
        Span<int> turns = indices[..FindTurns(signal, level, indices)];
        hasPlateau = !TryReadSharp(signal, level, turns, positions, values);
        return hasPlateau ? ReadPlateaus(signal, level, turns, positions, values) : turns.Length;
    }

    /// <summary>Lists the samples at which the signal starts or ceases to rise. Without flat steps these are the extrema.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindTurns(ReadOnlySpan<double> signal, double level, Span<int> turns)
    {
        int steps = signal.Length - 1, count = 0;
        ulong roseBefore = steps > 0 && signal[1] - signal[0] > level ? 1ul : 0;
        for (int start = 0; start < steps; start += Word)
        {
            int width = Math.Min(Word, steps - start);
            ulong rises = Rises(ref Unsafe.Add(ref MemoryMarshal.GetReference(signal), start), width, level);
            ulong bits = (rises ^ ((rises << 1) | roseBefore)) & (ulong.MaxValue >> (Word - width));
            roseBefore = rises >> (Word - 1);

            // Eight at a time, needed or not: a wrong guess at where the loop ends costs more than the spare entries.
            ref int next = ref Unsafe.Add(ref MemoryMarshal.GetReference(turns), count);
            count += BitOperations.PopCount(bits);
            do
            {
                bits = TakeTwo(bits, start, ref next);
                bits = TakeTwo(bits, start, ref Unsafe.Add(ref next, 2));
                bits = TakeTwo(bits, start, ref Unsafe.Add(ref next, 4));
                bits = TakeTwo(bits, start, ref Unsafe.Add(ref next, 6));
                next = ref Unsafe.Add(ref next, Overrun);
            }
            while (bits != 0);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TakeTwo(ulong bits, int start, ref int turns)
    {
        turns = start + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        Unsafe.Add(ref turns, 1) = start + BitOperations.TrailingZeroCount(bits);
        return bits & (bits - 1);
    }

    /// <summary>Bit i is set if the step from sample i to the next is a rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Rises(ref double samples, int width, double level)
    {
        ulong rises = 0;
        int i = 0;
        if (Vector128.IsHardwareAccelerated)
        {
            for (; i + 16 <= width; i += 16)
            {
                ref double part = ref Unsafe.Add(ref samples, i);
                uint sixteen = FourRises(ref part, 0, level) | FourRises(ref part, 4, level) | FourRises(ref part, 8, level) | FourRises(ref part, 12, level);
                rises |= (ulong)sixteen << i;
            }
        }

        for (; i < width; i++)
        {
            rises |= (Unsafe.Add(ref samples, i + 1) - Unsafe.Add(ref samples, i) > level ? 1ul : 0) << i;
        }

        return rises;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FourRises(ref double samples, nuint at, double level)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            Vector256<double> steps = Vector256.LoadUnsafe(ref samples, at + 1) - Vector256.LoadUnsafe(ref samples, at);
            return Vector256.GreaterThan(steps, Vector256.Create(level)).ExtractMostSignificantBits() << (int)at;
        }

        Vector128<double> early = Vector128.LoadUnsafe(ref samples, at + 1) - Vector128.LoadUnsafe(ref samples, at);
        Vector128<double> late = Vector128.LoadUnsafe(ref samples, at + 3) - Vector128.LoadUnsafe(ref samples, at + 2);
        return (Vector128.GreaterThan(early, Vector128.Create(level)).ExtractMostSignificantBits()
            | (Vector128.GreaterThan(late, Vector128.Create(level)).ExtractMostSignificantBits() << 2)) << (int)at;
    }

    /// <summary>Reads the turns as extrema, and gives up at one that has a flat step beside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryReadSharp(ReadOnlySpan<double> signal, double level, ReadOnlySpan<int> turns, Span<double> positions, Span<double> values)
    {
        ref double samples = ref MemoryMarshal.GetReference(signal);

        // One side of a turn is known to rise. The other is after a maximum and before a minimum.
        nint isMinimum = turns.Length > 0 && signal[1] - signal[0] > level ? 0 : 1;
        for (int k = 0; k < turns.Length; k++, isMinimum ^= 1)
        {
            nint turn = turns[k];
            if (Unsafe.Add(ref samples, turn - isMinimum) - Unsafe.Add(ref samples, turn - isMinimum + 1) <= level)
            {
                return false;
            }

            Unsafe.Add(ref MemoryMarshal.GetReference(positions), k) = turn;
            Unsafe.Add(ref MemoryMarshal.GetReference(values), k) = Unsafe.Add(ref samples, turn);
        }

        return true;
    }

    /// <summary>Moves each turn to the centre of its plateau, and drops those that are only a ledge on a slope or touch an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadPlateaus(ReadOnlySpan<double> signal, double level, Span<int> turns, Span<double> positions, Span<double> values)
    {
        int count = 0;
        foreach (int turn in turns)
        {
            int first = turn, last = turn;
            while (first > 0 && Math.Abs(signal[first] - signal[first - 1]) <= level)
            {
                first--;
            }

            while (last < signal.Length - 1 && Math.Abs(signal[last + 1] - signal[last]) <= level)
            {
                last++;
            }

            if (first > 0 && last < signal.Length - 1 && signal[first] > signal[first - 1] == signal[last] > signal[last + 1])
            {
                int index = (first + last + 1) / 2;
                (turns[count], positions[count], values[count]) = (index, 0.5 * (first + last), signal[index]);
                count++;
            }
        }

        return count;
    }
}
