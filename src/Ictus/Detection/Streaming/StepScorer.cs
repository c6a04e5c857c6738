using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Classifies each step, smooths the log odds over its neighbours, and lowers them where they are habitually high.</summary>
/// <param name="recipe">Says how far to smooth.</param>
/// <param name="model">Tells seizure (class 1) from background.</param>
/// <param name="carried">How many numbers come with each step and are given back with its probability.</param>
/// <param name="onScore">Receives the probability, NaN for an unreadable step, and those numbers.</param>
internal sealed class StepScorer(
    DetectorRecipe recipe,
    TrainedPipeline model,
    int carried,
    Action<double, ReadOnlySpan<double>> onScore
)
{
    // A forest or a vote of neighbours can be wholly sure, and one such step must not outweigh all around it.
    private const double LeastProbability = 1e-5;

    private readonly MovingMean smoothed = new(1 + carried, 1, recipe.Steps(recipe.SmoothingSeconds), isTapered: true);
    private readonly Habituation habituation = new(recipe);

    /// <summary>The score of one step. With no past to compare with, background is taken for seizure far more often, so more evidence is asked.</summary>
    public static double LogOdds(DetectorRecipe recipe, TrainedPipeline model, ReadOnlySpan<double> row)
    {
        Span<double> probabilities = stackalloc double[2];
        model.Probabilities(row, probabilities);
        return Math.Log((probabilities[1] + LeastProbability) / (probabilities[0] + LeastProbability))
            - (StepLayout.PastOf(row) == StepLayout.Past.None ? recipe.Caution : 0);
    }

    /// <summary>Takes a step's features, which are empty if it could not be read.</summary>
    public void Add(ReadOnlySpan<double> row, ReadOnlySpan<double> numbers)
    {
        Span<double> step = smoothed.Add();
        step[0] = row.IsEmpty ? double.NaN : LogOdds(recipe, model, row);
        numbers.CopyTo(step[1..]);
        PassOn(hasEnded: false);
    }

    public void EndStretch() => PassOn(hasEnded: true);

    private void PassOn(bool hasEnded)
    {
        while (smoothed.MoveNext(hasEnded))
        {
            onScore(
                double.IsNaN(smoothed.Centre[0])
                    ? double.NaN
                    : 1 / (1 + Math.Exp(-habituation.Lower(smoothed.Mean[0]))),
                smoothed.Centre[1..]
            );
        }
    }
}
