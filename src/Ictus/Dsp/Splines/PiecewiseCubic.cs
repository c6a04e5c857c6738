using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// A curve whose piece j is a[j] + b[j] t + c[j] t² + d[j] t³, with t in samples from origins[j]. Each row must be
/// readable for a vector past its last piece.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct PiecewiseCubic(int pieces, double* origins, double* a, double* b, double* c, double* d)
{
    /// <summary>How many samples past the end <see cref="AddTo"/> may read and overwrite.</summary>
    public const int Overrun = 64;

    /// <summary>Moves each origin that lies between two samples on to the later, leaving the curve as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RoundOriginsUp()
    {
        for (nint j = 0; j < pieces; j++)
        {
            double t = Math.Ceiling(origins[j]) - origins[j];
            if (t > 0)
            {
                a[j] += t * (b[j] + (t * (c[j] + (t * d[j]))));
                b[j] += t * ((2 * c[j]) + (3 * t * d[j]));
                c[j] += 3 * t * d[j];
                origins[j] += t;
            }
        }
    }

    /// <summary>Writes some samples plus the curve to another buffer.</summary>
    /// <param name="source">The samples, and <see cref="Overrun"/> more.</param>
    /// <param name="destination">As long as the source.</param>
    /// <param name="starts">The first sample of each piece, and then the number of samples.</param>
    /// <param name="marks">A bit for each sample, set where a piece but the first starts, and 64 clear ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo<TLanes>(double* source, double* destination, int* starts, byte* marks)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // The pieces' mean length chooses the way. Most are less than one and a half times as long as that.
        long length = starts[pieces];
        long vectorEach = (long)pieces * TLanes.Count;
        long unrolledLength = 3 * length / 2;
        if (length <= (long)pieces * ShortPiece<TLanes>())
        {
            AddByVectors<TLanes>(source, destination, (nint)length, marks);
        }
        else if (unrolledLength <= TwoSteps.Steps * vectorEach)
        {
            AddByPieces<TLanes, TwoSteps>(source, destination, starts);
        }
        else if (unrolledLength <= ThreeSteps.Steps * vectorEach)
        {
            AddByPieces<TLanes, ThreeSteps>(source, destination, starts);
        }
        else if (unrolledLength <= FiveSteps.Steps * vectorEach)
        {
            AddByPieces<TLanes, FiveSteps>(source, destination, starts);
        }
        else
        {
            AddByPieces<TLanes, EightSteps>(source, destination, starts);
        }
    }

    /// <summary>The mean length, in samples, up to which <see cref="AddByVectors"/> is the faster way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShortPiece<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => Math.Min(TLanes.Count, 5);

    /// <summary>For short pieces: goes over the samples, and gives each lane the coefficients of its piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddByVectors<TLanes>(double* source, double* destination, nint length, byte* marks)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // The fields of a local copy can stay in registers.
        LaneRuns<TLanes> runs = LaneRuns<TLanes>.Shared;
        PiecewiseCubic curve = this;
        TLanes step = TLanes.Broadcast(TLanes.Count);
        TLanes time = TLanes.Indices;
        nint j = 0;
        for (nint i = 0; i < length; i += 8)
        {
            // A bit is set for each sample that is the last of its piece.
            ulong ends = (ulong)Unsafe.ReadUnaligned<ushort>(marks) >> 1;
            marks++;
            for (int part = 0; part < 8 / TLanes.Count; part++)
            {
                TLanes sum = curve.Plus(*(TLanes*)(source + i + (part * TLanes.Count)), time, j, runs.Order(ends));
                *(TLanes*)(destination + i + (part * TLanes.Count)) = sum;
                j += (nint)ulong.PopCount(ends & ((1u << TLanes.Count) - 1));
                ends >>= TLanes.Count;
                time += step;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Plus<TLanes>(TLanes samples, TLanes time, nint j, TLanes order)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes t = time - LaneRuns<TLanes>.Spread(origins + j, order);
        TLanes sum = LaneRuns<TLanes>.Spread(d + j, order);
        sum = TLanes.MultiplyAdd(sum, t, LaneRuns<TLanes>.Spread(c + j, order));
        sum = TLanes.MultiplyAdd(sum, t, LaneRuns<TLanes>.Spread(b + j, order));
        return TLanes.MultiplyAdd(sum, t, LaneRuns<TLanes>.Spread(a + j, order) + samples);
    }

    /// <summary>
    /// For long pieces. A piece may overrun into the next, which overwrites it. So each starts with as many unrolled
    /// vectors as most need, and the loop after them is seldom mispredicted, which pays for the spare samples.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddByPieces<TLanes, TUnrolled>(double* source, double* destination, int* starts)
        where TLanes : unmanaged, ILanes<TLanes>
        where TUnrolled : struct, IUnrolling
    {
        PiecewiseCubic curve = this;
        TLanes step = TLanes.Broadcast(TLanes.Count);
        TLanes t0 = TLanes.Indices;
        TLanes t1 = t0 + step;
        TLanes t2 = t1 + step;
        TLanes t3 = t2 + step;
        TLanes t4 = t3 + step;
        TLanes t5 = t4 + step;
        TLanes t6 = t5 + step;
        TLanes t7 = t6 + step;
        TLanes afterUnrolled = t0 + TLanes.Broadcast(TUnrolled.Steps * TLanes.Count);
        nint end = starts[0];
        for (nint j = 0, count = pieces; j < count; j++)
        {
            Piece<TLanes> piece = curve.PieceAt<TLanes>(j);
            nint i = end;
            end = starts[j + 1];
            piece.Add(t0, source, destination, i, 0);
            piece.Add(t1, source, destination, i, 1);
            if (TUnrolled.Steps >= 3)
            {
                piece.Add(t2, source, destination, i, 2);
            }

            if (TUnrolled.Steps >= 5)
            {
                piece.Add(t3, source, destination, i, 3);
                piece.Add(t4, source, destination, i, 4);
            }

            if (TUnrolled.Steps >= 8)
            {
                piece.Add(t5, source, destination, i, 5);
                piece.Add(t6, source, destination, i, 6);
                piece.Add(t7, source, destination, i, 7);
            }

            i += TUnrolled.Steps * TLanes.Count;
            for (TLanes t = afterUnrolled; i < end; i += (TUnrolled.Steps >= 8 ? 4 : 2) * TLanes.Count)
            {
                piece.Add(t, source, destination, i, 0);
                t += step;
                piece.Add(t, source, destination, i, 1);
                t += step;
                if (TUnrolled.Steps >= 8)
                {
                    piece.Add(t, source, destination, i, 2);
                    t += step;
                    piece.Add(t, source, destination, i, 3);
                    t += step;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Piece<TLanes> PieceAt<TLanes>(nint j)
        where TLanes : unmanaged, ILanes<TLanes> =>
        new(TLanes.Broadcast(a[j]), TLanes.Broadcast(b[j]), TLanes.Broadcast(c[j]), TLanes.Broadcast(d[j]));

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Piece<TLanes>(TLanes a, TLanes b, TLanes c, TLanes d)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        /// <summary>
        /// Adds the piece to the samples that lie <paramref name="vectors"/> whole vectors after sample
        /// <paramref name="i"/>.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(TLanes t, double* source, double* destination, nint i, int vectors)
        {
            TLanes slope = TLanes.MultiplyAdd(TLanes.MultiplyAdd(d, t, c), t, b);
            TLanes sum = TLanes.MultiplyAdd(slope, t, a + *(TLanes*)(source + i + (vectors * TLanes.Count)));
            *(TLanes*)(destination + i + (vectors * TLanes.Count)) = sum;
        }
    }
}
