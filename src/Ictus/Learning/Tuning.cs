using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>Chooses a classifier's options in folds of its training rows.</summary>
internal static class Tuning
{
    private const int MostCandidates = 1000;

    public static IReadOnlyDictionary<string, IReadOnlyList<object>> FromJson(JsonNode json) =>
        (
            json as JsonObject
            ?? throw new OptionException(
                $"\"tune\" must be an object such as {{\"c\": [1, 10]}}, but is {JsonValues.Show(json)}."
            )
        )
            .ToDictionary(
                option => option.Key,
                option =>
                    (IReadOnlyList<object>)
                        [.. ListOf(option.Key, option.Value).Select(value => ToValue(value, option.Key))]
            )
            .AsReadOnly();

    /// <summary>A number, truth or name as <see cref="Pipeline.Tune"/> holds it.</summary>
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
        foreach (
            (string key, IReadOnlyList<object> values) in tune.OrderBy(option => option.Key, StringComparer.Ordinal)
        )
        {
            if (values.Count == 0 || (long)candidates.Length * values.Count > MostCandidates)
            {
                throw new OptionException(
                    values.Count == 0
                        ? $"\"tune\" lists no values for \"{key}\"."
                        : $"\"tune\" lists more than {MostCandidates} combinations. List fewer values."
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

    /// <summary>The candidate with the fewest errors on held-out rows; of equals, that with the best probabilities, then the first.</summary>
    public static Classifier Best(Classifier[] candidates, LabelledMatrix data, RunOptions run)
    {
        if (candidates.Length == 1)
        {
            return candidates[0];
        }

        Fold[] folds = Folds.Inner(data, run.Seed);
        if (folds.Length == 0)
        {
            run.Warn("The training rows are too few to tune on, so the first listed values are used.");
            return candidates[0];
        }

        // Errors are weighed alike for all candidates, or their sums could not be compared.
        LabelledMatrix judged = candidates.All(candidate => candidate.Balanced) ? data.Balanced() : data;
        var losses = new (double Errors, double Brier)[candidates.Length * folds.Length];
        RunOptions inner = run.Inner;
        run.For(losses.Length, i =>
        {
            Fold fold = folds[i % folds.Length];
            losses[i] = Loss(candidates[i / folds.Length].Train(data.Take(fold.Train), inner), judged, fold.Test);
        });

        return candidates
            .Zip(losses.Chunk(folds.Length))
            .MinBy(tried => (tried.Second.Sum(loss => loss.Errors), tried.Second.Sum(loss => loss.Brier)))
            .First;
    }

    private static JsonArray ListOf(string key, JsonNode? values) =>
        values as JsonArray
        ?? throw new OptionException(
            $"\"{key}\" in \"tune\" must be a list of values in brackets, but is {JsonValues.Show(values)}."
        );

    private static (double Errors, double Brier) Loss(TrainedClassifier model, LabelledMatrix data, int[] rows)
    {
        double errors = 0,
            brier = 0;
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
