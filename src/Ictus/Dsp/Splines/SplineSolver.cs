using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Finds the moments of several <see cref="SplinePair"/> at once. Each step of a spline waits for the one before, so a
/// vector holds a step of many splines, one in each lane. No lane affects another.
/// </summary>
/// <remarks>
/// With widths h, chord slopes s and moments m, an interior knot has the equation h₋ m₋ + 2 (h₋ + h) m + h m₊ = s − s₋,
/// where ₋ and ₊ mark its neighbours. A lane whose spline is shorter than the others runs on past its last knot, so
/// all pairs need rows of one length.
/// </remarks>
internal static unsafe class SplineSolver
{
    /// <summary>The rows of working memory that each pair needs.</summary>
    public const int Rows = 2;

    /// <summary>
    /// An equation multiplies the common denominator by at most 2 (h₋ + h). Even over 2³¹ samples, this many cannot
    /// overflow.
    /// </summary>
    private const int EquationsPerScaling = 32;

    /// <summary>Fills the <see cref="SplinePair.Moments"/> of up to four pairs.</summary>
    /// <param name="pairs">Pairs with their knots and chord slopes. Their order may be changed.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="memory"><see cref="Rows"/> rows for one pair, and four times as many for more.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FindMoments<TLanes>(SplinePair** pairs, int count, double* memory)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // The runtime's own vectors are narrow, so they are taken two at a time.
        int mostTogether = TLanes.Count == LanesNative.Count ? TLanes.Count : Math.Max(1, TLanes.Count / 2);
        if (count > mostTogether && mostTogether > 1)
        {
            SortByKnots(pairs, count);
        }

