using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>One run of a paper's experiments: its data, folds and progress.</summary>
internal sealed class Study(Paper paper, Dataset data, int repeats, RunOptions run)
{
    private double done,
        planned = 1;

    public Dataset Data => data;

    /// <summary>The options for work too short to count in the progress.</summary>
    public RunOptions Run => run with { Progress = null };

    public Dictionary<string, FeatureTable> Features { get; } = [];

    /// <summary>A row for one measure of a cross-validation. The paper's number is in percent, as printed.</summary>
    public static ReproducedRow Score(
        string experiment,
        string line,
        string measure,
        double? publishedPercent,
        CrossValidationResult result,
        string? column = null
    )
    {
        Metrics metrics = result.Metrics;
        double measured = measure switch
        {
            "accuracy" => metrics.Accuracy,
            "sensitivity" => metrics.Sensitivity,
            "specificity" => metrics.Specificity,
            "PPV" => metrics.Ppv,
            "NPV" => metrics.Npv,
            "ROC area" => metrics.Auc,
            _ => throw new ArgumentOutOfRangeException(nameof(measure)),
        };
        return new ReproducedRow(
            experiment,
            line,
            column ?? measure,
            (double?)((decimal?)publishedPercent / 100),
            measured
        )
        {
            IsShare = measure != "ROC area",
            Validation = result,
        };
    }

    /// <summary>Says how many extractions and cross-validations there will be, for the progress.</summary>
    public void Plan(int steps) => planned = steps;

    /// <summary>The data with only <paramref name="classes"/>, written as for <c>--classes</c>.</summary>
    public Dataset Require(string classes) => Narrowed(classes) ?? throw Unsuitable();

    /// <summary>Those of the <paramref name="cases"/> whose classes the data have. The others are named in a warning.</summary>
    public string[] Possible(params string[] cases)
    {
        string[] possible = Array.FindAll(cases, classes => Narrowed(classes) is not null);
        if (possible.Length < cases.Length)
        {
            run.Warn(
                $"The data lack sets for these cases, which are left out: {string.Join("; ", cases.Except(possible))}."
            );
        }

        return possible;
    }

    public InputException Unsuitable() =>
        new(
            $"The paper \"{paper.Name}\" needs {paper.Needs}, but the data have "
                + (data.Classes is [] or [""] ? "no classes." : $"the classes {string.Join(", ", data.Classes)}.")
                + " For other data, use compare or evaluate."
        );

    public FeatureTable Extract(Recipe recipe, Dataset segments) =>
        Features[recipe.Name] = recipe.Extract(segments, NextStep());

    /// <summary>Cross-validates in the paper's number of folds, or in fewer if a class is too small for them.</summary>
    public CrossValidationResult Validate(Recipe recipe, FeatureTable table)
    {
        (string label, int members) = table.Rows.CountBy(row => row.Label).MinBy(size => size.Value);
        return members < 2
            ? throw new InputException($"Class {label} has only one segment; cross-validation needs at least two.")
            : CrossValidation.Run(recipe, table, Math.Min(paper.Folds, members), repeats, NextStep());
    }

    /// <summary>The segments and folds behind a result, as a sentence.</summary>
    public string Describe(CrossValidationResult result, string segments = "segments")
    {
        string sizes = string.Join(
            ", ",
            result.Table.Classes.Select(name =>
                Invariant($"{result.Table.Rows.Count(row => row.Label == name)} {name}")
            )
        );
        return Invariant($"{result.Table.Rows.Count} {segments} ({sizes}) in {result.Folds.Count / repeats} folds")
            + (repeats > 1 ? Invariant($", drawn {repeats} times.") : ".");
    }

    private RunOptions NextStep() => run.Stage(done / planned, ++done / planned);

    private Dataset? Narrowed(string classes)
    {
        try
        {
            return data.WithClasses(classes.Split(','));
        }
        catch (OptionException)
        {
            return null;
        }
    }
}
