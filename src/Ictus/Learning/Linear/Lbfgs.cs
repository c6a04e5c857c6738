namespace Ictus.Learning;

/// <summary>Minimises a smooth convex function by limited-memory BFGS (Liu and Nocedal 1989).</summary>
internal static class Lbfgs
{
    public const int MaxIterations = 5000;

    private const int RememberedSteps = 20;
    private const double GradientTolerance = 1e-8;
    private const double SufficientDecrease = 1e-4;
    private const double ShortestStep = 1e-10;

    /// <summary>Moves <paramref name="point"/> to the minimum; false if the iterations ran out first.</summary>
    /// <param name="evaluate">Gives the value at a point, and writes the gradient to its second argument.</param>
    /// <param name="point">Where the search starts.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static bool Minimise(
        Func<double[], double[], double> evaluate,
        double[] point,
        CancellationToken cancellation
    )
    {
        var history = new List<Step>();
        var gradient = new double[point.Length];
        double value = evaluate(point, gradient);
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (gradient.Max(Math.Abs) <= GradientTolerance)
            {
                return true;
            }

            if (Backtrack(evaluate, point, value, gradient, Direction(gradient, history)) is not { } next)
            {
                // No step lowers the value any more than rounding does.
                return true;
            }

            Remember(history, Difference(next.Point, point), Difference(next.Gradient, gradient));
            next.Point.CopyTo(point, 0);
            gradient = next.Gradient;
            value = next.Value;
        }

        return false;
    }

    /// <summary>Halves a step against <paramref name="uphill"/> until it meets Armijo's condition.</summary>
    private static Trial? Backtrack(
        Func<double[], double[], double> evaluate,
        double[] point,
        double value,
        double[] gradient,
        double[] uphill
    )
    {
        double slope = Vectors.Dot(gradient, uphill);
        var trialGradient = new double[point.Length];
        for (double length = 1; length >= ShortestStep; length /= 2)
        {
            double[] trial = [.. point];
            Vectors.AddScaled(trial, -length, uphill);
            double trialValue = evaluate(trial, trialGradient);
            if (trialValue < value - (SufficientDecrease * length * slope))
            {
                return new Trial(trial, trialValue, trialGradient);
            }
        }

        return null;
    }

    /// <summary>The two-loop recursion: the estimated inverse Hessian times the gradient.</summary>
    private static double[] Direction(double[] gradient, List<Step> history)
    {
        double[] direction = [.. gradient];
        var factors = new double[history.Count];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            factors[i] = Vectors.Dot(history[i].Move, direction) / history[i].Curvature;
            Vectors.AddScaled(direction, -factors[i], history[i].GradientChange);
        }

        if (history is [.., Step last])
        {
            double scale = last.Curvature / Vectors.Dot(last.GradientChange, last.GradientChange);
            direction = Array.ConvertAll(direction, component => scale * component);
        }

        for (int i = 0; i < history.Count; i++)
        {
            double correction = Vectors.Dot(history[i].GradientChange, direction) / history[i].Curvature;
            Vectors.AddScaled(direction, factors[i] - correction, history[i].Move);
        }

        return direction;
    }

    private static void Remember(List<Step> history, double[] move, double[] gradientChange)
    {
        double curvature = Vectors.Dot(move, gradientChange);
        if (!(curvature > 0))
        {
            return;
        }

        history.Add(new Step(move, gradientChange, curvature));
        if (history.Count > RememberedSteps)
        {
            history.RemoveAt(0);
        }
    }

    private static double[] Difference(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x - y)];

    private sealed record Step(double[] Move, double[] GradientChange, double Curvature);

    private sealed record Trial(double[] Point, double Value, double[] Gradient);
}
