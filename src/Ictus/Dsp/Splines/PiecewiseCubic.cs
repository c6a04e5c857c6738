using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// A curve whose piece j is a[j] + b[j] t + c[j] t² + d[j] t³, with t in samples from origins[j]. Each row must have
/// room for a vector past its last piece.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe partial struct PiecewiseCubic(
    int pieces,
    double* origins,
    double* a,
    double* b,
    double* c,
    double* d
)
{
    /// <summary>How many samples past the end <see cref="AddTo"/> may read and overwrite.</summary>
    public const int Overrun = 64;

    // The mean lengths of a piece, in samples, up to which eight lanes are fastest in groups of 1, 2 and 4 vectors.
    private const long ShortForOne = 2;
    private const long ShortForTwo = 5;
    private const long ShortForFour = 12;

    /// <summary>
    /// Moves each origin that lies halfway between two samples on to the later, leaving the curve as it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RoundOriginsUp<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // A sum of this size is rounded to a whole number.
        TLanes large = TLanes.Broadcast(1L << 52);
        TLanes three = TLanes.Broadcast(3);
        for (nint j = 0; j < pieces; j += TLanes.Count)
        {
            TLanes origin = *(TLanes*)(origins + j);
            TLanes linear = *(TLanes*)(b + j);
            TLanes square = *(TLanes*)(c + j);
            TLanes cube = *(TLanes*)(d + j);
            TLanes t = TLanes.Abs(origin + large - large - origin);
            *(TLanes*)(a + j) += t * (linear + (t * (square + (t * cube))));
            *(TLanes*)(b + j) = linear + (t * (square + square + (three * t * cube)));
            *(TLanes*)(c + j) = square + (three * t * cube);
            *(TLanes*)(origins + j) = origin + t;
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
        if (length <= (TLanes.Count == 8 ? pieces * ShortForOne : vectorEach))
        {
            AddByVectors(source, destination, marks, (nint)length, LaneRuns<TLanes>.Shared);
        }
        else if (TLanes.Count == 8 && length <= pieces * ShortForTwo)
        {
            AddByGroups<TwoSteps>(source, destination, marks, (nint)length, LaneRuns<Lanes512>.Shared);
        }
        else if (TLanes.Count == 8 && length <= pieces * ShortForFour)
        {
            AddByGroups<FourSteps>(source, destination, marks, (nint)length, LaneRuns<Lanes512>.Shared);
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
            Cubics<TLanes> piece = curve.PieceAt<TLanes>(j);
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
    private Cubics<TLanes> PieceAt<TLanes>(nint j)
        where TLanes : unmanaged, ILanes<TLanes> =>
        new(TLanes.Broadcast(a[j]), TLanes.Broadcast(b[j]), TLanes.Broadcast(c[j]), TLanes.Broadcast(d[j]));
}
