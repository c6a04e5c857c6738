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
    public const int Overrun = SetBits.Overrun;

    /// <summary>How many words <see cref="Find"/> needs for the marks of a signal.</summary>
    public static int MarkWords(int length) => (length / Differences.BlockLength) + 2;

    /// <summary>Lists the extrema in time order.</summary>
    /// <param name="signal">The samples, whose peak is about 1.</param>
    /// <param name="marks">Receives a bit for each sample, which is set at the <paramref name="indices"/>.</param>
    /// <param name="indices">Receives the first sample at or after each extremum.</param>
    /// <param name="positions">
    /// Receives where each is, in samples: halfway between two for a plateau of even length.
    /// </param>
    /// <param name="values">Receives the signal's value at each.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extrema Find(
        ReadOnlySpan<double> signal,
        Span<ulong> marks,
        Span<int> indices,
        Span<double> positions,
        Span<double> values
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(
            Math.Min(indices.Length, Math.Min(positions.Length, values.Length)),
            signal.Length + Overrun
        );
        marks = marks[..MarkWords(signal.Length)];
        bool hasPlateau = MarkTurningPoints(signal, ref marks[0]);
        int count = SetBits.List(
            marks[..((signal.Length + Differences.BlockLength - 2) / Differences.BlockLength)],
            ref indices[0]
        );
        if (hasPlateau)
        {
            return new Extrema(ReadWithPlateaus(signal, marks, indices[..count], positions, values), HasPlateau: true);
        }

        ReadWithoutPlateaus(
            ref MemoryMarshal.GetReference(signal),
            ref indices[0],
            count,
            ref positions[0],
            ref values[0]
        );
        return new Extrema(count, HasPlateau: false);
    }

    /// <summary>
    /// Marks the samples at which the signal starts or ceases to rise, and tells whether a difference is flat. If none
    /// is, they are the extrema.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool MarkTurningPoints(ReadOnlySpan<double> signal, ref ulong marks)
    {
        const int Block = Differences.BlockLength;
        ref double samples = ref MemoryMarshal.GetReference(signal);
        nint differences = signal.Length - 1;
        nint start = 0;
        uint flats = 0;
        ulong roseBefore = Differences.Rises(ref samples, (int)Math.Min(differences, 1), ref flats);
        for (; start + Block <= differences; start += Block)
        {
            ulong rises = Differences.RisesOfBlock(ref Unsafe.Add(ref samples, start), ref flats);
            marks = rises ^ ((rises << 1) | roseBefore);
            marks = ref Unsafe.Add(ref marks, 1);
            roseBefore = rises >> (Block - 1);
        }

        // The last block overlaps the one before it.
        int left = (int)(differences - start);
        ulong rest =
            start > 0
                ? Differences.RisesOfBlock(ref Unsafe.Add(ref samples, differences - Block), ref flats)
                    >> (Block - left)
                : Differences.Rises(ref samples, left, ref flats);
        marks = (rest ^ ((rest << 1) | roseBefore)) & ((1ul << left) - 1);
        Unsafe.Add(ref marks, 1) = 0;
        return flats != 0;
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
        // Spare entries that point at the first sample fill the last step. Whole numbers are copied faster.
        Unsafe.InitBlockUnaligned(ref Unsafe.As<int, byte>(ref Unsafe.Add(ref turns, count)), 0, 8 * sizeof(int));
        ref long from = ref Unsafe.As<double, long>(ref samples);
        ref long to = ref Unsafe.As<double, long>(ref values);
        for (nint k = 0; k < count; k += 8)
        {
            ReadFour(
                ref from,
                ref Unsafe.Add(ref turns, k),
                ref Unsafe.Add(ref positions, k),
                ref Unsafe.Add(ref to, k),
                0
            );
            ReadFour(
                ref from,
                ref Unsafe.Add(ref turns, k),
                ref Unsafe.Add(ref positions, k),
                ref Unsafe.Add(ref to, k),
                4
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadFour(ref long samples, ref int turns, ref double positions, ref long values, int k)
    {
        if (Avx.IsSupported)
        {
            Avx.ConvertToVector256Double(Vector128.LoadUnsafe(ref turns, (nuint)k))
                .StoreUnsafe(ref positions, (nuint)k);
        }
        else
        {
            Unsafe.Add(ref positions, k) = Unsafe.Add(ref turns, k);
            Unsafe.Add(ref positions, k + 1) = Unsafe.Add(ref turns, k + 1);
            Unsafe.Add(ref positions, k + 2) = Unsafe.Add(ref turns, k + 2);
            Unsafe.Add(ref positions, k + 3) = Unsafe.Add(ref turns, k + 3);
        }

        Unsafe.Add(ref values, k) = Unsafe.Add(ref samples, Unsafe.Add(ref turns, k));
        Unsafe.Add(ref values, k + 1) = Unsafe.Add(ref samples, Unsafe.Add(ref turns, k + 1));
        Unsafe.Add(ref values, k + 2) = Unsafe.Add(ref samples, Unsafe.Add(ref turns, k + 2));
        Unsafe.Add(ref values, k + 3) = Unsafe.Add(ref samples, Unsafe.Add(ref turns, k + 3));
    }

    /// <summary>
    /// Moves each turning point to the centre of its plateau. A plateau on a slope or at an end is dropped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadWithPlateaus(
        ReadOnlySpan<double> signal,
        Span<ulong> marks,
        Span<int> turns,
        Span<double> positions,
        Span<double> values
    )
    {
        int count = 0;
        foreach (int turn in turns)
        {
            ref double sample = ref Unsafe.Add(ref MemoryMarshal.GetReference(signal), turn);
            double before = Math.Abs(sample - Unsafe.Add(ref sample, -1));
            double after = Math.Abs(Unsafe.Add(ref sample, 1) - sample);
            if (double.MinNative(before, after) >= Differences.FlatBelow)
            {
                turns[count] = turn;
                Unsafe.Add(ref MemoryMarshal.GetReference(positions), count) = turn;
                Unsafe.Add(ref MemoryMarshal.GetReference(values), count) = sample;
                count++;
                continue;
            }

            marks[turn >> 6] &= ~(1ul << turn);
            if (IsExtremePlateau(signal, turn, out int first, out int last))
            {
                int index = (first + last + 1) >> 1;
                marks[index >> 6] |= 1ul << index;
                turns[count] = index;
                positions[count] = 0.5 * (first + last);
                values[count] = signal[index];
                count++;
            }
        }

        return count;
    }

    /// <summary>Finds the ends of the plateau at a sample, and tells whether it is a maximum or a minimum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsExtremePlateau(ReadOnlySpan<double> signal, int sample, out int first, out int last)
    {
        first = sample;
        while (first > 0 && Differences.IsFlat(signal[first] - signal[first - 1]))
        {
            first--;
        }

        last = sample;
        while (last < signal.Length - 1 && Differences.IsFlat(signal[last + 1] - signal[last]))
        {
            last++;
        }

        bool isInside = first > 0 && last < signal.Length - 1;
        return isInside && (signal[first] - signal[first - 1]) * (signal[last] - signal[last + 1]) > 0;
    }
}
