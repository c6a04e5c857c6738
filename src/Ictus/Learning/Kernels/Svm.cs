namespace Ictus.Learning;

/// <summary>The soft-margin support vector machine (Cortes and Vapnik 1995). It solves the problem of LIBSVM to the same tolerance.</summary>
public sealed record Svm : KernelMachine
{
    /// <inheritdoc/>
    public override string Name => "svm";

    /// <inheritdoc/>
    public override string Summary => "Support vector machine";

    private protected override IPairSolver SolverFor(
        LabelledMatrix pair,
        double[] signs,
        KernelFunction kernel,
        RunOptions run
    ) => new SvmSolver(pair, signs, Array.ConvertAll(pair.Weights(), weight => C * weight), kernel, run);
}
