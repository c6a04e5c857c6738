using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ictus.Dsp;

/// <summary>The interior maxima and minima of a signal, which alternate. A plateau counts once, at its centre.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="HasPlateau">Whether some may lie between two samples.</param>
internal readonly record struct Extrema(int Count, bool HasPlateau)
{
    /// <summary>How many entries past the last extremum <see cref="Find"/> may overwrite.</summary>
    public const int Overrun = 8;

    /// <summary>For each byte, the places of its set bits, one in each byte of the entry.</summary>
    private static readonly ulong[] PlacesOfBits = ListPlacesOfBits();

    /// <summary>Lists the extrema in time order.</summary>
    /// <param name="signal">The samples, whose peak is about 1.</param>
    /// <param name="indices">Receives the first sample at or after each extremum.</param>
    /// <param name="positions">Receives where each is, in samples: halfway between two for a plateau of even length.</param>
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
        Extrema turns = FindTurns(signal, indices);
        if (turns.HasPlateau)
        {
            return turns with { Count = ReadPlateaus(signal, indices[..turns.Count], positions, values) };
        }

        ReadSharp(ref MemoryMarshal.GetReference(signal), ref indices[0], turns.Count, ref positions[0], ref values[0]);
        return turns;
    }

    /// <summary>Lists the samples at which the signal starts or ceases to rise. Without flat steps these are the extrema.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Extrema FindTurns(ReadOnlySpan<double> signal, Span<int> turns)
    {
        ref double samples = ref MemoryMarshal.GetReference(signal);
        ref int first = ref turns[0],
            next = ref first;
        ref ulong places = ref PlacesOfBits[0];
        int steps = signal.Length - 1,
            start = 0;
        uint flats = 0,
            roseBefore = Steps.Rises(ref samples, Math.Min(steps, 1), ref flats);
        for (; start + Steps.Run <= steps; start += Steps.Run)
        {
            uint rises = Steps.Rises(ref Unsafe.Add(ref samples, start), Steps.Run, ref flats);
            bool areFrequent = Unsafe.ByteOffset(ref first, ref next) * (Steps.Run / sizeof(int)) > start;
            next = ref Append(rises ^ ((rises << 1) | roseBefore), start, areFrequent, ref places, ref next);
            roseBefore = rises >> (Steps.Run - 1);
        }

        uint rest = Steps.Rises(ref Unsafe.Add(ref samples, start), steps - start, ref flats);
        next = ref Append(
            (rest ^ ((rest << 1) | roseBefore)) & ((1u << (steps - start)) - 1),
            start,
            areFrequent: true,
            ref places,
            ref next
        );
        return new Extrema((int)(Unsafe.ByteOffset(ref first, ref next) / sizeof(int)), flats != 0);
    }

    /// <summary>
    /// Appends <paramref name="start"/> plus the place of each set bit, and returns the entry after them. It writes
    /// spare entries rather than loop over the bits, because a wrong guess at where a loop ends costs more.
    /// Two bits or fewer have a shorter way, which pays only where turns are so rare that it can be foreseen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Append(uint bits, int start, bool areFrequent, ref ulong places, ref int next)
    {
        uint later = bits & (bits - 1);
        if (Avx2.IsSupported && (areFrequent || (later & (later - 1)) != 0))
        {
            Vector256<int> starts = Vector256.Create(start),
                eight = Vector256.Create(8);
            next = ref AppendByte(bits & 0xFF, starts, ref places, ref next);
            next = ref AppendByte((bits >> 8) & 0xFF, starts += eight, ref places, ref next);
            next = ref AppendByte((bits >> 16) & 0xFF, starts += eight, ref places, ref next);
            return ref AppendByte(bits >> 24, starts + eight, ref places, ref next);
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
    private static ref int AppendByte(uint bits, Vector256<int> starts, ref ulong places, ref int next)
    {
        (
            starts + Avx2.ConvertToVector256Int32(Vector128.CreateScalarUnsafe(Unsafe.Add(ref places, bits)).AsByte())
        ).StoreUnsafe(ref next);
        return ref Unsafe.Add(ref next, (uint)BitOperations.PopCount(bits));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadSharp(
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

    /// <summary>Moves each turn to the centre of its plateau, and drops those that are only a ledge on a slope or touch an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadPlateaus(
        ReadOnlySpan<double> signal,
        Span<int> turns,
        Span<double> positions,
        Span<double> values
    )
    {
        int count = 0;
        foreach (int turn in turns)
        {
            int first = turn,
                last = turn;
            while (first > 0 && Steps.IsFlat(signal[first] - signal[first - 1]))
            {
                first--;
            }

            while (last < signal.Length - 1 && Steps.IsFlat(signal[last + 1] - signal[last]))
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
                (turns[count], positions[count], values[count]) = (index, 0.5 * (first + last), signal[index]);
                count++;
            }
        }

        return count;
    }

    private static ulong[] ListPlacesOfBits()
    {
        ulong[] places = new ulong[256];
        for (int bits = 1; bits < places.Length; bits++)
        {
            places[bits] = (places[bits & (bits - 1)] << 8) | (uint)BitOperations.TrailingZeroCount(bits);
        }

        return places;
    }
}
