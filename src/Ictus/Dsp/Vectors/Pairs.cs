using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>Parts samples into those at even and at odd places, and merges them again. A last sample without a partner is left out.</summary>
internal static class Pairs
{
    public static void Part(ReadOnlySpan<double> samples, Span<double> even, Span<double> odd) =>
        LaneLoop.For(
            0,
            samples.Length / 2,
            new Parting(samples, even[..(samples.Length / 2)], odd[..(samples.Length / 2)])
        );

    public static void Merge(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> samples) =>
        LaneLoop.For(
            0,
            samples.Length / 2,
            new Merging(even[..(samples.Length / 2)], odd[..(samples.Length / 2)], samples)
        );

    private readonly ref struct Parting(ReadOnlySpan<double> samples, Span<double> even, Span<double> odd) : ILaneStep
    {
        private readonly ReadOnlySpan<double> samples = samples;
        private readonly Span<double> even = even,
            odd = odd;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            samples.LoadPairs(2 * i, out T first, out T second);
            even.Store(i, first);
            odd.Store(i, second);
        }
    }

    private readonly ref struct Merging(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> samples)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> even = even,
            odd = odd;
        private readonly Span<double> samples = samples;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T> => samples.StorePairs(2 * i, even.Load<T>(i), odd.Load<T>(i));
    }
}
