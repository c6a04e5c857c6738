using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Sequential minimal optimisation, with the second-order choice of pairs of Fan, Chen and Lin 2005. It changes
/// <paramref name="dual"/> in place.
/// </summary>
internal sealed class Smo(KernelRows kernel, SvmDual dual, double tolerance)
{
    private const double MinCurvature = 1e-12;

    private readonly double[] beta = dual.Beta;
    private readonly double[] gradient = new double[kernel.Diagonal.Length];

    /// <summary>
    /// 0 if β may move that way, else an infinity. Added to the gradient, it excludes a row without a branch.
    /// </summary>
    private readonly double[] risePenalty = new double[kernel.Diagonal.Length];
    private readonly double[] fallPenalty = new double[kernel.Diagonal.Length];

    /// <summary>
    /// Takes steps until the gap is within the tolerance or they are <paramref name="maxSteps"/>, and counts them.
    /// </summary>
    public long Solve(long maxSteps, CancellationToken cancellation)
    {
        Array.Fill(risePenalty, double.NegativeInfinity);
        Array.Fill(fallPenalty, double.PositiveInfinity);
        dual.Gradient.CopyTo(gradient, 0);
        for (int row = 0; row < beta.Length; row++)
        {
            Set(row, beta[row]);
        }

        long steps = 0;
        int rising = UpdateAndChooseRising(kernel[0], kernel[0], 0);
        while (steps < maxSteps)
        {
            int falling = ChooseFalling(rising);
            if (falling < 0)
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            float[] risingRow = kernel[rising];
            float[] fallingRow = kernel[falling];
            double step = Move(rising, falling);
            rising = UpdateAndChooseRising(risingRow, fallingRow, step);
            steps++;
        }

        gradient.AsSpan(0, beta.Length).CopyTo(dual.Gradient);
        return steps;
    }

    private static int ArgMax(Vector<double> values, Vector<long> indices)
    {
        int best = 0;
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            bool winsTie = values[lane] == values[best] && indices[lane] < indices[best];
            if (values[lane] > values[best] || winsTie)
            {
                best = lane;
            }
        }

        return (int)indices[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UpdateMax(
        Vector<double> values,
        Vector<long> indices,
        ref Vector<double> greatest,
        ref Vector<long> argMax
    )
    {
        argMax = Vector.ConditionalSelect(Vector.GreaterThan(values, greatest), indices, argMax);
        greatest = Vector.MaxNative(values, greatest);
    }

    private static ref Vector<double> FirstVector(double[] values) =>
        ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetArrayDataReference(values));

    private void Set(int row, double value)
    {
        beta[row] = value;
        risePenalty[row] = value < dual.Highest[row] ? 0 : double.NegativeInfinity;
        fallPenalty[row] = value > dual.Lowest[row] ? 0 : double.PositiveInfinity;
    }

    /// <summary>
    /// Moves weight from one row to the other as far as it helps and the bounds allow, and returns how much.
    /// </summary>
    private double Move(int rising, int falling)
    {
        double curvature = Math.Max(
            kernel.Diagonal[rising] + kernel.Diagonal[falling] - (2.0 * kernel[rising][falling]),
            MinCurvature
        );
        double roomAbove = dual.Highest[rising] - beta[rising];
        double roomBelow = beta[falling] - dual.Lowest[falling];
        double step = Math.Min((gradient[rising] - gradient[falling]) / curvature, Math.Min(roomAbove, roomBelow));
        Set(rising, step == roomAbove ? dual.Highest[rising] : beta[rising] + step);
        Set(falling, step == roomBelow ? dual.Lowest[falling] : beta[falling] - step);
        return step;
    }

    /// <summary>
    /// The partner with which <paramref name="rising"/> gains most, or −1 if no pair is beyond the tolerance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseFalling(int rising)
    {
        ref Vector<double> gradients = ref FirstVector(gradient);
        ref Vector<double> penalties = ref FirstVector(fallPenalty);
        ref Vector<double> diagonal = ref FirstVector(kernel.Diagonal);
        Vector<double> top = new(gradient[rising] + risePenalty[rising]);
        Vector<double> own = new(kernel.Diagonal[rising]);
        Vector<double> least = new(MinCurvature);
        Vector<double> largestGap = default;
        Vector<double> greatest = default;
        Vector<long> indices = Vector<long>.Indices;
        Vector<long> argMax = default;
        Vector<long> stride = new(Vector<long>.Count);
        nint v = 0;
        foreach (Vector<float> packed in MemoryMarshal.Cast<float, Vector<float>>(kernel[rising].AsSpan()))
        {
            Vector.Widen(packed + packed, out Vector<double> low, out Vector<double> high);
            Vector<double> first = Vector.MaxNative(
                top - (Unsafe.Add(ref gradients, v) + Unsafe.Add(ref penalties, v)),
                Vector<double>.Zero
            );
            Vector<double> second = Vector.MaxNative(
                top - (Unsafe.Add(ref gradients, v + 1) + Unsafe.Add(ref penalties, v + 1)),
                Vector<double>.Zero
            );
            largestGap = Vector.MaxNative(largestGap, Vector.MaxNative(first, second));
            UpdateMax(
                first * first / Vector.MaxNative(own + Unsafe.Add(ref diagonal, v) - low, least),
                indices,
                ref greatest,
                ref argMax
            );
            UpdateMax(
                second * second / Vector.MaxNative(own + Unsafe.Add(ref diagonal, v + 1) - high, least),
                indices + stride,
                ref greatest,
                ref argMax
            );
            indices += stride + stride;
            v += 2;
        }

        return Vector.GreaterThanAny(largestGap, new Vector<double>(tolerance)) ? ArgMax(greatest, argMax) : -1;
    }

    /// <summary>
    /// Brings the gradient up to date and, in the same pass, finds its greatest value among the rows that may rise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UpdateAndChooseRising(float[] risen, float[] fallen, double step)
    {
        ReadOnlySpan<Vector<float>> up = MemoryMarshal.Cast<float, Vector<float>>(risen.AsSpan());
        ReadOnlySpan<Vector<float>> down = MemoryMarshal.Cast<float, Vector<float>>(fallen.AsSpan());
        ref Vector<double> gradients = ref FirstVector(gradient);
        ref Vector<double> penalties = ref FirstVector(risePenalty);
        Vector<double> steps = new(step);
        Vector<double> greatest = new(double.NegativeInfinity);
        Vector<long> indices = Vector<long>.Indices;
        Vector<long> argMax = default;
        Vector<long> stride = new(Vector<long>.Count);
        for (int p = 0; p < up.Length; p++)
        {
            nint v = 2 * p;
            Vector.Widen(up[p], out Vector<double> upLow, out Vector<double> upHigh);
            Vector.Widen(down[p], out Vector<double> downLow, out Vector<double> downHigh);
            Vector<double> first = Unsafe.Add(ref gradients, v) + (steps * (downLow - upLow));
            Vector<double> second = Unsafe.Add(ref gradients, v + 1) + (steps * (downHigh - upHigh));
            Unsafe.Add(ref gradients, v) = first;
            Unsafe.Add(ref gradients, v + 1) = second;
            UpdateMax(first + Unsafe.Add(ref penalties, v), indices, ref greatest, ref argMax);
            UpdateMax(second + Unsafe.Add(ref penalties, v + 1), indices + stride, ref greatest, ref argMax);
            indices += stride + stride;
        }

        return ArgMax(greatest, argMax);
    }
}
