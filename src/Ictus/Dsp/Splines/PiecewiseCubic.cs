using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>
/// A curve whose piece j is a[j] + b[j] t + c[j] t² + d[j] t³, with t in samples from the piece's origin.
/// </summary>
internal readonly ref struct PiecewiseCubic(Span<double> a, Span<double> b, Span<double> c, Span<double> d)
{
    /// <summary>How many samples past the end <see cref="AddTo"/> may read and overwrite.</summary>
    public const int Overrun = 32;

    private readonly Span<double> a = a;
    private readonly Span<double> b = b;
    private readonly Span<double> c = c;
    private readonly Span<double> d = d;

    /// <summary>Moves the origin of a piece <paramref name="t"/> samples on, leaving the curve as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOrigin(int j, double t)
    {
        a[j] += t * (b[j] + (t * (c[j] + (t * d[j]))));
        b[j] += t * ((2 * c[j]) + (3 * t * d[j]));
        c[j] += 3 * t * d[j];
    }

    /// <summary>
    /// Writes <paramref name="source"/> plus the curve to <paramref name="destination"/>, which must be another buffer.
    /// </summary>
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

        // A piece may overrun into the next, which overwrites it. So every piece starts with 1, 2 or 4 unrolled
        // vectors, enough for most, and the loop after them is seldom mispredicted. That saves more than the spare
        // samples cost.
        double vectorsForMost = 1.8 * origins[pieces] / pieces / TLanes.Count;
        nint unrolled = vectorsForMost switch
        {
            <= 1 => 1,
            <= 2 => 2,
            _ => 4,
        };

        ref double from = ref MemoryMarshal.GetReference(source);
        ref double to = ref MemoryMarshal.GetReference(destination);
        ref double a = ref this.a[0];
        ref double b = ref this.b[0];
        ref double c = ref this.c[0];
        ref double d = ref this.d[0];
        ref int origin = ref MemoryMarshal.GetReference(origins);
        TLanes step = TLanes.Broadcast(TLanes.Count);
        TLanes first = TLanes.Indices;
        TLanes second = first + step;
        TLanes third = second + step;
        TLanes fourth = third + step;
        TLanes afterUnrolled = first + TLanes.Broadcast(unrolled * TLanes.Count);
        for (nint j = 0, count = pieces; j < count; j++)
        {
            var piece = new Piece<TLanes>(
                TLanes.Broadcast(Unsafe.Add(ref a, j)),
                TLanes.Broadcast(Unsafe.Add(ref b, j)),
                TLanes.Broadcast(Unsafe.Add(ref c, j)),
                TLanes.Broadcast(Unsafe.Add(ref d, j))
            );
            nint i = Unsafe.Add(ref origin, j);
            nint end = Unsafe.Add(ref origin, j + 1);
            piece.Add(first, ref from, ref to, i, 0);
            if (unrolled > 1)
            {
                piece.Add(second, ref from, ref to, i, 1);
                if (unrolled > 2)
                {
                    piece.Add(third, ref from, ref to, i, 2);
                    piece.Add(fourth, ref from, ref to, i, 3);
                }
            }

            i += unrolled * TLanes.Count;
            for (TLanes t = afterUnrolled; i < end; i += 2 * TLanes.Count, t += step + step)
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
        /// <summary>
        /// Adds the piece to the samples that lie <paramref name="vectors"/> whole vectors after sample
        /// <paramref name="i"/>.
        /// </summary>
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
