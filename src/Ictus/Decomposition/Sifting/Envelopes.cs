using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>The upper and lower envelope of a signal whose peak is about 1.</summary>
internal readonly ref struct Envelopes
{
    /// <summary>The knots at each end of the signal, one for each envelope. The extrema lie between them.</summary>
    private const int Ends = 2;

    private readonly int length;
    private readonly SplinePair splines;
    private readonly Scratch scratch;

    /// <summary>The first sample at or after each knot.</summary>
    private readonly Span<int> indices;

    public Envelopes(int length)
    {
        int capacity = Ends + length + Extrema.Overrun;
        this.length = length;
        splines = new SplinePair(capacity);
        scratch = new Scratch((capacity + 1) / 2);
        indices = MemoryMarshal.Cast<double, int>(scratch.Span);
    }

    /// <summary>Makes the extrema and the end samples of <paramref name="signal"/> the knots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Extrema FindKnots(ReadOnlySpan<double> signal)
    {
        Span<double> x = splines.Positions;
        Span<double> y = splines.Values;
        Extrema extrema = Extrema.Find(signal[..length], indices[Ends..], x[Ends..], y[Ends..]);
        int end = Ends + extrema.Count;
        x[0] = 0;
        x[1] = 0;
        x[end] = length - 1;
        x[end + 1] = length - 1;

        double firstSample = signal[0];
        double lastSample = signal[length - 1];
        y[0] = firstSample;
        y[1] = firstSample;
        y[end] = lastSample;
        y[end + 1] = lastSample;

        indices[1] = 0;
        indices[end] = length;
        return extrema;
    }

    /// <summary>Counts from the knots alone, since the signal is monotonic from each to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountZeroCrossings(Extrema extrema)
    {
        // Zeros cross nothing, so they can fill the last vector. They cover the second of the two knots at the end.
        Span<double> y = splines.Values[1..];
        double end = y[extrema.Count + 1];
        Vector<double>.Zero.CopyTo(y[(extrema.Count + 2)..]);
        Vector<long> crossings = default;
        for (int k = 0; k <= extrema.Count; k += Vector<double>.Count)
        {
            // A sift often leaves an end sample at zero but for rounding, and that must not count.
            Vector<double> from = Vector.LoadUnsafe(ref y[k]);
            Vector<double> to = Vector.LoadUnsafe(ref y[k], 1);
            Vector<double> depthBelowZero = -Vector.MinNative(from, to);
            Vector<double> heightAboveZero = Vector.MaxNative(from, to);
            Vector<double> margin = Vector.MinNative(depthBelowZero, heightAboveZero);
            crossings -= Vector.GreaterThanOrEqual(margin, new Vector<double>(Differences.FlatBelow));
        }

        y[extrema.Count + 2] = end;
        return (int)Vector.Sum(crossings);
    }

    /// <summary>
    /// One sift, which overwrites the knots. Both buffers need <see cref="PiecewiseCubic.Overrun"/> spare samples.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SubtractMean(Extrema extrema, ReadOnlySpan<double> signal, Span<double> sifted)
    {
        if (Lanes512.IsSupported)
        {
            SubtractMean<Lanes512>(extrema, signal, sifted);
        }
        else if (LanesNative.IsSupported)
        {
            SubtractMean<LanesNative>(extrema, signal, sifted);
        }
        else
        {
            SubtractMean<LanesOne>(extrema, signal, sifted);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractMean<TLanes>(Extrema extrema, ReadOnlySpan<double> signal, Span<double> sifted)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int knots = extrema.Count + (2 * Ends);
        ExtrapolateEnds(0, knots);
        ExtrapolateEnds(1, knots);
        PiecewiseCubic minusMean = splines.FitSum<TLanes>(knots, weight: -0.5);
        for (int k = Ends; extrema.HasPlateau && k < knots - Ends; k++)
        {
            minusMean.MoveOrigin(k - 1, indices[k] - splines.Positions[k]);
        }

        minusMean.AddTo<TLanes>(signal, indices.Slice(1, knots - Ends), sifted);
    }

    public void Dispose()
    {
        splines.Dispose();
        scratch.Dispose();
    }

    /// <summary>
    /// Moves the end knots of one envelope out to the line through its two nearest extrema, where that lies further
    /// out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExtrapolateEnds(int first, int knots)
    {
        int last = SplinePair.LastKnot(first, knots);
        if (last - first >= 6)
        {
            double outwards = Math.CopySign(1, splines.Values[first + 2] - splines.Values[first + 3]);
            Extrapolate(first, first + 2, first + 4, outwards);
            Extrapolate(last, last - 2, last - 4, outwards);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extrapolate(int end, int near, int far, double outwards)
    {
        Span<double> x = splines.Positions;
        Span<double> y = splines.Values;
        double onLine = y[near] + ((y[far] - y[near]) * (x[end] - x[near]) / (x[far] - x[near]));
        y[end] = outwards * double.MaxNative(outwards * y[end], outwards * onLine);
    }
}