        while (count > 0)
        {
            int together = Math.Min(count, mostTogether);
            if (TLanes.Count == 1)
            {
                Solve<TLanes>(pairs, together, memory, first: 0);
                Solve<TLanes>(pairs, together, memory, first: 1);
            }
            else if (together == 1)
            {
                Solve<Lanes128>(pairs, together, memory);
            }
            else if (together == 2 && LanesNative.Count == 4)
            {
                Solve<LanesNative>(pairs, together, memory);
            }
            else if (TLanes.Count == 8)
            {
                Solve<TLanes>(pairs, together, memory);
            }
            else
            {
                Solve<LanesTwice>(pairs, together, memory);
            }

            pairs += together;
            count -= together;
        }
    }

    /// <summary>A vector takes as long as its longest spline, so those of like length should share one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByKnots(SplinePair** pairs, int count)
    {
        for (int sorted = 1; sorted < count; sorted++)
        {
            SplinePair* next = pairs[sorted];
            int at = sorted;
            for (; at > 0 && pairs[at - 1]->Knots < next->Knots; at--)
            {
                pairs[at] = pairs[at - 1];
            }

            pairs[at] = next;
        }
    }

    /// <summary>The Thomas algorithm. Lanes that are left over repeat the last pair.</summary>
    /// <param name="pairs">Each has two lanes.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="memory">Working memory.</param>
    /// <param name="first">If there is only one lane, the first knot of the spline that it takes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Solve<TLanes>(SplinePair** pairs, int count, double* memory, int first = 0)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        first = TLanes.Count == 1 ? first : 0;
        SplinePair* a = pairs[0];
        SplinePair* b = TLanes.Count > 2 ? pairs[Math.Min(1, count - 1)] : a;
        SplinePair* c = TLanes.Count > 4 ? pairs[Math.Min(2, count - 1)] : a;
        SplinePair* d = TLanes.Count > 4 ? pairs[Math.Min(3, count - 1)] : a;
        int mostKnots = Math.Max(Math.Max(a->Knots, b->Knots), Math.Max(c->Knots, d->Knots));

        var steps = (Step<TLanes>*)memory;
        var positions = new PairRows(a->Positions + first, b->Positions, c->Positions, d->Positions);
        var slopes = new PairRows(a->Slopes + first, b->Slopes, c->Slopes, d->Slopes);
        Eliminate(positions, slopes, mostKnots, steps);

        // The knots of the first step are at an end and have no equation. Its place holds each lane's number of steps.
        double* stepCounts = memory;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            SplinePair* pair = pairs[Math.Min(lane >> 1, count - 1)];
            nint last = pair->LastKnot(first + (lane & 1));
            SolveLast(pair, last - 2, (Step<TLanes>*)(memory + lane));
            stepCounts[lane] = last >> 1;
        }

        var moments = new PairRows(a->Moments + first, b->Moments, c->Moments, d->Moments);
        SubstituteBack(steps, mostKnots, TLanes.Load(in *stepCounts), moments);
        for (int lane = 0; lane < Math.Min(TLanes.Count, 2 * count); lane++)
        {
            pairs[lane >> 1]->ExtendToEnds(first + (lane & 1));
        }
    }

    /// <summary>
    /// The state is kept as numerators over a common denominator, so that an equation need not wait for the division of
    /// the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate<TLanes>(PairRows positions, PairRows slopes, nint knots, Step<TLanes>* steps)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes one = TLanes.Broadcast(1);
        TLanes x = positions.Load<TLanes>(4);
        TLanes slope = slopes.Load<TLanes>(2);
        TLanes before = x - positions.Load<TLanes>(2);
        TLanes outer = positions.Load<TLanes>(2) - positions.Load<TLanes>(0);
        Step<TLanes> first = EndEquation(outer, before, slope - slopes.Load<TLanes>(0));
        steps[1] = first;

        TLanes weight = first.Weight;
        TLanes offset = first.Offset;
        Step<TLanes>* step = steps + 2;
        for (nint k = 4; k < knots - 4; )
        {
            TLanes denominator = one;
            for (nint stop = Math.Min(k + (2 * EquationsPerScaling), knots - 4); k < stop; k += 2)
            {
                TLanes nextX = positions.Load<TLanes>(k + 2);
                TLanes nextSlope = slopes.Load<TLanes>(k);
                TLanes after = nextX - x;
                TLanes span = before + after;
                TLanes nextDenominator = TLanes.MultiplyAdd(span + span, denominator, before * weight);
                offset = TLanes.MultiplyAdd(default(TLanes) - before, offset, (nextSlope - slope) * denominator);
                weight = (x - nextX) * denominator;
                denominator = nextDenominator;
                TLanes inverse = one / denominator;
                step->Weight = weight * inverse;
                step->Offset = offset * inverse;
                step++;
                before = after;
                x = nextX;
                slope = nextSlope;
            }

            weight = step[-1].Weight;
            offset = step[-1].Offset;
        }
    }

    /// <summary>The moment at a spline's last interior knot <paramref name="k"/>.</summary>
    /// <param name="pair">The spline's pair.</param>
    /// <param name="k">The knot.</param>
    /// <param name="steps">The steps, moved on to the spline's lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SolveLast<TLanes>(SplinePair* pair, nint k, Step<TLanes>* steps)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (k < 2)
        {
            return;
        }

        double* weight = (double*)&steps[k >> 1].Weight;
        double* offset = (double*)&steps[k >> 1].Offset;
        double slopeChange = pair->Slopes[k] - pair->Slopes[k - 2];
        double inner = pair->Width(k - 2);
        double outer = pair->Width(k);
        *weight = 0;
        if (k < 4)
        {
            *offset = slopeChange / (3 * (inner + outer));
            return;
        }

        Step<LanesOne> end = EndEquation(new LanesOne(outer), new LanesOne(inner), new LanesOne(slopeChange));
        nint stepBefore = -2 * TLanes.Count;
        *offset =
            (end.Offset.Value + (end.Weight.Value * offset[stepBefore]))
            / (1 - (end.Weight.Value * weight[stepBefore]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubstituteBack<TLanes>(Step<TLanes>* steps, nint knots, TLanes stepCounts, PairRows moments)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        nint k = (knots - 3) & ~1;
        TLanes stepNumber = TLanes.Broadcast(k >> 1);
        TLanes one = TLanes.Broadcast(1);
        TLanes moment = default;
        for (Step<TLanes>* step = steps + (k >> 1); k >= 2; k -= 2)
        {
            TLanes isInside = TLanes.Less(stepNumber, stepCounts);
            moment = TLanes.MultiplyAdd(step->Weight & isInside, moment, step->Offset & isInside);
            moments.Store(k, moment);
            stepNumber -= one;
            step--;
        }
    }

    /// <summary>The equation at the knot beside an end, with the not-a-knot condition for the end's moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Step<TLanes> EndEquation<TLanes>(TLanes outer, TLanes inner, TLanes slopeChange)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        Step<TLanes> step;
        step.Weight = (outer - inner) / (outer + inner + inner);
        step.Offset = slopeChange * inner / ((outer + inner) * (outer + inner + inner));
        return step;
    }

    /// <summary>An equation after elimination: moment = Offset + Weight × the next moment.</summary>
    private struct Step<TLanes>
        where TLanes : unmanaged
    {
        public TLanes Weight;
        public TLanes Offset;
    }
}
