using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Fits the classifier of format 1, and chooses its threshold on EEG that the classifier has not seen.
/// </summary>
internal sealed class Format1Trainer(
    DetectorRecipe detectorRecipe,
    Format1Recipe recipe,
    IReadOnlyList<AnnotatedRecording> recordings,
    RunOptions preparing
) : IDetectorTrainer
{
    private const int Folds = 3;

    // Where background is easy to tell, a low threshold would flag little of it and still be unsafe.
    private const double LeastThreshold = 0.5;
    private const double MostThreshold = 0.999;

    private readonly PatientData[] prepared = PatientData.Prepare(recordings, recipe, preparing);

    public Detector Train(Func<string, bool> isPersonSeen, RunOptions run)
    {
        PatientData[] patients = Array.FindAll(prepared, patient => isPersonSeen(patient.Name));
        LabelledRow[] examples = [.. patients.SelectMany(patient => patient.Examples)];
        Clip[] clips = [.. patients.SelectMany(patient => patient.Clips)];

        // Generated seizures alone are not enough.
        bool hasSeizure = clips.Any(clip => clip.Seizures.Length > 0) && examples.Any(example => example.IsSeizure);
        TrainingChecks.ThrowIfLacking(hasSeizure, hasBackground: examples.Any(example => !example.IsSeizure));

        // One scorer leaves out each fold, and the last leaves out none.
        Dictionary<Clip, int> folds = AssignFolds(clips);
        var scorers = new Format1Scorer?[Folds + 1];
        run.For(scorers.Length, fold =>
        {
            LabelledRow[] seen = Array.FindAll(examples, example => folds[example.Clip] != fold);
            if (HasBothClasses(seen) && (fold == Folds || folds.ContainsValue(fold)))
            {
                scorers[fold] = Fit(seen, run.Inner);
            }
        });

        IEnumerable<double> leftOut =
            from example in examples
            let scorer = scorers[folds[example.Clip]]
            where !example.IsSeizure && scorer is not null
            select scorer.LogOdds(example.Values);
        return new Detector(detectorRecipe, scorers[Folds]!, Threshold([.. leftOut.Order()], run));
    }

    private static bool HasBothClasses(LabelledRow[] examples) =>
        examples.Any(example => example.IsSeizure) && examples.Any(example => !example.IsSeizure);

    // By patient if there are enough of them, else by recording, else by clip. Those with seizures come first, so
    // that every fold gets some.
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

    private Format1Scorer Fit(LabelledRow[] examples, RunOptions run) =>
        new(recipe.Rhythms, RowFit.Train(recipe.Pipeline, examples, StepLayout.PastOf, run));

    // Chosen on augmented background, not on background as recorded: the little that is flagged of that comes from
    // two or three patients, and the threshold would swing with whether they are there.
    private double Threshold(double[] sortedLogOdds, RunOptions run)
    {
        if (sortedLogOdds.Length == 0)
        {
            TrainingChecks.WarnOfNoValidation(LeastThreshold, run);
            return LeastThreshold;
        }

        double logOdds = sortedLogOdds[(int)((1 - recipe.BackgroundFlagged) * (sortedLogOdds.Length - 1))];
        return Math.Round(Math.Clamp(1 / (1 + Math.Exp(-logOdds)), LeastThreshold, MostThreshold), 3);
    }
}
