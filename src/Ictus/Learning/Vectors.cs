using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Sums whose order is fixed by the length alone. Those of TensorPrimitives follow the alignment of
/// the memory, so that their last bits, and with them a fitted model, could differ from run to run.
/// </summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Vector<double>> xs = Whole(x);
        ReadOnlySpan<Vector<double>> ys = Whole(y)[..xs.Length];
        Vector<double> a = default;
        Vector<double> b = default;
        Vector<double> c = default;
        Vector<double> d = default;
        int v = 0;
        for (; v < xs.Length - 3; v += 4)
        {
            a = Vector.MultiplyAddEstimate(xs[v], ys[v], a);
            b = Vector.MultiplyAddEstimate(xs[v + 1], ys[v + 1], b);
            c = Vector.MultiplyAddEstimate(xs[v + 2], ys[v + 2], c);
            d = Vector.MultiplyAddEstimate(xs[v + 3], ys[v + 3], d);
        }

        for (; v < xs.Length; v++)
        {
            a = Vector.MultiplyAddEstimate(xs[v], ys[v], a);
        }

        double sum = Vector.Sum(a + b + (c + d));
        for (int i = v * Vector<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="values"/> to <paramref name="total"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> total, double factor, ReadOnlySpan<double> values)
    {
        Span<Vector<double>> totals = Whole(total);
        ReadOnlySpan<Vector<double>> added = Whole(values)[..totals.Length];
        var factors = new Vector<double>(factor);
        for (int v = 0; v < totals.Length; v++)
        {
            totals[v] += factors * added[v];
        }

        for (int i = totals.Length * Vector<double>.Count; i < total.Length; i++)
        {
            total[i] += factor * values[i];
        }
    }

    /// <summary>The whole vectors at the start of <paramref name="values"/>.</summary>
    public static Span<Vector<double>> Whole(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    private static ReadOnlySpan<Vector<double>> Whole(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);
}
