using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>Reads the values to tune, and chooses a classifier's options in folds of its training rows.</summary>
internal static class Tuning
{
    private const int MaxCandidates = 1000;

    public static IReadOnlyDictionary<string, IReadOnlyList<object>> FromJson(JsonNode json)
    {
        if (json is not JsonObject options)
        {
            throw JsonValues.WrongType(json, "tune", "an object such as {\"c\": [1, 10]}");
        }

        var tune = new Dictionary<string, IReadOnlyList<object>>();
        foreach ((string key, JsonNode? listed) in options)
        {
            if (listed is not JsonArray values)
            {
                throw new OptionException(
                    DiagnosticCodes.InvalidValue,
                    "tune",
                    $"\"{key}\" in \"tune\" must be a list of values in brackets, but is {JsonValues.Show(listed)}."
                );
            }

            tune[key] = [.. values.Select(value => ToValue(value, key))];
        }

        return tune.AsReadOnly();
    }

    /// <summary>A number, switch or name as <see cref="Pipeline.Tune"/> holds it. A list becomes text.</summary>
    public static object ToValue(JsonNode? value, string key) =>
        value?.GetValueKind() switch
        {
            JsonValueKind.Number => JsonValues.To<double>(value, key),
            JsonValueKind.True or JsonValueKind.False => JsonValues.To<bool>(value, key),
            JsonValueKind.Array => MethodText.Value(value),
            _ => JsonValues.To<string>(value, key),
        };

    /// <summary>Refuses a key without values, and too many combinations, before any is made.</summary>
    public static void CheckCounts(IReadOnlyDictionary<string, IReadOnlyList<object>> tune)
    {
        long combinations = 1;
        foreach ((string key, IReadOnlyList<object> values) in tune)
        {
            if (values.Count == 0)
            {
                throw new OptionException(
                    DiagnosticCodes.InvalidValue,
                    "tune",
                    $"\"tune\" lists no values for \"{key}\"."
                );
            }

            combinations *= values.Count;
            if (combinations > MaxCandidates)
            {
                throw new OptionException(
                    DiagnosticCodes.OutOfRange,
                    "tune",
                    $"\"tune\" lists more than {MaxCandidates} combinations. List fewer values."
                );
            }
        }
    }

    /// <summary>The folds to tune in. If there are none, a warning says so.</summary>
    public static Fold[] InnerFolds(LabelledMatrix data, RunOptions run)
    {
        Fold[] folds = Folds.Inner(data, run.Seed);
        if (folds.Length == 0)
        {
            run.Warn(
                DiagnosticCodes.TuningSkipped,
                null,
                "The training rows are too few to tune on, so the first listed values are used."
            );
        }

        return folds;
    }

    /// <summary>
    /// The candidate with the fewest errors on held-out rows; of equals, that with the best probabilities, then the
    /// first.
    /// </summary>
    public static Classifier Best(Classifier[] candidates, LabelledMatrix data, RunOptions run)
    {
        if (candidates.Length == 1 || InnerFolds(data, run) is not [_, ..] folds)
        {
            return candidates[0];
        }

        // Errors are weighed alike for all candidates, or their sums could not be compared.
        LabelledMatrix weighted = candidates.All(candidate => candidate.Balanced) ? data.Balanced() : data;
        var losses = new (double Errors, double Brier)[candidates.Length * folds.Length];
        RunOptions inner = run.Inner;
        run.For(losses.Length, i =>
        {
            Fold fold = folds[i % folds.Length];
            TrainedClassifier model = candidates[i / folds.Length].Train(data.Take(fold.Train), inner);
            losses[i] = Loss(model, weighted, fold.Test);
        });

        (double Errors, double Brier)[] totals =
        [
            .. losses.Chunk(folds.Length).Select(own => (own.Sum(loss => loss.Errors), own.Sum(loss => loss.Brier))),
        ];
        int best = Enumerable.Range(0, candidates.Length).MinBy(candidate => totals[candidate]);
        return candidates[best];
    }

    /// <summary>The weighted sums over <paramref name="rows"/> of the errors and of the squared misses.</summary>
    public static (double Errors, double Brier) Loss(
        TrainedClassifier model,
        LabelledMatrix data,
        IEnumerable<int> rows
    )
    {
        double errors = 0;
        double brier = 0;
        foreach (int row in rows)
        {
            (double Errors, double Brier) ofRow = Loss(model.Probabilities(data.Row(row)), data.Labels[row]);
            errors += data.Weight(row) * ofRow.Errors;
            brier += data.Weight(row) * ofRow.Brier;
        }

        return (errors, brier);
    }

    /// <summary>Of one row: 1 if it is misclassified, and the summed squared misses of its probabilities.</summary>
    public static (double Errors, double Brier) Loss(double[] probabilities, int label)
    {
        double errors = TrainedClassifier.MostProbable(probabilities) == label ? 0 : 1;
        IEnumerable<double> misses = probabilities.Select((probability, c) => probability - (c == label ? 1 : 0));
        return (errors, misses.Sum(miss => miss * miss));
    }
}
