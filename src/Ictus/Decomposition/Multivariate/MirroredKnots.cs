using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>A knot of an envelope: where it lies, and the sample whose values it has.</summary>
internal readonly record struct Knot(int Position, int Sample);

/// <summary>
/// The knots of both envelopes of a projection: its extrema, and up to four more at each end, which are mirror images
/// (Rilling, Flandrin and Gonçalves 2003). A line through the extrema would not say which channel lies further out.
/// </summary>
internal sealed class MirroredKnots(int length)
{
    private const int Mirrored = 4;
    private const int LeastExtrema = 3;

    private readonly ulong[] marks = new ulong[Extrema.MarkWords(length)];
    private readonly int[] extrema = new int[length + Extrema.Overrun];
    private readonly double[] positions = new double[length + Extrema.Overrun];
    private readonly double[] values = new double[length + Extrema.Overrun];
    private readonly Knot[] knots = new Knot[Capacity(length)];
    private int count;
    private Mirror left;
    private Mirror right;

    /// <summary>The most knots of one envelope.</summary>
    public static int Capacity(int length) => (length / 2) + Mirrored + 1;

    /// <summary>Finds the extrema of a signal whose peak is about 1; false if they are too few for envelopes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(ReadOnlySpan<double> signal)
    {
        Extrema found = Extrema.Find(signal, marks, extrema, positions, values);
        count = found.Count;
        if (count < LeastExtrema)
        {
            return false;
        }

        // A knot needs a sample of every channel, so the centre of a plateau is rounded down.
        for (int k = 0; found.HasPlateau && k < count; k++)
        {
            extrema[k] = (int)positions[k];
        }

        left = MirrorAt(signal, nearest: 0, inwards: 1);
        right = MirrorAt(signal, nearest: count - 1, inwards: -1);
        return true;
    }

    /// <summary>The knots of the envelope through the even or the odd extrema, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Knot> OfEnvelope(int parity)
    {
        int listed = AddImages(left.Last, left.First, left.Axis, parity, 0);
        for (int k = parity; k < count; k += 2)
        {
            knots[listed] = new Knot(extrema[k], extrema[k]);
            listed++;
        }

        listed = AddImages(right.First, right.Last, right.Axis, parity, listed);
        return knots.AsSpan(0, listed);
    }

    /// <summary>Adds the images of the extrema from <paramref name="from"/> down, and returns the new count.</summary>
    private int AddImages(int from, int downTo, int axis, int parity, int listed)
    {
        for (int k = from; k >= downTo; k--)
        {
            if ((k & 1) == parity)
            {
                knots[listed] = new Knot((2 * axis) - SampleOf(k), SampleOf(k));
                listed++;
            }
        }

        return listed;
    }

    /// <summary>The end samples count as the extrema before the first and after the last.</summary>
    private int SampleOf(int extremum)
    {
        if (extremum < 0)
        {
            return 0;
        }

        return extremum == count ? length - 1 : extrema[extremum];
    }

    private Mirror MirrorAt(ReadOnlySpan<double> signal, int nearest, int inwards)
    {
        int end = SampleOf(nearest - inwards);
        int second = nearest + inwards;
        int Furthest(int first) => Math.Clamp(first + ((Mirrored - 1) * inwards), 0, count - 1);

        // An end sample that lies beyond the second extremum is itself taken for an extremum.
        bool isEndOutside = (signal[end] - values[second]) * (values[nearest] - values[second]) <= 0;
        if (isEndOutside)
        {
            return new Mirror(end, nearest - inwards, Furthest(nearest - inwards));
        }

        // Otherwise the nearest extremum is the axis, if the images of both envelopes then reach the end.
        int axis = extrema[nearest];
        int reach = Math.Abs(extrema[Furthest(second) - inwards] - axis);
        return reach >= Math.Abs(axis - end)
            ? new Mirror(axis, second, Furthest(second))
            : new Mirror(end, nearest, Furthest(nearest));
    }

    /// <summary>The extrema from the one nearest to an end to the furthest, mirrored about a sample.</summary>
    private readonly record struct Mirror(int Axis, int First, int Last);
}
