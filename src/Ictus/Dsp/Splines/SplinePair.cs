using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ictus.Dsp;

/// <summary>
/// Two not-a-knot cubic splines whose knots alternate, as a signal's maxima and minima do: one has the even
/// entries and the other the odd, so the neighbours of knot k are k − 2 and k + 2 and one vector serves both.
/// The first two knots lie at the start and the last two at the end. Three knots give a parabola and two a line.
/// </summary>
/// <remarks>
/// With widths h, chord slopes s and m a sixth of the second derivative, an interior knot has the equation
/// h₋ m₋ + 2 (h₋ + h) m + h m₊ = s − s₋, where ₋ and ₊ mark its neighbours.
/// </remarks>
internal readonly ref struct SplinePair
{
    /// <summary>Vector loops run on past the last knot, into entries whose values do not matter.</summary>
    private const int Overrun = 16;

    /// <summary>
    /// An equation multiplies the common denominator by at most 2 (h₋ + h). Even over 2³¹ samples, this many cannot
    /// overflow.
    /// </summary>
    private const int EquationsPerScaling = 32;

    private readonly ScratchRows rows;

    public SplinePair(int capacity)
    {
        rows = new ScratchRows(6, capacity + Overrun);
        Positions = rows[0];
        Values = rows[1];
        Slopes = rows[2];
        Moments = rows[3];
        InverseWidths = rows[4];
        Couplings = rows[5];
    }

    /// <summary>Where the knots are, in ascending order.</summary>
    public Span<double> Positions { get; }

    /// <summary>The knots' values.</summary>
    public Span<double> Values { get; }

    private Span<double> Slopes { get; }

    private Span<double> Moments { get; }

    private Span<double> InverseWidths { get; }

    /// <summary>
    /// After elimination, each moment is its entry of <see cref="Moments"/> minus this times the next moment.
    /// </summary>
    private Span<double> Couplings { get; }

    /// <summary>
    /// Fits both splines and returns their sum times <paramref name="weight"/>, which is itself a cubic from each knot
    /// to the next of either spline: piece j starts at knot j + 1. It takes the place of <see cref="Values"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PiecewiseCubic FitSum<TLanes>(int knots, double weight)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(knots + Overrun, Positions.Length);
        ComputeChordSlopes<TLanes>(knots);

        // Solve the two tridiagonal systems for the moments.
        EliminateFirst(2, knots);
        EliminateFirst(3, knots);
        Eliminate(knots);
        SolveLast(knots - 4);
        SolveLast(knots - 3);
        SubstituteBack(knots);
        ExtendToEnds(0, knots);
        ExtendToEnds(1, knots);

        ToPolynomials<TLanes>(knots);
        SumPolynomials<TLanes>(knots, weight);
        return new PiecewiseCubic(Values, Slopes, Moments, InverseWidths);
    }

    /// <summary>The last knot of the spline that starts at knot 0 or 1.</summary>
    public static int LastKnot(int first, int knots) => knots - 1 - ((knots - 1 - first) & 1);

    public void Dispose() => rows.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeChordSlopes<TLanes>(int knots)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ref double x = ref Positions[0];
        ref double y = ref Values[0];
        ref double slopes = ref Slopes[0];
        ref double inverseWidths = ref InverseWidths[0];
        for (nint k = 0; k < knots - 2; k += TLanes.Count)
        {
            TLanes inverse = TLanes.Broadcast(1) / (TLanes.Load(in x, k + 2) - TLanes.Load(in x, k));
            inverse.Store(ref inverseWidths, k);
            TLanes slope = (TLanes.Load(in y, k + 2) - TLanes.Load(in y, k)) * inverse;
            slope.Store(ref slopes, k);
        }
    }

    /// <summary>
    /// The equation of a spline's first interior knot, with the end's moment replaced by the not-a-knot condition.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateFirst(int k, int knots)
    {
        if (k < knots - 2)
        {
            (Couplings[k], Moments[k]) = EndEquation(Width(k - 2), Width(k), Slopes[k] - Slopes[k - 2]);
        }
    }

    /// <summary>
    /// The Thomas algorithm, on both splines at once. Its state is kept as numerators over a common denominator,
    /// so that an equation need not wait for the division of the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int knots)
    {
        ref double x = ref Positions[0];
        ref double slopes = ref Slopes[0];
        ref double couplings = ref Couplings[0];
        ref double moments = ref Moments[0];
        Vector128<double> before = Pair(ref x, 4) - Pair(ref x, 2);
        Vector128<double> coupling = Pair(ref couplings, 2);
        Vector128<double> moment = Pair(ref moments, 2);
        for (nint k = 4; k < knots - 4; )
        {
            Vector128<double> denominator = Vector128<double>.One;
            Vector128<double> inverse = denominator;
            for (nint stop = Math.Min(k + (2 * EquationsPerScaling), knots - 4); k < stop; k += 2)
            {
                Vector128<double> after = Pair(ref x, k + 2) - Pair(ref x, k);
                Vector128<double> span = before + after;
                Vector128<double> next = Vector128.MultiplyAddEstimate(span + span, denominator, -before * coupling);
                moment = Vector128.MultiplyAddEstimate(
                    -before,
                    moment,
                    (Pair(ref slopes, k) - Pair(ref slopes, k - 2)) * denominator
                );
                coupling = after * denominator;
                denominator = next;
                before = after;
                inverse = Vector128<double>.One / denominator;
                (coupling * inverse).StoreUnsafe(ref couplings, (nuint)k);
                (moment * inverse).StoreUnsafe(ref moments, (nuint)k);
            }

            coupling *= inverse;
            moment *= inverse;
        }
    }

    /// <summary>The moment at a spline's last interior knot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLast(int k)
    {
        if (k < 2)
        {
            return;
        }

        Span<double> moments = Moments;
        Span<double> couplings = Couplings;
        double slopeChange = Slopes[k] - Slopes[k - 2];
        (double coupling, double moment) = EndEquation(Width(k), Width(k - 2), slopeChange);
        moments[k] =
            k < 4
                ? slopeChange / (3 * (Width(k - 2) + Width(k)))
                : (moment - (coupling * moments[k - 2])) / (1 - (coupling * couplings[k - 2]));
        couplings[k] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBack(int knots)
    {
        ref double couplings = ref Couplings[0];
        ref double moments = ref Moments[0];

        // With an odd number of knots the last pair takes in an end, whose moment comes later.
        Couplings[knots - 2] = 0;
        Moments[knots - 2] = 0;
        Vector128<double> moment = Vector128<double>.Zero;
        for (nint k = (knots - 3) & ~1; k >= 2; k -= 2)
        {
            moment = Vector128.MultiplyAddEstimate(-Pair(ref couplings, k), moment, Pair(ref moments, k));
            moment.StoreUnsafe(ref moments, (nuint)k);
        }
    }

    /// <summary>Not-a-knot: the second derivative runs on in a straight line over the two outermost pieces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExtendToEnds(int first, int knots)
    {
        Span<double> m = Moments;
        int last = LastKnot(first, knots);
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
    /// Writes each piece as y + b t + 3 m t² + d t³, with b in place of its chord's slope and d in place of its inverse
    /// width.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToPolynomials<TLanes>(int knots)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ref double x = ref Positions[0];
        ref double slopes = ref Slopes[0];
        ref double moments = ref Moments[0];
        ref double inverseWidths = ref InverseWidths[0];
        for (nint k = 0; k < knots - 2; k += TLanes.Count)
        {
            TLanes m = TLanes.Load(in moments, k);
            TLanes next = TLanes.Load(in moments, k + 2);
            TLanes minusWidth = TLanes.Load(in x, k) - TLanes.Load(in x, k + 2);
            TLanes linear = TLanes.MultiplyAdd(minusWidth, m + m + next, TLanes.Load(in slopes, k));
            linear.Store(ref slopes, k);
            TLanes cubic = (next - m) * TLanes.Load(in inverseWidths, k);
            cubic.Store(ref inverseWidths, k);
        }
    }

    /// <summary>
    /// Moves the origin of piece j to knot j + 1, where piece j + 1 starts, and stores their weighted sum as entry j.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumPolynomials<TLanes>(int knots, double weight)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ref double x = ref Positions[0];
        ref double y = ref Values[0];
        ref double b = ref Slopes[0];
        ref double m = ref Moments[0];
        ref double d = ref InverseWidths[0];
        TLanes scale = TLanes.Broadcast(weight);
        TLanes three = TLanes.Broadcast(3);
        TLanes threeScales = three * scale;
        for (nint j = 0; j < knots - 3; j += TLanes.Count)
        {
            TLanes t = TLanes.Load(in x, j + 1) - TLanes.Load(in x, j);
            TLanes slope = TLanes.Load(in b, j);
            TLanes moment = TLanes.Load(in m, j);
            TLanes cubic = TLanes.Load(in d, j);
            TLanes moved = TLanes.MultiplyAdd(cubic, t, moment);
            TLanes both = moved + moment;
            TLanes secant = TLanes.MultiplyAdd(both + moment, t, slope);
            (scale * TLanes.MultiplyAdd(secant, t, TLanes.Load(in y, j) + TLanes.Load(in y, j + 1))).Store(ref y, j);
            (scale * TLanes.MultiplyAdd(three * t, both, slope + TLanes.Load(in b, j + 1))).Store(ref b, j);
            (threeScales * (moved + TLanes.Load(in m, j + 1))).Store(ref m, j);
            (scale * (cubic + TLanes.Load(in d, j + 1))).Store(ref d, j);
        }
    }

    /// <summary>The equation at the knot beside an end, as m + coupling × (the moment further in) = moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Coupling, double Moment) EndEquation(double outer, double inner, double slopeChange) =>
        ((inner - outer) / (outer + inner + inner), slopeChange * inner / ((outer + inner) * (outer + inner + inner)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(ref double row, nint k) => Vector128.LoadUnsafe(ref row, (nuint)k);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Width(int k) => Positions[k + 2] - Positions[k];
}
