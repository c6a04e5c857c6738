using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>A curve whose piece j is a[j] + b[j] t + c[j] t² + d[j] t³, with t in samples from the piece's origin.</summary>
internal readonly ref struct PiecewiseCubic(Span<double> a, Span<double> b, Span<double> c, Span<double> d)
{
    /// <summary>How many samples past the end <see cref="SubtractFrom"/> may read and overwrite.</summary>
    public const int Overrun = 64;

    private const int LongestReach = 32;

    private readonly Span<double> a = a, b = b, c = c, d = d;

    /// <summary>Moves the origin of a piece <paramref name="t"/> samples on, leaving the curve as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOrigin(int j, double t)
    {
        a[j] += t * (b[j] + (t * (c[j] + (t * d[j]))));
        b[j] += t * ((2 * c[j]) + (3 * t * d[j]));
        c[j] += 3 * t * d[j];
    }

    /// <summary>Writes <paramref name="source"/> minus the curve to <paramref name="destination"/>, which must be another buffer.</summary>
    /// <param name="source">The samples, and <see cref="Overrun"/> more.</param>
    /// <param name="origins">The first sample of each piece in ascending order, and then the number of samples.</param>
    /// <param name="destination">As long as <paramref name="source"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractFrom<TLanes>(ReadOnlySpan<double> source, ReadOnlySpan<int> origins, Span<double> destination)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int pieces = origins.Length - 1;
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(source.Length, destination.Length), origins[pieces] + Overrun);

        // A piece may run on into the next, which overwrites it. Giving short pieces all the same length
        // lets the processor foresee where each loop ends, which saves more than the spare samples cost.
        nint reach = TLanes.Count == 1 ? 0 : (nint)(1.5 * origins[pieces] / pieces);
        reach = reach > LongestReach ? 0 : reach;

        ref double from = ref MemoryMarshal.GetReference(source), to = ref MemoryMarshal.GetReference(destination);
        ref double a = ref this.a[0], b = ref this.b[0], c = ref this.c[0], d = ref this.d[0];
        ref int origin = ref MemoryMarshal.GetReference(origins);
        TLanes step = TLanes.Broadcast(TLanes.Count);
        for (nint j = 0; j < pieces; j++)
        {
            TLanes a0 = TLanes.Broadcast(Unsafe.Add(ref a, j)), a1 = TLanes.Broadcast(Unsafe.Add(ref b, j));
            TLanes a2 = TLanes.Broadcast(Unsafe.Add(ref c, j)), a3 = TLanes.Broadcast(Unsafe.Add(ref d, j));
            nint i = Unsafe.Add(ref origin, j), end = Unsafe.Add(ref origin, j + 1), spare = i + reach - end;
            end += spare & ~(spare >> 31);
            TLanes t = TLanes.Indices;
            do
            {
                (TLanes.Load(in from, i) - Horner(a0, a1, a2, a3, t)).Store(ref to, i);
                (TLanes.Load(in from, i + TLanes.Count) - Horner(a0, a1, a2, a3, t + step)).Store(ref to, i + TLanes.Count);
                t += step + step;
                i += 2 * TLanes.Count;
            }
            while (i < end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Horner<TLanes>(TLanes a0, TLanes a1, TLanes a2, TLanes a3, TLanes t)
        where TLanes : unmanaged, ILanes<TLanes> =>
        TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(a3, t, a2), t, a1), t, a0);
}
