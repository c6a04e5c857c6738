namespace Ictus.Learning;

/// <summary>Solves an SVM by <see cref="Smo"/>, to the tolerance of LIBSVM.</summary>
internal sealed class SvmSolver(
    LabelledMatrix pair,
    double[] signs,
    double[] costs,
    KernelFunction kernel,
    RunOptions run
) : IPairSolver
{
    private const double Tolerance = 1e-3;

    private KernelRows? matrix;

    /// <summary>The rows that a linear machine works on at a time, if it has more than twice as many.</summary>
    public int WorkingRows { get; init; } = 256;

    /// <summary>The memory for rows of the kernel matrix.</summary>
    public int CacheBytes { get; init; } = 256 << 20;

    private long MaxSteps => 2_000_000 + (1000L * signs.Length);

    public (double[] Coefficients, double Bias) Solve()
    {
        SvmDual dual = Optimise(costs);
        return (dual.Beta, dual.Bias);
    }

    // A row whose cost is 0 keeps β = 0. Its gradient is still updated, and that gives its decision.
    public double[] DecideWithout(int[] heldOut)
    {
        double[] others = [.. costs];
        Array.ForEach(heldOut, row => others[row] = 0);
        SvmDual dual = Optimise(others);
        double bias = dual.Bias;
        return Array.ConvertAll(heldOut, row => signs[row] - dual.Gradient[row] + bias);
    }

    private SvmDual Optimise(double[] bounds)
    {
        var dual = SvmDual.Start(signs, bounds);
        bool useWorkingSets = kernel.Kind == Kernel.Linear && signs.Length > 2 * WorkingRows;
        long steps = useWorkingSets ? SolveByWorkingSets(dual) : SolveWhole(dual);
        if (steps >= MaxSteps)
        {
            run.Warn(
                DiagnosticCodes.SvmNotConverged,
                null,
                $"The SVM stopped before it converged. Scale the features, or lower \"c\"."
            );
        }

        return dual;
    }

    private long SolveWhole(SvmDual dual)
    {
        matrix ??= new KernelRows(pair, kernel, CacheBytes);
        return new Smo(matrix, dual, Tolerance).Solve(MaxSteps, run.Cancellation);
    }

    /// <summary>
    /// A linear machine takes very many steps among the few rows near its margin. So those furthest from optimal are
    /// solved alone (Joachims 1999), and one weight vector then brings every gradient up to date.
    /// </summary>
    private long SolveByWorkingSets(SvmDual dual)
    {
        var points = new PointSet(pair.Values, pair.ColumnCount);
        var decisions = new double[points.PaddedCount];
        int[] previous = [];
        long steps = 0;
        while (steps < MaxSteps)
        {
            double gap = dual.Gap;
            if (!(gap > Tolerance))
            {
                break;
            }

            // Half of each set stays for the next, or the search would zigzag.
            int[] newest = [.. dual.MostViolating(WorkingRows / 4)];
            int[] rows = [.. newest.Union(previous).Order()];
            previous = newest;

            SvmDual part = dual.Take(rows);
            var smo = new Smo(new KernelRows(pair.Take(rows), kernel, CacheBytes), part, Math.Max(Tolerance, gap / 10));

            // The pass over all rows counts too, so that the limit bounds the time.
            steps += smo.Solve(100L * rows.Length, run.Cancellation) + (signs.Length / 10);

            double[] betaChanges = [.. rows.Select((row, i) => part.Beta[i] - dual.Beta[row])];
            double[] weightChange = pair.Combine(rows, betaChanges);
            points.Dots(weightChange, decisions);
            Vectors.AddScaled(dual.Gradient, -1, decisions);
            foreach ((int row, double beta) in rows.Zip(part.Beta))
            {
                dual.Beta[row] = beta;
            }
        }

        return steps;
    }
}
