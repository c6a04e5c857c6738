using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Features;

/// <summary>The samples of a signal that is not flat, in rising order, and where each came from.</summary>
/// <remarks>
/// A comparison sort would cost more than the entropies that need it. Two radix passes order the samples by
/// their place between minimum and maximum, and only those that share a place are then compared.
/// </remarks>
internal sealed class Ranking
{
    private const int DigitBits = 11,
        Digits = 1 << DigitBits;

    private readonly Memory<double> sorted,
        origins;

    public Ranking(Analysis a)
    {
        (sorted, origins) = (a.Rent(a.Length), a.Rent((a.Length + 1) / 2));
        using var entries = new Rented<ulong>(a.Length);
        SortByPlace(a.Samples, a.Min, ((Digits * Digits) - 1) / (a.Max - a.Min), entries.Span);
        SortWithinPlaces(a.Samples, entries.Span, sorted.Span, MemoryMarshal.Cast<double, int>(origins.Span));
    }

    public ReadOnlySpan<double> Sorted => sorted.Span;

    /// <summary>For each rank, the sample's number in the signal.</summary>
    public ReadOnlySpan<int> Origins => MemoryMarshal.Cast<double, int>(origins.Span)[..sorted.Length];

    /// <summary>Sorted sample i stands at the share (i + 0.5) / N, with straight lines between, as in MATLAB.</summary>
    public double Quantile(double share)
    {
        double place = Math.Clamp((share * sorted.Length) - 0.5, 0, sorted.Length - 1);
        int below = Math.Min((int)place, sorted.Length - 2);
        return Sorted[below] + ((place - below) * (Sorted[below + 1] - Sorted[below]));
    }

    // An entry holds a sample's place in its upper half and its number in the lower.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByPlace(ReadOnlySpan<double> x, double min, double placesPerUnit, Span<ulong> entries)
    {
        Span<int> lowStarts = stackalloc int[Digits],
            highStarts = stackalloc int[Digits];
        for (int i = 0; i < x.Length; i++)
        {
            int place = double.ConvertToIntegerNative<int>((x[i] - min) * placesPerUnit);
            entries[i] = ((ulong)place << 32) | (uint)i;
            lowStarts[place & (Digits - 1)]++;
            highStarts[place >> DigitBits]++;
        }

        for (int digit = 0, low = 0, high = 0; digit < Digits; digit++)
        {
            (lowStarts[digit], low) = (low, low + lowStarts[digit]);
            (highStarts[digit], high) = (high, high + highStarts[digit]);
        }

        using var buffer = new Rented<ulong>(x.Length);
        Span<ulong> byLowDigit = buffer.Span;
        foreach (ulong entry in entries)
        {
            byLowDigit[lowStarts[(int)(entry >> 32) & (Digits - 1)]++] = entry;
        }

        foreach (ulong entry in byLowDigit)
        {
            entries[highStarts[(int)(entry >> (32 + DigitBits))]++] = entry;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortWithinPlaces(
        ReadOnlySpan<double> x,
        ReadOnlySpan<ulong> entries,
        Span<double> sorted,
        Span<int> origins
    )
    {
        for (int rank = 0; rank < entries.Length; rank++)
        {
            origins[rank] = (int)entries[rank];
            sorted[rank] = x[(int)entries[rank]];
        }

        for (int rank = 1; rank < entries.Length; rank++)
        {
            if (sorted[rank] < sorted[rank - 1])
            {
                ulong place = entries[rank] >> 32;
                int first = rank - 1;
                while (first > 0 && entries[first - 1] >> 32 == place)
                {
                    first--;
                }

                while (rank + 1 < entries.Length && entries[rank + 1] >> 32 == place)
                {
                    rank++;
                }

                sorted[first..(rank + 1)].Sort(origins[first..(rank + 1)]);
            }
        }
    }
}
