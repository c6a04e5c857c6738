namespace Ictus.Learning;

/// <summary>
/// The least-squares support vector machine (Suykens and Vandewalle 1999). It solves one dense linear
/// system for each pair of classes, which may have up to 5,000 rows.
/// </summary>
public sealed record LsSvm : KernelMachine
{
    private const int MostRows = 5000;

    /// <inheritdoc/>
    public override string Name => "lssvm";

    /// <inheritdoc/>
    public override string Summary => "Least-squares support vector machine";

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run) =>
        data.ClassSizes().OrderDescending().Take(2).Sum() is var rows and > MostRows
            ? throw new InputException(
                Invariant(
                    $"lssvm takes up to {MostRows:N0} training rows of two classes, as its memory grows with their square, but there are {rows:N0}. Use svm or boosting."
                )
            )
            : base.Fit(data, run);

    private protected override IPairSolver SolverFor(
        LabelledMatrix pair,
        double[] signs,
        KernelFunction kernel,
        RunOptions run
    ) => new LeastSquares(pair, signs, kernel, C, run.Cancellation);
}
