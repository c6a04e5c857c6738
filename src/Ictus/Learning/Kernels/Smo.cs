using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>Sequential minimal optimisation, with the second-order choice of pairs of Fan, Chen and Lin 2005. It changes <paramref name="dual"/> in place.</summary>
internal sealed class Smo(KernelRows kernel, SvmDual dual, double tolerance)
{
    private const double LeastCurvature = 1e-12;

    private readonly double[] beta = dual.Beta,
        gradient = new double[kernel.Diagonal.Length];

    /// <summary>0 where β may move that way and an infinity where not: added to the gradient, they bar a row without a branch.</summary>
    private readonly double[] riseBar = new double[kernel.Diagonal.Length],
        fallBar = new double[kernel.Diagonal.Length];

    /// <summary>Takes steps until the gap is within the tolerance or they are <paramref name="mostSteps"/>, and counts them.</summary>
    public long Solve(long mostSteps, CancellationToken cancellation)
    {
        Array.Fill(riseBar, double.NegativeInfinity);
        Array.Fill(fallBar, double.PositiveInfinity);
        dual.Gradient.CopyTo(gradient, 0);
        for (int row = 0; row < beta.Length; row++)
        {
            Set(row, beta[row]);
        }

        long steps = 0;
        for (
            int rising = UpdateAndChooseRising(kernel[0], kernel[0], 0);
            steps < mostSteps && ChooseFalling(rising) is var falling and >= 0;
            steps++
        )
        {
            cancellation.ThrowIfCancellationRequested();
            rising = UpdateAndChooseRising(kernel[rising], kernel[falling], Move(rising, falling));
        }

        gradient.AsSpan(0, beta.Length).CopyTo(dual.Gradient);
        return steps;
    }

    private static int Best(Vector<double> values, Vector<long> places)
    {
        int best = 0;
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            best =
                values[lane] > values[best] || (values[lane] == values[best] && places[lane] < places[best])
                    ? lane
                    : best;
        }

        return (int)places[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepGreater(
        Vector<double> values,
        Vector<long> places,
        ref Vector<double> greatest,
        ref Vector<long> where
    )
    {
        where = Vector.ConditionalSelect(Vector.GreaterThan(values, greatest), places, where);
        greatest = Vector.MaxNative(values, greatest);
    }

    private static ref Vector<double> Start(double[] values) =>
        ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetArrayDataReference(values));

    private void Set(int row, double value)
    {
        beta[row] = value;
        riseBar[row] = value < dual.Highest[row] ? 0 : double.NegativeInfinity;
        fallBar[row] = value > dual.Lowest[row] ? 0 : double.PositiveInfinity;
    }

    /// <summary>Moves weight from one row to the other as far as it helps and the bounds allow, and returns how much.</summary>
    private double Move(int rising, int falling)
    {
        double curvature = Math.Max(
            kernel.Diagonal[rising] + kernel.Diagonal[falling] - (2.0 * kernel[rising][falling]),
            LeastCurvature
        );
        double roomAbove = dual.Highest[rising] - beta[rising],
            roomBelow = beta[falling] - dual.Lowest[falling];
        double step = Math.Min((gradient[rising] - gradient[falling]) / curvature, Math.Min(roomAbove, roomBelow));
        Set(rising, step == roomAbove ? dual.Highest[rising] : beta[rising] + step);
        Set(falling, step == roomBelow ? dual.Lowest[falling] : beta[falling] - step);
        return step;
    }

    /// <summary>The partner with which <paramref name="rising"/> gains most, or −1 if no pair is beyond the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseFalling(int rising)
    {
        ref Vector<double> gradients = ref Start(gradient),
            bars = ref Start(fallBar),
            diagonal = ref Start(kernel.Diagonal);
        Vector<double> top = new(gradient[rising] + riseBar[rising]),
            own = new(kernel.Diagonal[rising]),
            least = new(LeastCurvature),
            widest = default,
            greatest = default;
        Vector<long> places = Vector<long>.Indices,
            where = default,
            stride = new(Vector<long>.Count);
        nint v = 0;
        foreach (Vector<float> packed in MemoryMarshal.Cast<float, Vector<float>>(kernel[rising].AsSpan()))
        {
            Vector.Widen(packed + packed, out Vector<double> low, out Vector<double> high);
            Vector<double> first = Vector.MaxNative(
                top - (Unsafe.Add(ref gradients, v) + Unsafe.Add(ref bars, v)),
                Vector<double>.Zero
            );
            Vector<double> second = Vector.MaxNative(
                top - (Unsafe.Add(ref gradients, v + 1) + Unsafe.Add(ref bars, v + 1)),
                Vector<double>.Zero
            );
            widest = Vector.MaxNative(widest, Vector.MaxNative(first, second));
            KeepGreater(
                first * first / Vector.MaxNative(own + Unsafe.Add(ref diagonal, v) - low, least),
                places,
                ref greatest,
                ref where
            );
            KeepGreater(
                second * second / Vector.MaxNative(own + Unsafe.Add(ref diagonal, v + 1) - high, least),
                places + stride,
                ref greatest,
                ref where
            );
            places += stride + stride;
            v += 2;
        }

        return Vector.GreaterThanAny(widest, new Vector<double>(tolerance)) ? Best(greatest, where) : -1;
    }

    /// <summary>Brings the gradient up to date and, in the same pass, finds its greatest value among the rows that may rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UpdateAndChooseRising(float[] risen, float[] fallen, double step)
    {
        ReadOnlySpan<Vector<float>> up = MemoryMarshal.Cast<float, Vector<float>>(risen.AsSpan()),
            down = MemoryMarshal.Cast<float, Vector<float>>(fallen.AsSpan());
        ref Vector<double> gradients = ref Start(gradient),
            bars = ref Start(riseBar);
        Vector<double> steps = new(step),
            greatest = new(double.NegativeInfinity);
        Vector<long> places = Vector<long>.Indices,
            where = default,
            stride = new(Vector<long>.Count);
        for (int p = 0; p < up.Length; p++)
        {
            nint v = 2 * p;
            Vector.Widen(up[p], out Vector<double> upLow, out Vector<double> upHigh);
            Vector.Widen(down[p], out Vector<double> downLow, out Vector<double> downHigh);
            Vector<double> first = Unsafe.Add(ref gradients, v) += steps * (downLow - upLow);
            Vector<double> second = Unsafe.Add(ref gradients, v + 1) += steps * (downHigh - upHigh);
            KeepGreater(first + Unsafe.Add(ref bars, v), places, ref greatest, ref where);
            KeepGreater(second + Unsafe.Add(ref bars, v + 1), places + stride, ref greatest, ref where);
            places += stride + stride;
        }

        return Best(greatest, where);
    }
}
