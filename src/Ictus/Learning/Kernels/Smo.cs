using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Sequential minimal optimisation with the second-order choice of Fan, Chen and Lin 2005. With βᵢ = yᵢ αᵢ it
/// maximises Σ yᵢ βᵢ − ½ βᵀKβ, where Σ β = 0 and each βᵢ lies between 0 and yᵢ Cᵢ.
/// </summary>
internal sealed class Smo(KernelRows kernel, double[] signs, double[] costs, RunOptions run) : IPairSolver
{
    private const double Tolerance = 1e-3, LeastCurvature = 1e-12;

    private readonly double[] beta = new double[signs.Length];

    /// <summary>y − Kβ. It is kept for held-out rows too, which gives their decisions for nothing.</summary>
    private readonly double[] gradient = new double[kernel.Diagonal.Length];

    /// <summary>0 where β may move that way and an infinity where not: added to the gradient, they bar a row without a branch.</summary>
    private readonly double[] riseBar = new double[kernel.Diagonal.Length], fallBar = new double[kernel.Diagonal.Length];

    public (double[] Coefficients, double Bias) Solve()
    {
        double bias = Optimise([]);
        return ([.. beta], bias);
    }

    public double[] DecideWithout(int[] heldOut)
    {
        double bias = Optimise(heldOut);
        return Array.ConvertAll(heldOut, row => signs[row] - gradient[row] + bias);
    }

    private static int Best(Vector<double> values, Vector<long> places)
    {
        int best = 0;
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            best = values[lane] > values[best] || (values[lane] == values[best] && places[lane] < places[best]) ? lane : best;
        }

        return (int)places[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepGreater(Vector<double> values, Vector<long> places, ref Vector<double> greatest, ref Vector<long> where)
    {
        where = Vector.ConditionalSelect(Vector.GreaterThan(values, greatest), places, where);
        greatest = Vector.MaxNative(values, greatest);
    }

    private static ref Vector<double> Start(double[] values) => ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetArrayDataReference(values));

    /// <summary>Solves from β = 0 and returns the bias.</summary>
    private double Optimise(int[] heldOut)
    {
        Reset(heldOut);
        int rising = Array.IndexOf(riseBar, 0);
        for (long stepsLeft = 1_000_000 + (100L * signs.Length); ChooseFalling(rising) is var falling and >= 0; stepsLeft--)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (stepsLeft == 0)
            {
                run.Warn("The SVM stopped before it converged. Scale the features, or lower \"c\".");
                break;
            }

            double step = Move(rising, falling);
            rising = UpdateAndChooseRising(kernel[rising], kernel[falling], step);
        }

        return Bias();
    }

    private void Reset(int[] heldOut)
    {
        Array.Fill(riseBar, double.NegativeInfinity);
        Array.Fill(fallBar, double.PositiveInfinity);
        Array.Clear(gradient);
        signs.CopyTo(gradient, 0);
        for (int row = 0; row < signs.Length; row++)
        {
            Set(row, 0);
        }

        foreach (int row in heldOut)
        {
            (riseBar[row], fallBar[row]) = (double.NegativeInfinity, double.PositiveInfinity);
        }
    }

    private double Highest(int row) => signs[row] > 0 ? costs[row] : 0;

    private double Lowest(int row) => signs[row] > 0 ? 0 : -costs[row];

    private void Set(int row, double value)
    {
        beta[row] = value;
        riseBar[row] = value < Highest(row) ? 0 : double.NegativeInfinity;
        fallBar[row] = value > Lowest(row) ? 0 : double.PositiveInfinity;
    }

    /// <summary>Moves weight from one row to the other as far as it helps and the bounds allow, and returns how much.</summary>
    private double Move(int rising, int falling)
    {
        double curvature = Math.Max(kernel.Diagonal[rising] + kernel.Diagonal[falling] - (2.0 * kernel[rising][falling]), LeastCurvature);
        double roomAbove = Highest(rising) - beta[rising], roomBelow = beta[falling] - Lowest(falling);
        double step = Math.Min((gradient[rising] - gradient[falling]) / curvature, Math.Min(roomAbove, roomBelow));
        Set(rising, step == roomAbove ? Highest(rising) : beta[rising] + step);
        Set(falling, step == roomBelow ? Lowest(falling) : beta[falling] - step);
        return step;
    }

    /// <summary>The partner with which <paramref name="rising"/> gains most, or −1 if no pair is beyond the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseFalling(int rising)
    {
        ref Vector<double> gradients = ref Start(gradient), bars = ref Start(fallBar), diagonal = ref Start(kernel.Diagonal);
        Vector<double> top = new(gradient[rising] + riseBar[rising]), own = new(kernel.Diagonal[rising]), least = new(LeastCurvature), widest = default, greatest = default;
        Vector<long> places = Vector<long>.Indices, where = default, stride = new(Vector<long>.Count);
        nint v = 0;
        foreach (Vector<float> packed in MemoryMarshal.Cast<float, Vector<float>>(kernel[rising].AsSpan()))
        {
            Vector.Widen(packed + packed, out Vector<double> low, out Vector<double> high);
            Vector<double> first = Vector.MaxNative(top - (Unsafe.Add(ref gradients, v) + Unsafe.Add(ref bars, v)), Vector<double>.Zero);
            Vector<double> second = Vector.MaxNative(top - (Unsafe.Add(ref gradients, v + 1) + Unsafe.Add(ref bars, v + 1)), Vector<double>.Zero);
            widest = Vector.MaxNative(widest, Vector.MaxNative(first, second));
            KeepGreater(first * first / Vector.MaxNative(own + Unsafe.Add(ref diagonal, v) - low, least), places, ref greatest, ref where);
            KeepGreater(second * second / Vector.MaxNative(own + Unsafe.Add(ref diagonal, v + 1) - high, least), places + stride, ref greatest, ref where);
            places += stride + stride;
            v += 2;
        }

        return Vector.GreaterThanAny(widest, new Vector<double>(Tolerance)) ? Best(greatest, where) : -1;
    }

    /// <summary>Brings the gradient up to date and, in the same pass, finds its greatest value among the rows that may rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UpdateAndChooseRising(float[] risen, float[] fallen, double step)
    {
        ReadOnlySpan<Vector<float>> up = MemoryMarshal.Cast<float, Vector<float>>(risen.AsSpan()), down = MemoryMarshal.Cast<float, Vector<float>>(fallen.AsSpan());
        ref Vector<double> gradients = ref Start(gradient), bars = ref Start(riseBar);
        Vector<double> steps = new(step), greatest = new(double.NegativeInfinity);
        Vector<long> places = Vector<long>.Indices, where = default, stride = new(Vector<long>.Count);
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

    // A row strictly inside its bounds lies on the margin, where the bias is its gradient. Without any, the others bracket it.
    private double Bias()
    {
        double sum = 0, above = double.PositiveInfinity, below = double.NegativeInfinity;
        int free = 0;
        for (int row = 0; row < signs.Length; row++)
        {
            (sum, free) = riseBar[row] == 0 && fallBar[row] == 0 ? (sum + gradient[row], free + 1) : (sum, free);
            below = Math.Max(below, gradient[row] + riseBar[row]);
            above = Math.Min(above, gradient[row] + fallBar[row]);
        }

        return free > 0 ? sum / free : (above + below) / 2;
    }
}
