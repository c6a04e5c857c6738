using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>One run of a paper's experiments: its data, folds and progress.</summary>
internal sealed class PaperRun(Paper paper, Dataset data, int repeats, RunOptions run)
{
    private int stepsDone;
    private int stepsPlanned = 1;

    public Dataset Data => data;

    /// <summary>The options for work too short to count in the progress.</summary>
    public RunOptions Options => run with { Progress = null };

    /// <summary>The tables that have been extracted, by the name of their recipe.</summary>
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

        // Dividing a decimal gives the double nearest to the printed number, such as 0.9833.
        double? published = (double?)((decimal?)publishedPercent / 100);
        return new ReproducedRow(experiment, line, column ?? measure, published, measured)
        {
            IsShare = measure != "ROC area",
            Validation = result,
        };
    }

    /// <summary>Says how many extractions and cross-validations there will be, for the progress.</summary>
    public void Plan(int steps) => stepsPlanned = steps;

    /// <summary>The data with only <paramref name="classes"/>, written as in <c>N+F,S</c>.</summary>
    public Dataset Require(string classes) => TryWithClasses(classes) ?? throw WrongData();

    /// <summary>The cases whose classes the data have. The others are named in a warning.</summary>
    public string[] Possible(params string[] cases)
    {
        string[] possible = Array.FindAll(cases, classes => TryWithClasses(classes) is not null);
        if (possible.Length < cases.Length)
        {
            string missing = string.Join("; ", cases.Except(possible));
            run.Warn(
                DiagnosticCodes.ExperimentsLeftOut,
                null,
                $"The data lack sets for these cases, which are left out: {missing}."
            );
        }

        return possible;
    }

    /// <summary>The error for data that lack the paper's classes.</summary>
    public InputException WrongData()
    {
        string found = data.Classes is [] or [""] ? "no classes" : $"the classes {string.Join(", ", data.Classes)}";
        return new InputException(
            DiagnosticCodes.NotThePapersData,
            null,
            $"The paper \"{paper.Name}\" needs {paper.Needs}, but the data have {found}. {paper.DataSource}"
        );
    }

    public FeatureTable Extract(Recipe recipe, Dataset segments)
    {
        FeatureTable table = recipe.Extract(segments, NextStep());
        Features[recipe.Name] = table;
        return table;
    }

    /// <summary>Cross-validates in the paper's number of folds, or in fewer if a class is too small for them.</summary>
    public CrossValidationResult Validate(Recipe recipe, FeatureTable table)
    {
        (string label, int members) = table.Rows.CountBy(row => row.Label).MinBy(size => size.Value);
        if (members < 2)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"Class {label} has only one segment; cross-validation needs at least two."
            );
        }

        return CrossValidation.Run(recipe, table, Math.Min(paper.Folds, members), repeats, NextStep());
    }

    /// <summary>The segments and folds behind a result, as a sentence.</summary>
    public string Describe(CrossValidationResult result, string segments = "segments")
    {
        string drawn = repeats > 1 ? Invariant($", drawn {repeats} times") : "";
        return Invariant($"{DesignText.Segments(result.Table, segments)} in {result.FoldCount} folds{drawn}.");
    }

    private RunOptions NextStep()
    {
        stepsDone++;
        return run.Stage((stepsDone - 1.0) / stepsPlanned, (double)stepsDone / stepsPlanned);
    }

    private Dataset? TryWithClasses(string classes)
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
