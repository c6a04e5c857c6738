using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Features;

/// <summary>The samples of a signal that is not flat, in rising order, and where each came from.</summary>
/// <remarks>
/// A comparison sort would cost more than the entropies that need it. Two radix sort passes order the samples by
/// a bucket between minimum and maximum, and only those that share a bucket are then compared.
/// </remarks>
internal sealed class Ranking
{
    private const int DigitBits = 11;
    private const int Digits = 1 << DigitBits;

    private readonly Memory<double> sorted;
    private readonly Memory<double> sampleIndices;

    public Ranking(Analysis analysis)
    {
        sorted = analysis.Rent(analysis.Length);
        sampleIndices = analysis.Rent((analysis.Length + 1) / 2);
        using var entries = new Rented<ulong>(analysis.Length);
        SortByBucket(
            analysis.Samples,
            analysis.Min,
            ((Digits * Digits) - 1) / (analysis.Max - analysis.Min),
            entries.Span
        );
        SortWithinBuckets(
            analysis.Samples,
            entries.Span,
            sorted.Span,
            MemoryMarshal.Cast<double, int>(sampleIndices.Span)
        );
    }

    public ReadOnlySpan<double> Sorted => sorted.Span;

    /// <summary>For each rank, the sample's number in the signal.</summary>
    public ReadOnlySpan<int> SampleIndices => MemoryMarshal.Cast<double, int>(sampleIndices.Span)[..sorted.Length];

    /// <summary>Sorted sample i stands at the share (i + 0.5) / N, with straight lines between, as in MATLAB.</summary>
    public double Quantile(double share)
    {
        double rank = Math.Clamp((share * sorted.Length) - 0.5, 0, sorted.Length - 1);
        int below = Math.Min((int)rank, sorted.Length - 2);
        return Sorted[below] + ((rank - below) * (Sorted[below + 1] - Sorted[below]));
    }

    // An entry holds a sample's bucket in its upper half and its number in the lower.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByBucket(ReadOnlySpan<double> x, double min, double bucketsPerUnit, Span<ulong> entries)
    {
        Span<int> lowStarts = stackalloc int[Digits];
        Span<int> highStarts = stackalloc int[Digits];
        for (int i = 0; i < x.Length; i++)
        {
            int bucket = double.ConvertToIntegerNative<int>((x[i] - min) * bucketsPerUnit);
            entries[i] = ((ulong)bucket << 32) | (uint)i;
            lowStarts[bucket & (Digits - 1)]++;
            highStarts[bucket >> DigitBits]++;
        }

        // Turn the counts into the start of each digit's range.
        for (int digit = 0, low = 0, high = 0; digit < Digits; digit++)
        {
            int lowCount = lowStarts[digit];
            lowStarts[digit] = low;
            low += lowCount;

            int highCount = highStarts[digit];
            highStarts[digit] = high;
            high += highCount;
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
    private static void SortWithinBuckets(
        ReadOnlySpan<double> x,
        ReadOnlySpan<ulong> entries,
        Span<double> sorted,
        Span<int> sampleIndices
    )
    {
        for (int rank = 0; rank < entries.Length; rank++)
        {
            sampleIndices[rank] = (int)entries[rank];
            sorted[rank] = x[(int)entries[rank]];
        }

        for (int rank = 1; rank < entries.Length; rank++)
        {
            if (sorted[rank] < sorted[rank - 1])
            {
                ulong bucket = entries[rank] >> 32;
                int first = rank - 1;
                while (first > 0 && entries[first - 1] >> 32 == bucket)
                {
                    first--;
                }

                while (rank + 1 < entries.Length && entries[rank + 1] >> 32 == bucket)
                {
                    rank++;
                }

                sorted[first..(rank + 1)].Sort(sampleIndices[first..(rank + 1)]);
            }
        }
    }
}
