using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Fits a detector's classifier, and chooses its threshold on EEG that the classifier has not seen.</summary>
internal static class DetectorTrainer
{
    private const int Folds = 3;

    // Where background is easy to tell, a low threshold would flag little of it and still be rash.
    private const double LeastThreshold = 0.5,
        MostThreshold = 0.999;

    public static Detector Train(DetectorRecipe recipe, IReadOnlyList<PatientData> patients, RunOptions run)
    {
        Example[] examples = [.. patients.SelectMany(patient => patient.Examples)];

        // Generated seizures alone are not enough.
        bool hasSeizure =
            patients.Any(patient => patient.Clips.Any(clip => clip.Seizures.Length > 0))
            && examples.Any(example => example.IsSeizure);
        if (!hasSeizure || !HasBothClasses(examples))
        {
            throw new InputException(
                hasSeizure
                    ? Invariant(
                        $"A detector needs background to learn from, but no readable EEG is more than {Coverage.MarginSeconds} s from a seizure."
                    )
                    : "A detector needs seizures to learn from, but none is marked in readable EEG. Check the annotations with ictus info."
            );
        }

        Dictionary<Clip, int> folds = AssignFolds([.. patients.SelectMany(patient => patient.Clips)]);
        var models = new TrainedPipeline?[Folds + 1];
        run.For(models.Length, fold =>
        {
            Example[] seen = [.. examples.Where(example => folds[example.Clip] != fold)];
            models[fold] =
                HasBothClasses(seen) && (fold == Folds || folds.ContainsValue(fold))
                    ? Fit(recipe, seen, run.Inner)
                    : null;
        });

        double[] scored =
        [
            .. examples
                .Where(example => !example.IsSeizure && models[folds[example.Clip]] is not null)
                .Select(example => StepScorer.LogOdds(recipe, models[folds[example.Clip]]!, example.Row))
                .Order(),
        ];
        if (scored.Length == 0)
        {
            run.Warn(
                Invariant(
                    $"There is too little EEG to leave any out for choosing the threshold, so it is {LeastThreshold}."
                )
            );
        }

        return new Detector(recipe, models[Folds]!, scored.Length == 0 ? LeastThreshold : Threshold(recipe, scored));
    }

    /// <summary>Fits the classifier. With and without a past, the classes weigh alike, so that how far a recording has come is no evidence.</summary>
    private static TrainedPipeline Fit(DetectorRecipe recipe, Example[] examples, RunOptions run)
    {
        Dictionary<StepLayout.Past, int> ofPast = examples
            .CountBy(example => StepLayout.PastOf(example.Row))
            .ToDictionary();
        Dictionary<(StepLayout.Past, bool), int> ofClass = examples
            .CountBy(example => (StepLayout.PastOf(example.Row), example.IsSeizure))
            .ToDictionary();
        double Weight(Example example) =>
            (double)ofPast[StepLayout.PastOf(example.Row)]
            / ofClass[(StepLayout.PastOf(example.Row), example.IsSeizure)];
        return recipe.Pipeline.Train(
            new LabelledMatrix(
                [.. examples.Select(example => example.Row)],
                [.. examples.Select(example => example.IsSeizure ? 1 : 0)],
                2,
                weights: [.. examples.Select(Weight)]
            ),
            run
        );
    }

    private static bool HasBothClasses(Example[] examples) =>
        examples.Any(example => example.IsSeizure) && examples.Any(example => !example.IsSeizure);

    // By patient if there are enough of them, else by recording, else by clip. Those with seizures are dealt first, so every fold gets some.
    private static Dictionary<Clip, int> AssignFolds(Clip[] clips)
    {
        Func<Clip, object>[] units = [clip => clip.Source.Patient, clip => clip.Source];
        Func<Clip, object> unit = units.FirstOrDefault(key => clips.DistinctBy(key).Count() >= Folds) ?? (clip => clip);
        return clips
            .GroupBy(unit)
            .OrderBy(group => group.All(clip => clip.Seizures.Length == 0))
            .SelectMany((group, i) => group.Select(clip => (clip, i % Folds)))
            .ToDictionary();
    }

    // Chosen on altered background, not on background as recorded: the little that is flagged of that comes from
    // two or three patients, and the threshold would swing with whether they are there.
    private static double Threshold(DetectorRecipe recipe, double[] sortedLogOdds)
    {
        double logOdds = sortedLogOdds[(int)((1 - recipe.BackgroundFlagged) * (sortedLogOdds.Length - 1))];
        return Math.Round(Math.Clamp(1 / (1 + Math.Exp(-logOdds)), LeastThreshold, MostThreshold), 3);
    }
}
