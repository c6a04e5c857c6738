using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Two not-a-knot cubic splines whose knots alternate, as a signal's maxima and minima do: one has the even
/// entries and the other the odd, so the neighbours of knot k are k − 2 and k + 2 and one vector serves both.
/// The first two knots lie at the start and the last two at the end. Three knots give a parabola and two a line.
/// </summary>
/// <remarks>
/// Write the knots, call <see cref="ComputeChordSlopes"/>, have <see cref="SplineSolver"/> find the moments, and take
/// the <see cref="Sum"/>.
/// </remarks>
/// <param name="memory">Room for <see cref="Rows"/> rows.</param>
/// <param name="stride">From one row to the next: at least the most knots and <see cref="Overrun"/> more.</param>
internal unsafe struct SplinePair(double* memory, nint stride)
{
    public const int Rows = 5;

    /// <summary>Vector loops run on past the last knot, into entries whose values do not matter.</summary>
    public const int Overrun = 24;

    /// <summary>The number of knots of both splines together.</summary>
    public int Knots { get; set; }

    /// <summary>Where the knots are, in ascending order.</summary>
    public double* Positions { get; } = memory;

    /// <summary>The knots' values.</summary>
    public double* Values { get; } = memory + stride;

    /// <summary>The slope of the chord from each knot to the next of its spline.</summary>
    public double* Slopes { get; } = memory + (2 * stride);

    /// <summary>A sixth of the second derivative at each knot.</summary>
    public double* Moments { get; } = memory + (3 * stride);

    private double* InverseWidths { get; } = memory + (4 * stride);

    /// <summary>The last knot of the spline that starts at knot 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint LastKnot(nint first) => Knots - 1 - ((Knots - 1 - first) & 1);

    /// <summary>From a knot to the next of its spline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Width(nint k) => Positions[k + 2] - Positions[k];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void ComputeChordSlopes<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ref double x = ref *Positions;
        ref double y = ref *Values;
        ref double slopes = ref *Slopes;
        ref double inverseWidths = ref *InverseWidths;
        for (nint k = 0, chords = Knots - 2; k < chords; k += TLanes.Count)
        {
            TLanes inverse = TLanes.Broadcast(1) / (TLanes.Load(in x, k + 2) - TLanes.Load(in x, k));
            inverse.Store(ref inverseWidths, k);
            TLanes slope = (TLanes.Load(in y, k + 2) - TLanes.Load(in y, k)) * inverse;
            slope.Store(ref slopes, k);
        }
    }

    /// <summary>
    /// Finds the moments at the ends of one spline from those inside. Not-a-knot: the second derivative runs on in a
    /// straight line over the two outermost pieces.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void ExtendToEnds(nint first)
    {
        double* m = Moments;
        nint last = LastKnot(first);
        if (last - first < 6)
        {
            // A parabola has one moment throughout, and a line has none.
            double moment = last - first == 4 ? m[first + 2] : 0;
            m[first] = moment;
            m[last] = moment;
            return;
        }

        m[first] = m[first + 2] + ((m[first + 2] - m[first + 4]) * Width(first) * InverseWidths[first + 2]);
        m[last] = m[last - 2] + ((m[last - 2] - m[last - 4]) * Width(last - 2) * InverseWidths[last - 4]);
    }

    /// <summary>
    /// The sum of both splines times <paramref name="weight"/>, which is itself a cubic from each knot to the next of
    /// either spline: piece j starts at knot j + 1. It overwrites the splines.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly PiecewiseCubic Sum<TLanes>(double weight)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // The fields of a local copy can stay in registers.
        SplinePair pair = this;
        TLanes scale = TLanes.Broadcast(weight);
        TLanes three = TLanes.Broadcast(3);
        TLanes threeScales = three * scale;
        Pieces<TLanes> own = pair.PiecesFrom<TLanes>(0);
        for (nint j = 0, pieces = Knots - 3; j < pieces; j += TLanes.Count)
        {
            // The origin of piece j moves to knot j + 1, where the other spline's piece starts.
            Pieces<TLanes> next = pair.PiecesFrom<TLanes>(j + TLanes.Count);
            TLanes t = *(TLanes*)(pair.Positions + j + 1) - *(TLanes*)(pair.Positions + j);
            TLanes moved = TLanes.MultiplyAdd(own.D, t, own.M);
            TLanes both = moved + own.M;
            TLanes secant = TLanes.MultiplyAdd(both + own.M, t, own.B);
            TLanes values = *(TLanes*)(pair.Values + j) + *(TLanes*)(pair.Values + j + 1);
            TLanes constant = TLanes.MultiplyAdd(secant, t, values);
            TLanes linear = TLanes.MultiplyAdd(three * t, both, own.B + Shuffle.ShiftIn(own.B, next.B));
            *(TLanes*)(pair.Values + j) = scale * constant;
            *(TLanes*)(pair.Slopes + j) = scale * linear;
            *(TLanes*)(pair.Moments + j) = threeScales * (moved + Shuffle.ShiftIn(own.M, next.M));
            *(TLanes*)(pair.InverseWidths + j) = scale * (own.D + Shuffle.ShiftIn(own.D, next.D));
            own = next;
        }

        return new PiecewiseCubic(Knots - 3, Positions + 1, Values, Slopes, Moments, InverseWidths);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Pieces<TLanes> PiecesFrom<TLanes>(nint k)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        Pieces<TLanes> pieces;
        pieces.M = *(TLanes*)(Moments + k);
        TLanes nextMoment = *(TLanes*)(Moments + k + 2);
        TLanes minusWidth = *(TLanes*)(Positions + k) - *(TLanes*)(Positions + k + 2);
        pieces.B = TLanes.MultiplyAdd(minusWidth, pieces.M + pieces.M + nextMoment, *(TLanes*)(Slopes + k));
        TLanes inverseWidth = *(TLanes*)(InverseWidths + k);
        pieces.D = (nextMoment - pieces.M) * inverseWidth;
        return pieces;
    }

    /// <summary>In each lane the piece y + B t + 3 M t² + D t³, with t counted from its knot.</summary>
    private struct Pieces<TLanes>
    {
        public TLanes B;
        public TLanes M;
        public TLanes D;
    }
}
