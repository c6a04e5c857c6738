using System.Runtime.CompilerServices;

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
        if (Lanes512.IsSupported)
        {
            return Solve<Lanes512>(maxSteps, cancellation);
        }

        return LanesNative.IsSupported
            ? Solve<LanesNative>(maxSteps, cancellation)
            : Solve<LanesOne>(maxSteps, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Solve<TLanes>(long maxSteps, CancellationToken cancellation)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        Array.Fill(risePenalty, double.NegativeInfinity);
        Array.Fill(fallPenalty, double.PositiveInfinity);
        dual.Gradient.CopyTo(gradient, 0);
        for (int row = 0; row < beta.Length; row++)
        {
            Set(row, beta[row]);
        }

        long steps = 0;
        int rising = UpdateAndChooseRising<TLanes>(kernel[0], kernel[0], 0);
        while (steps < maxSteps)
        {
            int falling = ChooseFalling<TLanes>(rising);
            if (falling < 0)
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            float[] risingRow = kernel[rising];
            float[] fallingRow = kernel[falling];
            double step = Move(rising, falling);
            rising = UpdateAndChooseRising<TLanes>(risingRow, fallingRow, step);
            steps++;
        }

        gradient.AsSpan(0, beta.Length).CopyTo(dual.Gradient);
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int row, double value)
    {
        beta[row] = value;
        risePenalty[row] = value < dual.Highest[row] ? 0 : double.NegativeInfinity;
        fallPenalty[row] = value > dual.Lowest[row] ? 0 : double.PositiveInfinity;
    }

    /// <summary>
    /// Moves weight from one row to the other as far as it helps and the bounds allow, and returns how much.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
    private int ChooseFalling<TLanes>(int rising)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ReadOnlySpan<float> row = kernel[rising];
        ReadOnlySpan<double> diagonal = kernel.Diagonal;
        ReadOnlySpan<double> gradients = gradient;
        ReadOnlySpan<double> penalties = fallPenalty;
        TLanes top = TLanes.Broadcast(gradient[rising] + risePenalty[rising]);
        TLanes own = TLanes.Broadcast(diagonal[rising]);
        TLanes least = TLanes.Broadcast(MinCurvature);
        TLanes largestGap = default;
        var gains = new RunningMax<TLanes>(0);
        for (nint i = 0; i < row.Length; i += TLanes.Count)
        {
            TLanes gap = TLanes.Max(top - (gradients.Load<TLanes>(i) + penalties.Load<TLanes>(i)), default);
            TLanes shared = row.LoadWidened<TLanes>(i);
            TLanes curvature = TLanes.Max(own + diagonal.Load<TLanes>(i) - (shared + shared), least);
            largestGap = TLanes.Max(largestGap, gap);
            gains.Add(gap * gap / curvature);
        }

        bool isSolved = LaneBits.LessOrEqual(largestGap, TLanes.Broadcast(tolerance)) == (1u << TLanes.Count) - 1;
        return isSolved ? -1 : gains.IndexOfGreatest();
    }

    /// <summary>
    /// Brings the gradient up to date and, in the same pass, finds its greatest value among the rows that may rise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UpdateAndChooseRising<TLanes>(ReadOnlySpan<float> risen, ReadOnlySpan<float> fallen, double step)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        Span<double> gradients = gradient;
        ReadOnlySpan<double> penalties = risePenalty;
        TLanes steps = TLanes.Broadcast(step);
        var slopes = new RunningMax<TLanes>(double.NegativeInfinity);
        for (nint i = 0; i < risen.Length; i += TLanes.Count)
        {
            TLanes change = steps * (fallen.LoadWidened<TLanes>(i) - risen.LoadWidened<TLanes>(i));
            TLanes updated = gradients.Load<TLanes>(i) + change;
            gradients.Store(i, updated);
            slopes.Add(updated + penalties.Load<TLanes>(i));
        }

        return slopes.IndexOfGreatest();
    }
}
