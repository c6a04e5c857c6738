using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>The summed losses that one fold adds to the <see cref="FeatureImportance"/> of each column.</summary>
internal sealed class PermutationLosses
{
    /// <summary>About so many predictions are made over all folds, however large the table.</summary>
    private const double PredictionBudget = 200_000;

    private const double MaxDrawsPerRow = 5;
    private const long RandomStream = -3;

    private readonly double[] brier;
    private readonly double[] errors;
    private readonly int draws;

    /// <summary>Tries the <paramref name="rows"/> of <paramref name="data"/> that a model was not fitted to.</summary>
    public PermutationLosses(
        TrainedPipeline model,
        LabelledMatrix training,
        LabelledMatrix data,
        int[] rows,
        RunOptions run
    )
    {
        brier = new double[data.ColumnCount];
        errors = new double[data.ColumnCount];
        double drawsPerRow = Math.Min(MaxDrawsPerRow, PredictionBudget / data.RowCount / data.ColumnCount);
        draws = (int)Math.Ceiling(drawsPerRow * rows.Length);

        var rng = new Rng(run.Seed, RandomStream);
        int[] shuffled = [.. rows];
        rng.Shuffle<int>(shuffled);
        for (int draw = 0; draw < draws; draw++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            int row = shuffled[draw % shuffled.Length];

            // A shuffle within the fold would hide every feature that is constant within a patient.
            Add(model, data.Row(row).ToArray(), data.Labels[row], training.Row(rng.Next(training.RowCount)));
        }
    }

    /// <summary>The mean over all draws of the folds, the most important column first.</summary>
    public static FeatureImportance[] Rank(IReadOnlyList<string> columns, IReadOnlyList<PermutationLosses> folds)
    {
        double draws = folds.Sum(fold => fold.draws);
        IEnumerable<FeatureImportance> all = columns.Select(
            (name, c) =>
                new FeatureImportance(name, folds.Sum(f => f.brier[c]) / draws, folds.Sum(f => f.errors[c]) / draws)
        );
        return [.. all.OrderByDescending(feature => feature.BrierIncrease)];
    }

    private void Add(TrainedPipeline model, double[] row, int label, ReadOnlySpan<double> donor)
    {
        (double Errors, double Brier) before = Tuning.Loss(model.Probabilities(row), label);
        foreach (int column in model.SelectedColumns)
        {
            double own = row[column];
            row[column] = donor[column];
            (double Errors, double Brier) after = Tuning.Loss(model.Probabilities(row), label);
            row[column] = own;
            brier[column] += after.Brier - before.Brier;
            errors[column] += after.Errors - before.Errors;
        }
    }
}
