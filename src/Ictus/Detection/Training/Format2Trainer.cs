using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Trains a detector of format 2. Its threshold is that for a stated rate of false alarms, measured on the whole
/// recordings of people who are left out of further fits in turn.
/// </summary>
internal sealed class Format2Trainer : IDetectorTrainer
{
    // What is held of one person's background, and of everyone's, counting each channel.
    private const double MostPersonHours = 8;
    private const double MostChannelHours = 1000;
    private const int UsualChannels = 18;

    // The threshold where there is too little background to measure a rate as low as the recipe's.
    private const double SafeThreshold = 0.5;

    private readonly DetectorRecipe recipe;
    private readonly IReadOnlyList<AnnotatedRecording> recordings;
    private readonly ScorerFit fit;

    public Format2Trainer(DetectorRecipe recipe, IReadOnlyList<AnnotatedRecording> recordings, RunOptions run)
    {
        this.recipe = recipe;
        this.recordings = [.. ClipReader.ByPerson(recordings).SelectMany(person => person)];
        Clip[] clips = ReadClips(recordings, recipe.Input, run.Stage(0, 0.2));
        TrainingChecks.ThrowIfLacking(
            clips.Any(clip => clip.Seizures.Length > 0),
            clips.Any(clip => clip.Background.Count > 0)
        );
        fit = ((TrainableScorerRecipe)recipe.Scorer).Prepare(clips, run.Stage(0.2, 1));
    }

    public static Clip[] ReadClips(IReadOnlyList<AnnotatedRecording> recordings, InputSettings input, RunOptions run)
    {
        AnnotatedRecording[][] people = ClipReader.ByPerson(recordings);
        var clips = new List<Clip>[people.Length];
        run.For(people.Length, p =>
        {
            int channels = ChannelCount(people[p][0]);
            double hours = Math.Min(MostPersonHours, MostChannelHours / people.Length / channels);
            clips[p] = ClipReader.Read(people[p], input, 3600 * hours, new Rng(run.Seed, (long)p << 32), run.Inner);
        });
        return [.. clips.SelectMany(ofPerson => ofPerson)];
    }

    public Detector Train(Func<string, bool> isPersonSeen, RunOptions run)
    {
        AnnotatedRecording[] seen = [.. recordings.Where(one => isPersonSeen(one.Patient))];
        AnnotatedRecording[][] folds = ValidationFolds(seen, run.Seed);

        // The first fit leaves out nothing, and takes longest.
        Scorer? whole = null;
        var scored = new ScoredRecording[folds.Length][];
        run.For(folds.Length + 1, i =>
        {
            if (i == 0)
            {
                whole = Fit(seen, run.Inner);
            }
            else
            {
                scored[i - 1] = Validate([.. seen.Except(folds[i - 1])], folds[i - 1], run.Inner);
            }
        });
        return Finish(whole!, [.. scored.SelectMany(fold => fold)], run);
    }

    /// <summary>
    /// With few folds, the other folds validate each one's threshold. The fit without two folds then serves both,
    /// which halves the work.
    /// </summary>
    public Detector[] TrainWithoutEach(IReadOnlyList<HashSet<string>> folds, RunOptions run)
    {
        bool coversAll = recordings.All(one => folds.Any(fold => fold.Contains(one.Patient)));
        if (!coversAll || folds.Count < 4 || folds.Count > 2 * recipe.ValidationFolds)
        {
            return IDetectorTrainer.OneByOne(this, folds, run);
        }

        AnnotatedRecording[][] members =
        [
            .. folds.Select(fold => recordings.Where(one => fold.Contains(one.Patient)).ToArray()),
        ];
        (int First, int Second)[] pairs =
        [
            .. from a in Enumerable.Range(0, folds.Count) from b in Enumerable.Range(a, folds.Count - a) select (a, b),
        ];
        var scorers = new Scorer[folds.Count];
        var scored = new ScoredRecording[pairs.Length][];
        run.For(pairs.Length, i =>
        {
            (int first, int second) = pairs[i];
            AnnotatedRecording[] leftOut = [.. members[first].Union(members[second])];
            AnnotatedRecording[] seen = [.. recordings.Except(leftOut)];
            scored[i] = first == second ? [] : Validate(seen, leftOut, run.Inner);
            if (first == second)
            {
                scorers[first] = Fit(seen, run.Inner);
            }
        });

        IEnumerable<ScoredRecording> Without(int fold) =>
            from pair in pairs.Index()
            where pair.Item.First == fold || pair.Item.Second == fold
            from recording in scored[pair.Index]
            where !folds[fold].Contains(recording.Source.Patient)
            select recording;

        return [.. scorers.Select((scorer, fold) => Finish(scorer, [.. Without(fold)], run))];
    }

    private static int ChannelCount(AnnotatedRecording source)
    {
        using Recording recording = source.Open();
        return Math.Clamp(Montage.Of(recording.Channels).Derivations.Count, 1, 16 * UsualChannels);
    }

    // By person if at least two have seizures, and else by recording.
    private AnnotatedRecording[][] ValidationFolds(AnnotatedRecording[] seen, int seed)
    {
        if (recipe.ValidationFolds == 0)
        {
            return [];
        }

        if (seen.Where(one => one.Seizures.Count > 0).DistinctBy(one => one.Patient).Count() >= 2)
        {
            return
            [
                .. PersonFolds
                    .Deal(seen, recipe.ValidationFolds, seed)
                    .Select(fold => Array.FindAll(seen, one => fold.Contains(one.Patient))),
            ];
        }

        return
        [
            .. seen.OrderBy(one => one.Seizures.Count == 0)
                .Index()
                .GroupBy(one => one.Index % recipe.ValidationFolds, one => one.Item)
                .Select(fold => fold.ToArray()),
        ];
    }

    private Scorer Fit(AnnotatedRecording[] seen, RunOptions run)
    {
        HashSet<AnnotatedRecording> sources = [.. seen];
        return fit(clip => sources.Contains(clip.Source), run);
    }

    // Nothing, if what is left to train on has no seizure or no background.
    private ScoredRecording[] Validate(AnnotatedRecording[] seen, AnnotatedRecording[] leftOut, RunOptions run)
    {
        try
        {
            var detector = new Detector(recipe, Fit(seen, run), SafeThreshold);
            return [.. leftOut.Select(source => new ScoredRecording(source, detector, run))];
        }
        catch (InputException lacking)
            when (lacking.Diagnostic.Code is DiagnosticCodes.NoSeizures or DiagnosticCodes.NoBackground)
        {
            return [];
        }
    }

    private Detector Finish(Scorer scorer, ScoredRecording[] validation, RunOptions run)
    {
        if (OperatingCurve.Of(validation, run) is not { } curve)
        {
            TrainingChecks.WarnOfNoValidation(SafeThreshold, run);
            return new Detector(recipe, scorer, SafeThreshold);
        }

        double threshold = curve.ForFalseAlarms(recipe.FalseAlarmsPerDay).Threshold;
        if (curve.BackgroundHours * recipe.FalseAlarmsPerDay < 24)
        {
            threshold = Math.Max(threshold, SafeThreshold);
            run.Warn(
                DiagnosticCodes.ThresholdNotValidated,
                null,
                $"There is too little background to measure {recipe.FalseAlarmsPerDay} false alarms a day, which "
                    + $"takes {24 / recipe.FalseAlarmsPerDay:0.#} hours. Expect more than that."
            );
        }

        return new Detector(recipe, scorer, threshold) { Curve = curve.WithSources(validation, threshold) };
    }
}
