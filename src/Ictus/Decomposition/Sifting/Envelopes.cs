using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>The upper and lower envelope of a signal whose peak is about 1.</summary>
/// <param name="memory">Room for <see cref="Rows"/> rows, which must not move.</param>
/// <param name="stride">From one row to the next: at least <see cref="RowLength"/>.</param>
internal unsafe struct Envelopes(double* memory, int stride)
{
    /// <summary>Those of the splines, and one that the indices and the marks share.</summary>
    public const int Rows = SplinePair.Rows + 1;

    /// <summary>The knots at each end of the signal, one for each envelope. The extrema lie between them.</summary>
    private const int Ends = 2;

    /// <summary>The first sample of each piece between knots, as a list and as bits.</summary>
    private readonly int* indices = (int*)(memory + ((nint)SplinePair.Rows * stride));
    private readonly ulong* marks = (ulong*)(memory + ((nint)SplinePair.Rows * stride) + (stride / 2));

    public SplinePair Splines = new(memory, stride);

    public Extrema Extrema { get; private set; }

    /// <summary>Whether the signal has both a maximum and a minimum.</summary>
    public readonly bool Oscillates => Extrema.Count >= 2;

    public static int RowLength(int samples) =>
        samples + Math.Max((2 * Ends) + SplinePair.Overrun, PiecewiseCubic.Overrun);

    /// <summary>Makes the extrema and the end samples of <paramref name="signal"/> the knots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindKnots(ReadOnlySpan<double> signal)
    {
        double* x = Splines.Positions;
        double* y = Splines.Values;
        int room = stride - Ends;
        Extrema = Extrema.Find(
            signal,
            new Span<ulong>(marks, stride / 2),
            new Span<int>(indices + 1, room),
            new Span<double>(x + Ends, room),
            new Span<double>(y + Ends, room)
        );
        nint end = Ends + Extrema.Count;
        Splines.Knots = Extrema.Count + (2 * Ends);
        indices[0] = 0;
        indices[Extrema.Count + 1] = signal.Length;
        x[0] = 0;
        x[1] = 0;
        x[end] = signal.Length - 1;
        x[end + 1] = signal.Length - 1;
        y[0] = signal[0];
        y[1] = signal[0];
        y[end] = signal[^1];
        y[end + 1] = signal[^1];
    }

    /// <summary>Counts from the knots alone, since the signal is monotonic from each to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int CountZeroCrossings<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // A sift often leaves an end sample at zero but for rounding, and that must not count.
        TLanes leastSwing = TLanes.Broadcast(Differences.FlatBelow);
        double* y = Splines.Values;
        nint pairs = Splines.Knots - 1;
        uint crosses = 0;
        uint count = 0;
        nint k = 0;
        for (; k < pairs; k += TLanes.Count)
        {
            TLanes here = *(TLanes*)(y + k);
            TLanes next = *(TLanes*)(y + k + 1);
            TLanes above = TLanes.Max(here, next);
            TLanes below = default(TLanes) - TLanes.Min(here, next);
            crosses = LaneBits.LessOrEqual(leastSwing, TLanes.Min(above, below));
            count += TLanes.Count == 1 ? crosses : uint.PopCount(crosses);
        }

        int pairsInLastVector = (int)(pairs - (k - TLanes.Count));
        return (int)(count - uint.PopCount(crosses >> pairsInLastVector));
    }

    /// <summary>
    /// Moves the end knots of each envelope out to the line through its two nearest extrema, where that lies further
    /// out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void ExtrapolateEnds()
    {
        ExtrapolateEnds(0);
        ExtrapolateEnds(1);
    }

    /// <summary>Ends a sift, once the moments of <see cref="Splines"/> are known. It overwrites the knots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SubtractMean<TLanes>(double* signal, double* sifted)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        PiecewiseCubic minusMean = Splines.Sum<TLanes>(weight: -0.5);
        if (Extrema.HasPlateau)
        {
            minusMean.RoundOriginsUp<TLanes>();
        }

        minusMean.AddTo<TLanes>(signal, sifted, indices, (byte*)marks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void ExtrapolateEnds(nint first)
    {
        nint last = Splines.LastKnot(first);
        if (last - first >= 6)
        {
            double outwards = Math.CopySign(1, Splines.Values[first + 2] - Splines.Values[first + 3]);
            Extrapolate(first, first + 2, first + 4, outwards);
            Extrapolate(last, last - 2, last - 4, outwards);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Extrapolate(nint end, nint near, nint far, double outwards)
    {
        double* x = Splines.Positions;
        double* y = Splines.Values;
        double onLine = y[near] + ((y[far] - y[near]) * (x[end] - x[near]) / (x[far] - x[near]));
        y[end] = outwards * double.MaxNative(outwards * y[end], outwards * onLine);
    }
}
