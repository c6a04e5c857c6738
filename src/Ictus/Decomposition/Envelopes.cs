using System.Buffers;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>The upper and lower envelope of a signal of <paramref name="length"/> samples whose peak is about 1.</summary>
internal sealed class Envelopes(int length) : IDisposable
{
    /// <summary>A step this small is rounding error. Were it taken for a slope, the extrema would depend on the unit.</summary>
    private const double Level = 1e-13;

    /// <summary>The knots at each end of the signal, one for each envelope. The extrema lie between them.</summary>
    private const int Ends = 2;

    private readonly SplinePair splines = new(length + Ends + Extrema.Overrun);
    private readonly int[] indices = ArrayPool<int>.Shared.Rent(length + Ends + Extrema.Overrun);
    private bool hasPlateau;

    /// <summary>The number of interior maxima and minima that <see cref="FindExtrema"/> last found.</summary>
    public int ExtremumCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindExtrema(ReadOnlySpan<double> signal)
    {
        Span<double> x = splines.Positions, y = splines.Values;
        ExtremumCount = Extrema.Find(signal[..length], Level, indices.AsSpan(Ends), x[Ends..], y[Ends..], out hasPlateau);
        int end = Ends + ExtremumCount;
        (x[0], x[1], x[end], x[end + 1]) = (0, 0, length - 1, length - 1);
        (y[0], y[1], y[end], y[end + 1]) = (signal[0], signal[0], signal[length - 1], signal[length - 1]);
        (indices[1], indices[end]) = (0, length);
    }

    /// <summary>Counts from the extrema alone, since the signal is monotonic from each to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountZeroCrossings()
    {
        ReadOnlySpan<double> y = splines.Values.Slice(1, ExtremumCount + 2);
        int count = 0;
        for (int k = 1; k < y.Length; k++)
        {
            // A sift often leaves an end sample at zero but for rounding, and that must not count.
            count += double.MinNative(-double.MinNative(y[k - 1], y[k]), double.MaxNative(y[k - 1], y[k])) > Level ? 1 : 0;
        }

        return count;
    }

    /// <summary>One sift of the signal whose extrema were last found. Both buffers need <see cref="PiecewiseCubic.Overrun"/> spare samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractMean(ReadOnlySpan<double> signal, Span<double> sifted)
    {
        if (Lanes512.IsSupported)
        {
            SubtractMean<Lanes512>(signal, sifted);
        }
        else if (LanesNative.IsSupported)
        {
            SubtractMean<LanesNative>(signal, sifted);
        }
        else
        {
            SubtractMean<LanesOne>(signal, sifted);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractMean<TLanes>(ReadOnlySpan<double> signal, Span<double> sifted)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int knots = ExtremumCount + (2 * Ends);
        WidenEnds(0, knots);
        WidenEnds(1, knots);
        PiecewiseCubic mean = splines.FitMean<TLanes>(knots);
        if (hasPlateau)
        {
            ReadOnlySpan<double> x = splines.Positions;
            for (int k = Ends; k < knots - Ends; k++)
            {
                mean.MoveOrigin(k - 1, indices[k] - x[k]);
            }
        }

        mean.SubtractFrom<TLanes>(signal, indices.AsSpan(1, knots - Ends), sifted);
    }

    public void Dispose()
    {
        splines.Dispose();
        ArrayPool<int>.Shared.Return(indices);
    }

    /// <summary>Moves the end knots of one envelope out to the line through its two nearest extrema, where that lies further out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WidenEnds(int first, int knots)
    {
        int last = SplinePair.LastKnot(first, knots);
        if (last - first >= 6)
        {
            bool isUpper = splines.Values[first + 2] > splines.Values[first + 3];
            Widen(first, first + 2, first + 4, isUpper);
            Widen(last, last - 2, last - 4, isUpper);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Widen(int end, int near, int far, bool isUpper)
    {
        Span<double> x = splines.Positions, y = splines.Values;
        double onLine = y[near] + ((y[far] - y[near]) * (x[end] - x[near]) / (x[far] - x[near]));
        y[end] = isUpper ? double.MaxNative(y[end], onLine) : double.MinNative(y[end], onLine);
    }
}
