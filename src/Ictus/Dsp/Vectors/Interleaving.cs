using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Splits samples by even and odd index, and merges them again. A last sample without a partner is left out.
/// </summary>
internal static class Interleaving
{
    public static void Split(ReadOnlySpan<double> samples, Span<double> even, Span<double> odd) =>
        LaneLoop.For(
            0,
            samples.Length / 2,
            new Deinterleave(samples, even[..(samples.Length / 2)], odd[..(samples.Length / 2)])
        );

    public static void Merge(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> samples) =>
        LaneLoop.For(
            0,
            samples.Length / 2,
            new Interleave(even[..(samples.Length / 2)], odd[..(samples.Length / 2)], samples)
        );

    private readonly ref struct Deinterleave(ReadOnlySpan<double> samples, Span<double> even, Span<double> odd)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> samples = samples;
        private readonly Span<double> even = even;
        private readonly Span<double> odd = odd;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            samples.LoadDeinterleaved(2 * i, out T first, out T second);
            even.Store(i, first);
            odd.Store(i, second);
        }
    }

    private readonly ref struct Interleave(ReadOnlySpan<double> even, ReadOnlySpan<double> odd, Span<double> samples)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> even = even;
        private readonly ReadOnlySpan<double> odd = odd;
        private readonly Span<double> samples = samples;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T> => samples.StoreInterleaved(2 * i, even.Load<T>(i), odd.Load<T>(i));
    }
}
