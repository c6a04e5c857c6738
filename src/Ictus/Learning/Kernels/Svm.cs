namespace Ictus.Learning;

/// <summary>The soft-margin support vector machine (Cortes and Vapnik 1995), solved as LIBSVM solves it.</summary>
public sealed record Svm : KernelMachine
{
    /// <inheritdoc/>
    public override string Name => "svm";

    /// <inheritdoc/>
    public override string Summary => "Support vector machine";

    private protected override IPairSolver SolverFor(LabelledMatrix pair, double[] signs, KernelFunction kernel, RunOptions run) =>
        new Smo(new KernelRows(pair, kernel), signs, [.. signs.Select((_, row) => C * pair.Weight(row))], run);
}
