using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Fits a detector's classifier, and chooses its threshold on EEG that the classifier has not seen.</summary>
internal static class DetectorTrainer
{
    private const int Folds = 3;

    // Where background is easy to tell, a low threshold would flag little of it and still be rash.
    private const double LeastThreshold = 0.5, MostThreshold = 0.999, ThresholdStep = 0.001;

    public static Detector Train(DetectorRecipe recipe, IReadOnlyList<PatientData> patients, RunOptions run)
    {
        Example[] examples = [.. patients.SelectMany(patient => patient.Examples)];

        // Generated seizures alone are not enough.
        bool hasSeizure = patients.Any(patient => patient.Clips.Any(pair => pair.Clip.Seizures.Length > 0)) && examples.Any(example => example.IsSeizure);
        if (!hasSeizure || !HasBothClasses(examples))
        {
            throw new InputException(hasSeizure
                ? Invariant($"A detector needs background to learn from, but no readable EEG is more than {Coverage.MarginSeconds} s from a seizure.")
                : "A detector needs seizures to learn from, but none is marked in readable EEG. Check the annotations with ictus info.");
        }

        (Clip Clip, List<double[]> Rows)[] clips = [.. patients.SelectMany(patient => patient.Clips)];
        Dictionary<Clip, int> folds = Deal([.. clips.Select(pair => pair.Clip)]);
        var models = new TrainedPipeline?[Folds + 1];
        run.For(models.Length, fold =>
        {
            Example[] seen = [.. examples.Where(example => folds[example.Clip] != fold)];
            models[fold] = HasBothClasses(seen) && (fold == Folds || folds.ContainsValue(fold)) ? Fit(recipe, seen, run.Inner) : null;
        });

        (Clip, List<double>)[] scored = [.. clips.Where(pair => models[folds[pair.Clip]] is not null).Select(pair => (pair.Clip, Score(recipe, models[folds[pair.Clip]]!, pair.Rows)))];
        if (scored.Length == 0)
        {
            run.Warn(Invariant($"There is too little EEG to leave any out for choosing the threshold, so it is {LeastThreshold}."));
        }

        return new Detector(recipe, models[Folds]!, Threshold(recipe, scored));
    }

    /// <summary>Fits the classifier. With and without a past, the classes weigh alike, so that how far a recording has come is no evidence.</summary>
    internal static TrainedPipeline Fit(DetectorRecipe recipe, IReadOnlyList<Example> examples, RunOptions run)
    {
        Dictionary<StepLayout.Past, int> ofPast = examples.CountBy(example => StepLayout.PastOf(example.Row)).ToDictionary();
        Dictionary<(StepLayout.Past, bool), int> ofClass = examples.CountBy(example => (StepLayout.PastOf(example.Row), example.IsSeizure)).ToDictionary();
        double Weight(Example example) => (double)ofPast[StepLayout.PastOf(example.Row)] / ofClass[(StepLayout.PastOf(example.Row), example.IsSeizure)];
        return recipe.Pipeline.Train(
            new LabelledMatrix([.. examples.Select(example => example.Row)], [.. examples.Select(example => example.IsSeizure ? 1 : 0)], 2, weights: [.. examples.Select(Weight)]),
            run);
    }

    internal static List<double> Score(DetectorRecipe recipe, TrainedPipeline model, List<double[]> rows)
    {
        var probabilities = new List<double>(rows.Count);
        var scorer = new StepScorer(recipe, model, 0, (probability, _) => probabilities.Add(probability));
        rows.ForEach(row => scorer.Add(row, []));
        scorer.EndStretch();
        return probabilities;
    }

    internal static Coverage Cover(DetectorRecipe recipe, IEnumerable<(Clip Clip, List<double> Probabilities)> scored, double threshold) => Coverage.Add(scored.Select(one =>
    {
        var joiner = new EventJoiner(recipe, threshold, []);
        foreach ((int step, double probability) in one.Probabilities.Index())
        {
            joiner.Add(recipe.StepAt(0, step), probability, []);
        }

        joiner.EndStretch(one.Clip.DurationSeconds);
        return Coverage.Of(one.Clip.Seizures, [.. joiner.Seizures.Select(seizure => seizure.Interval)], one.Clip.DurationSeconds);
    }));

    private static bool HasBothClasses(Example[] examples) => examples.Any(example => example.IsSeizure) && examples.Any(example => !example.IsSeizure);

    // By patient if there are enough of them, else by recording, else by clip. Those with seizures are dealt first, so every fold gets some.
    private static Dictionary<Clip, int> Deal(Clip[] clips)
    {
        Func<Clip, object>[] units = [clip => clip.Source.Patient, clip => clip.Source];
        Func<Clip, object> unit = units.FirstOrDefault(key => clips.DistinctBy(key).Count() >= Folds) ?? (clip => clip);
        return clips.GroupBy(unit).OrderBy(group => group.All(clip => clip.Seizures.Length == 0))
            .SelectMany((group, i) => group.Select(clip => (clip, i % Folds))).ToDictionary();
    }

    // The lowest that flags no more background than the recipe allows. A higher one never flags more, so halving finds it.
    private static double Threshold(DetectorRecipe recipe, (Clip, List<double>)[] scored)
    {
        int low = (int)Math.Round(LeastThreshold / ThresholdStep), high = (int)Math.Round(MostThreshold / ThresholdStep);
        while (low < high)
        {
            int middle = (low + high) / 2;
            Coverage coverage = Cover(recipe, scored, middle * ThresholdStep);
            (low, high) = coverage.FlaggedSeconds <= recipe.BackgroundFlagged * coverage.BackgroundSeconds ? (low, middle) : (middle + 1, high);
        }

        return Math.Round(low * ThresholdStep, 3);
    }
}
