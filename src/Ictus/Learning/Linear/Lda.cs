using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// Linear discriminant analysis: normal classes that share one covariance. That is shrunk towards a diagonal, so
/// there may be more columns than rows.
/// </summary>
public sealed record Lda : Classifier
{
    /// <summary>The covariance takes the square of the columns in memory.</summary>
    private const int MaxColumns = 5000;

    /// <summary>The share of a variance that is added to a covariance that cannot be inverted.</summary>
    private const double FirstRidge = 1e-10;

    /// <inheritdoc/>
    public override string Name => "lda";

    /// <inheritdoc/>
    public override string Summary => "Linear discriminant analysis with shrinkage";

    /// <summary>
    /// The share of the covariance that is replaced by its mean variance, from 0 to 1. By default each class gets the
    /// share of Ledoit and Wolf 2004, and keeps its variances.
    /// </summary>
    public double? Shrinkage { get; init; }

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("shrinkage", Shrinkage ?? 0, 0, 1);

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of(
                "shrinkage",
                "How far the covariance is shrunk, from 0 to 1; by default as Ledoit and Wolf estimate",
                Shrinkage,
                value => this with { Shrinkage = value }
            ),
        ];

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        LinearModel.FromJson(json, columns, classes);

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        int columns = data.ColumnCount;
        if (columns > MaxColumns)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                null,
                $"There are {columns} features; the limit of lda is {MaxColumns}. Select fewer, or use logistic."
            );
        }

        double[] classWeights = data.ClassWeights();
        double[] priors = Array.ConvertAll(classWeights, weight => weight / classWeights.Sum());
        var means = new double[data.ClassCount][];
        var covariance = new double[columns * columns];
        for (int c = 0; c < data.ClassCount; c++)
        {
            var ofClass = new ClassCovariance(data.Take(data.RowsOf(c)), run.Cancellation);
            means[c] = ofClass.Mean;
            Vectors.AddScaled(covariance, priors[c], ofClass.Shrunk(Shrinkage));
        }

        double[] factor = Factor(covariance, columns, run.Cancellation);
        var coefficients = new double[data.ClassCount * columns];
        var intercepts = new double[data.ClassCount];
        for (int c = 0; c < data.ClassCount; c++)
        {
            // Σ w = μ, and b = ln prior − μ · w / 2.
            Span<double> own = coefficients.AsSpan(c * columns, columns);
            means[c].CopyTo(own);
            Cholesky.Solve(factor, columns, own);
            intercepts[c] = Math.Log(priors[c]) - (Vectors.Dot(means[c], own) / 2);
        }

        return new LinearModel(coefficients, intercepts);
    }

    /// <summary>Constant or repeated columns make the covariance singular, which a small ridge cures.</summary>
    private static double[] Factor(double[] covariance, int columns, CancellationToken cancellation)
    {
        for (double ridge = FirstRidge; ridge <= 1; ridge *= 100)
        {
            double[] factor = [.. covariance];
            for (int diagonal = 0; diagonal < factor.Length; diagonal += columns + 1)
            {
                factor[diagonal] += ridge * (double.IsNormal(factor[diagonal]) ? factor[diagonal] : 1);
            }

            if (Cholesky.TryFactor(factor, columns, columns, cancellation))
            {
                return factor;
            }
        }

        throw new InputException(
            DiagnosticCodes.InvalidValue,
            null,
            $"The features are too large for lda to find their covariance. Scale them."
        );
    }
}
