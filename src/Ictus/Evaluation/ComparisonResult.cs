namespace Ictus.Evaluation;

/// <summary>Recipes and classifiers that were tested on the same folds.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(IEnumerable<(string Name, CrossValidationResult Result)> trials, Diagnostic[] warnings)
    {
        (string Name, CrossValidationResult Result)[] ranked =
        [
            .. trials.OrderByDescending(trial => (trial.Result.Metrics.Accuracy, trial.Result.Metrics.Auc)),
        ];
        Entries = [.. ranked.Select(trial => new ComparisonEntry(trial.Name, trial.Result, ranked[0].Result))];
        Caveats = [.. ranked.SelectMany(trial => trial.Result.Caveats).Union(warnings)];
    }

    /// <summary>The most accurate first; of equals, that with the greater ROC area.</summary>
    public IReadOnlyList<ComparisonEntry> Entries { get; }

    /// <summary>The <see cref="CrossValidationResult.Caveats"/> of all entries, and those of comparing them.</summary>
    public IReadOnlyList<Diagnostic> Caveats { get; }
}
