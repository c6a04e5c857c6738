using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// Logistic regression, which minimises ½ |w|² + C Σ log loss. With more than two classes it is multinomial.
/// </summary>
public sealed record LogisticRegression : Classifier
{
    /// <inheritdoc/>
    public override string Name => "logistic";

    /// <inheritdoc/>
    public override string Summary => "Logistic regression with an L2 penalty";

    /// <summary>The cost of an error; 1 by default. A lower one keeps the coefficients smaller.</summary>
    public double C { get; init; } = 1;

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfNotPositive("c", C);
        OptionException.ThrowIfOutside("c", C, 1e-12, 1e12);
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [.. base.DeclareOptions(), MethodOption.Of("c", "The cost of an error", C, value => this with { C = value })];

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        LinearModel.FromJson(json, columns, classes);

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        var loss = new LogisticLoss(data, C);
        var parameters = new double[loss.ParameterCount];
        if (!Lbfgs.Minimise(loss.Evaluate, parameters, run.Cancellation))
        {
            run.Warn(
                DiagnosticCodes.FitNotConverged,
                null,
                $"Logistic regression stopped after {Lbfgs.MaxIterations} steps, short of its optimum. Lower \"c\"."
            );
        }

        return loss.ToModel(parameters);
    }
}
