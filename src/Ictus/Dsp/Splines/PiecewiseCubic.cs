using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>A curve whose piece j is a[j] + b[j] t + c[j] t² + d[j] t³, with t in samples from the piece's origin.</summary>
internal readonly ref struct PiecewiseCubic(Span<double> a, Span<double> b, Span<double> c, Span<double> d)
{
    /// <summary>How many samples past the end <see cref="AddTo"/> may read and overwrite.</summary>
    public const int Overrun = 32;

    private readonly Span<double> a = a,
        b = b,
        c = c,
        d = d;

    /// <summary>Moves the origin of a piece <paramref name="t"/> samples on, leaving the curve as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOrigin(int j, double t)
    {
        a[j] += t * (b[j] + (t * (c[j] + (t * d[j]))));
        b[j] += t * ((2 * c[j]) + (3 * t * d[j]));
        c[j] += 3 * t * d[j];
    }

    /// <summary>Writes <paramref name="source"/> plus the curve to <paramref name="destination"/>, which must be another buffer.</summary>
    /// <param name="source">The samples, and <see cref="Overrun"/> more.</param>
    /// <param name="origins">The first sample of each piece in ascending order, and then the number of samples.</param>
    /// <param name="destination">As long as <paramref name="source"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo<TLanes>(ReadOnlySpan<double> source, ReadOnlySpan<int> origins, Span<double> destination)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int pieces = origins.Length - 1;
        ArgumentOutOfRangeException.ThrowIfLessThan(
            Math.Min(source.Length, destination.Length),
            origins[pieces] + Overrun
        );

        // A piece may run on into the next, which overwrites it. So every piece gets a lead of 1, 2 or 4 vectors, enough
        // for most, and the processor seldom has to guess where a loop ends. That saves more than the spare samples cost.
        double vectorsForMost = 1.8 * origins[pieces] / pieces / TLanes.Count;
        nint lead =
            vectorsForMost <= 1 ? 1
            : vectorsForMost <= 2 ? 2
            : 4;

        ref double from = ref MemoryMarshal.GetReference(source),
            to = ref MemoryMarshal.GetReference(destination);
        ref double a = ref this.a[0],
            b = ref this.b[0],
            c = ref this.c[0],
            d = ref this.d[0];
        ref int origin = ref MemoryMarshal.GetReference(origins);
        TLanes step = TLanes.Broadcast(TLanes.Count),
            first = TLanes.Indices,
            second = first + step,
            third = second + step,
            fourth = third + step;
        TLanes afterLead = first + TLanes.Broadcast(lead * TLanes.Count);
        for (nint j = 0, count = pieces; j < count; j++)
        {
            var piece = new Piece<TLanes>(
                TLanes.Broadcast(Unsafe.Add(ref a, j)),
                TLanes.Broadcast(Unsafe.Add(ref b, j)),
                TLanes.Broadcast(Unsafe.Add(ref c, j)),
                TLanes.Broadcast(Unsafe.Add(ref d, j))
            );
            nint i = Unsafe.Add(ref origin, j),
                end = Unsafe.Add(ref origin, j + 1);
            piece.Add(first, ref from, ref to, i, 0);
            if (lead > 1)
            {
                piece.Add(second, ref from, ref to, i, 1);
                if (lead > 2)
                {
                    piece.Add(third, ref from, ref to, i, 2);
                    piece.Add(fourth, ref from, ref to, i, 3);
                }
            }

            i += lead * TLanes.Count;
            for (TLanes t = afterLead; i < end; i += 2 * TLanes.Count, t += step + step)
            {
                piece.Add(t, ref from, ref to, i, 0);
                piece.Add(t + step, ref from, ref to, i, 1);
            }
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Piece<TLanes>(TLanes a, TLanes b, TLanes c, TLanes d)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        /// <summary>Does the samples that lie <paramref name="vectors"/> whole vectors after sample <paramref name="i"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(TLanes t, ref double from, ref double to, nint i, int vectors)
        {
            TLanes slope = TLanes.MultiplyAdd(TLanes.MultiplyAdd(d, t, c), t, b);
            TLanes sum = TLanes.MultiplyAdd(
                slope,
                t,
                a + TLanes.Load(in Unsafe.Add(ref from, i), vectors * TLanes.Count)
            );
            sum.Store(ref Unsafe.Add(ref to, i), vectors * TLanes.Count);
        }
    }
}
