using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>Chooses a classifier's options in folds of its training rows.</summary>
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

    /// <summary>A number, switch or name as <see cref="Pipeline.Tune"/> holds it.</summary>
    public static object ToValue(JsonNode? value, string key) =>
        value?.GetValueKind() switch
        {
            JsonValueKind.Number => JsonValues.To<double>(value, key),
            JsonValueKind.True or JsonValueKind.False => JsonValues.To<bool>(value, key),
            _ => JsonValues.To<string>(value, key),
        };

    /// <summary>The classifier with every combination of the listed values.</summary>
    public static Classifier[] Candidates(
        Classifier classifier,
        IReadOnlyDictionary<string, IReadOnlyList<object>> tune
    )
    {
        Classifier[] candidates = [classifier];
        foreach (string key in tune.Keys.Order(StringComparer.Ordinal))
        {
            IReadOnlyList<object> values = tune[key];
            if (values.Count == 0)
            {
                throw new OptionException(
                    DiagnosticCodes.InvalidValue,
                    "tune",
                    $"\"tune\" lists no values for \"{key}\"."
                );
            }

            if ((long)candidates.Length * values.Count > MaxCandidates)
            {
                throw new OptionException(
                    DiagnosticCodes.OutOfRange,
                    "tune",
                    $"\"tune\" lists more than {MaxCandidates} combinations. List fewer values."
                );
            }

            candidates =
            [
                .. candidates.SelectMany(candidate =>
                    values.Select(value => (Classifier)candidate.With(key, JsonValues.From(value)))
                ),
            ];
        }

        return candidates;
    }

    /// <summary>
    /// The candidate with the fewest errors on held-out rows; of equals, that with the best probabilities, then the
    /// first.
    /// </summary>
    public static Classifier Best(Classifier[] candidates, LabelledMatrix data, RunOptions run)
    {
        if (candidates.Length == 1)
        {
            return candidates[0];
        }

        Fold[] folds = Folds.Inner(data, run.Seed);
        if (folds.Length == 0)
        {
            run.Warn(
                DiagnosticCodes.TuningSkipped,
                null,
                "The training rows are too few to tune on, so the first listed values are used."
            );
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

    private static (double Errors, double Brier) Loss(TrainedClassifier model, LabelledMatrix data, int[] rows)
    {
        double errors = 0;
        double brier = 0;
        foreach (int row in rows)
        {
            double[] probabilities = model.Probabilities(data.Row(row));
            errors += TrainedClassifier.MostProbable(probabilities) == data.Labels[row] ? 0 : data.Weight(row);
            probabilities[data.Labels[row]] -= 1;
            brier += data.Weight(row) * probabilities.Sum(miss => miss * miss);
        }

        return (errors, brier);
    }
}
