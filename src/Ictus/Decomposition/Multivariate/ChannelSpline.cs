using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// Not-a-knot cubic splines of several channels through the same knots, with a channel in each lane. They share one
/// elimination. The equations are those of <see cref="SplinePair"/>, and three knots give a parabola.
/// </summary>
/// <param name="length">The number of samples.</param>
/// <param name="width">The number of channels, rounded up to whole vectors.</param>
internal sealed class ChannelSpline<T>(int length, int width)
    where T : unmanaged, ILanes<T>
{
    private const int Powers = 4;

    // For each knot, a row of channels for each power of t. During the fit the first three rows hold the knot's
    // values, the slopes of its chord, and its moments.
    private readonly Memory<double> coefficients = Scratch.AllocateAligned(
        MirroredKnots.Capacity(length) * Powers * width
    );
    private readonly double[] origins = new double[MirroredKnots.Capacity(length)];
    private readonly double[] couplings = new double[MirroredKnots.Capacity(length)];
    private readonly int[] pieceOfSample = new int[length];

    public Curve Fitted => new(coefficients.Span, origins, pieceOfSample, width);

    /// <param name="knots">At least three, rising, from the first sample or before to the last or after.</param>
    /// <param name="points">A row of channels for each sample.</param>
    public void Fit(ReadOnlySpan<Knot> knots, ReadOnlySpan<double> points)
    {
        ListPieces(knots);
        FindChords(knots, points);
        Eliminate(knots.Length - 1);
        SubstituteBack(knots.Length - 1);
        ToPolynomials(knots.Length - 1);
    }

    // A table spares the loop over the samples a mispredicted branch at every knot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListPieces(ReadOnlySpan<Knot> knots)
    {
        Span<int> pieces = pieceOfSample;
        pieces.Clear();
        foreach (Knot knot in knots[1..^1])
        {
            if (knot.Position < pieces.Length)
            {
                pieces[Math.Max(0, knot.Position)]++;
            }
        }

        int piece = 0;
        foreach (ref int entry in pieces)
        {
            piece += entry;
            entry = piece;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindChords(ReadOnlySpan<Knot> knots, ReadOnlySpan<double> points)
    {
        Span<double> rows = coefficients.Span;
        nint row = width;
        for (int k = 0; k < knots.Length - 1; k++)
        {
            origins[k] = knots[k].Position;
            T inverseWidth = T.Broadcast(1.0 / (knots[k + 1].Position - knots[k].Position));
            nint from = knots[k].Sample * row;
            nint to = knots[k + 1].Sample * row;
            nint values = k * Powers * row;
            for (nint c = 0; c < row; c += T.Count)
            {
                T value = points.Load<T>(from + c);
                rows.Store(values + c, value);
                rows.Store(values + row + c, (points.Load<T>(to + c) - value) * inverseWidth);
            }
        }

        origins[knots.Length - 1] = knots[^1].Position;
    }

    /// <summary>The forward pass of the Thomas algorithm over the interior knots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int last)
    {
        Span<double> rows = coefficients.Span;
        nint row = width;
        nint piece = Powers * row;
        rows.Slice(2 * width, width).Clear();
        double coupling = 0;
        for (int k = 1; k < last; k++)
        {
            Equation equation = EquationAt(k, last);
            double pivot = 1 / (equation.Own - (equation.Before * coupling));
            coupling = equation.After * pivot;
            couplings[k] = coupling;
            nint slopes = (k * piece) + row;
            for (nint at = slopes; at < slopes + row; at += T.Count)
            {
                T slopeChange = rows.Load<T>(at) - rows.Load<T>(at - piece);
                T rest = slopeChange - (T.Broadcast(equation.Before) * rows.Load<T>(at + row - piece));
                rows.Store(at + row, rest * T.Broadcast(pivot));
            }
        }
    }

    /// <summary>Beside an end, the not-a-knot condition takes the place of the end's moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Equation EquationAt(int k, int last)
    {
        double before = origins[k] - origins[k - 1];
        double after = origins[k + 1] - origins[k];
        double both = before + after;
        if (k > 1 && k < last - 1)
        {
            return new Equation(before, 2 * both, after);
        }

        if (last == 2)
        {
            return new Equation(0, 3 * both, 0);
        }

        return k == 1
            ? new Equation(0, both * (both + after) / after, both * (after - before) / after)
            : new Equation(both * (before - after) / before, both * (both + before) / before, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBack(int last)
    {
        Span<double> rows = coefficients.Span;
        nint piece = Powers * width;
        for (nint c = 0; c < width; c += T.Count)
        {
            nint at = ((last - 1) * piece) + (2 * width) + c;
            T moment = rows.Load<T>(at);
            for (int k = last - 2; k > 0; k--)
            {
                at -= piece;
                moment = T.MultiplyAdd(T.Broadcast(-couplings[k]), moment, rows.Load<T>(at));
                rows.Store(at, moment);
            }
        }

        ExtendTo(0, inwards: 1, isParabola: last == 2);
        ExtendTo(last, inwards: -1, isParabola: last == 2);
    }

    /// <summary>The second derivative runs on in a straight line over the two outermost pieces.</summary>
    private void ExtendTo(int end, int inwards, bool isParabola)
    {
        Span<double> Moments(int knot) => coefficients.Span.Slice(((knot * Powers) + 2) * width, width);
        int near = end + inwards;
        int far = near + inwards;
        if (isParabola)
        {
            Moments(near).CopyTo(Moments(end));
            return;
        }

        double ratio = (origins[end] - origins[near]) / (origins[near] - origins[far]);
        VectorOps.AddScaled(Moments(near), -1, Moments(far), Moments(end));
        VectorOps.AddScaled(Moments(near), ratio, Moments(end), Moments(end));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToPolynomials(int last)
    {
        Span<double> rows = coefficients.Span;
        nint row = width;
        nint piece = Powers * row;
        for (int k = 0; k < last; k++)
        {
            double span = origins[k + 1] - origins[k];
            T inverseSpan = T.Broadcast(1 / span);
            nint moments = (k * piece) + (2 * row);
            for (nint at = moments; at < moments + row; at += T.Count)
            {
                T moment = rows.Load<T>(at);
                T next = rows.Load<T>(at + piece);
                rows.Store(at - row, T.MultiplyAdd(T.Broadcast(-span), moment + moment + next, rows.Load<T>(at - row)));
                rows.Store(at, T.Broadcast(3) * moment);
                rows.Store(at + row, (next - moment) * inverseSpan);
            }
        }
    }

    /// <summary>The fitted splines, valid until the next fit.</summary>
    public readonly ref struct Curve(
        ReadOnlySpan<double> coefficients,
        ReadOnlySpan<double> origins,
        ReadOnlySpan<int> pieceOfSample,
        nint row
    )
    {
        private readonly ReadOnlySpan<double> coefficients = coefficients;
        private readonly ReadOnlySpan<double> origins = origins;
        private readonly ReadOnlySpan<int> pieceOfSample = pieceOfSample;

        /// <summary>
        /// One vector of channels at a sample, whose number every lane of <paramref name="time"/> holds.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T At(int sample, T time, nint firstChannel)
        {
            nint piece = pieceOfSample[sample];
            T t = time - origins.Broadcast<T>(piece);
            nint at = (piece * Powers * row) + firstChannel;
            T value = T.MultiplyAdd(coefficients.Load<T>(at + (3 * row)), t, coefficients.Load<T>(at + (2 * row)));
            value = T.MultiplyAdd(value, t, coefficients.Load<T>(at + row));
            return T.MultiplyAdd(value, t, coefficients.Load<T>(at));
        }
    }

    /// <summary>The weights of the moments at a knot and at its neighbours.</summary>
    private readonly record struct Equation(double Before, double Own, double After);
}
