namespace Ictus.Detection;

/// <summary>
/// Trains the classifier of a <see cref="ClassifiedRecipe"/> on augmented copies, and on the recorded background that
/// a first fit gets most wrong.
/// </summary>
internal sealed class ClassifiedTrainer
{
    // People without seizures are many, and would drown the patients if each had as many copies.
    private const double PatientsShareOfCopies = 0.7;

    // Of the recorded background, one step in so many is held, and this share of those is trained on.
    private const int RecordedStride = 4;
    private const double HardShare = 0.08;
    private const int FirstFitStride = 4;

    private readonly ClassifiedRecipe recipe;
    private readonly LabelledRow[] augmented;
    private readonly LabelledRow[] recorded;

    public ClassifiedTrainer(ClassifiedRecipe recipe, IReadOnlyList<Clip> clips, RunOptions run)
    {
        this.recipe = recipe;
        augmented = Augment(clips, run.Stage(0, 0.8));
        var ofClips = new LabelledRow[clips.Count][];
        run.Stage(0.8, 1).For(clips.Count, i => ofClips[i] = RecordedBackground(clips[i], run.Inner));
        recorded = [.. ofClips.SelectMany(rows => rows)];
    }

    public Scorer Fit(Func<Clip, bool> isSeen, RunOptions run)
    {
        LabelledRow[] examples = Array.FindAll(augmented, row => isSeen(row.Clip) && row.Borrowed.All(isSeen));
        TrainingChecks.ThrowIfLacking(
            examples.Any(row => row.Label == StepLabel.Seizure),
            examples.Any(row => !row.IsSeizure)
        );

        LabelledRow[] some =
        [
            .. examples.GroupBy(row => row.IsSeizure).SelectMany(rows => rows.Where((_, i) => i % FirstFitStride == 0)),
        ];
        ClassifiedScorer first = Train(some.Length > 1000 ? some : examples, run.Stage(0, 0.2));
        LabelledRow[] background = Array.FindAll(recorded, row => isSeen(row.Clip));
        int hard = Math.Min((int)(HardShare * background.Length), examples.Length / 5);
        return Train(
            [.. examples, .. background.OrderByDescending(row => first.LogOdds(row.Values)).Take(hard)],
            run.Stage(0.2, 1)
        );
    }

    private LabelledRow[] Augment(IReadOnlyList<Clip> clips, RunOptions run)
    {
        Clip[][] people = [.. clips.GroupBy(clip => clip.Source.Patient).Select(person => person.ToArray())];
        ILookup<bool, Clip[]> byHavingSeizures = people.ToLookup(HasSeizures);
        var copies = new List<(CopyMaker Maker, long Stream)>();
        foreach ((int p, Clip[] person) in people.Index())
        {
            bool isPatient = HasSeizures(person);
            double share = isPatient ? PatientsShareOfCopies : 1 - PatientsShareOfCopies;
            int count = (int)
                Math.Ceiling(
                    recipe.Copies * (byHavingSeizures.Count == 1 ? 1 : share) / byHavingSeizures[isPatient].Count()
                );
            var maker = new CopyMaker(recipe.Input, person, AugmentationChoices.OfFormat2);
            copies.AddRange(Enumerable.Range(0, count).Select(copy => (maker, ((long)p << 32) + 1 + copy)));
        }

        var drawn = new LabelledRow[copies.Count][];
        run.For(copies.Count, i =>
        {
            var rng = new Rng(run.Seed, copies[i].Stream);
            drawn[i] = copies[i].Maker.Make(rng) is { } copy
                ? RowSampler.Draw(
                    copy.Rows(recipe.Input, recipe.StartRows(copy.ChannelCount), run.Inner),
                    recipe.Limit,
                    rng
                )
                : [];
        });
        return [.. drawn.SelectMany(rows => rows)];
    }

    private ClassifiedScorer Train(LabelledRow[] rows, RunOptions run) =>
        new(recipe, RowFit.Train(recipe.Pipeline, rows, recipe.PastOf, run));

    private static bool HasSeizures(Clip[] person) => person.Any(clip => clip.Seizures.Length > 0);

    private LabelledRow[] RecordedBackground(Clip clip, RunOptions run)
    {
        double[][] traces = [.. clip.Samples.Select(trace => Array.ConvertAll(trace, sample => (double)sample))];

        StepLabel LabelAt(double seconds) =>
            Timeline.Contains(clip.Background, seconds) ? StepLabel.Background : StepLabel.Unsure;

        var copy = new AugmentedCopy(Speed: 1, [new AugmentedCopy.Part(clip, traces, LabelAt)]);
        List<LabelledRow> rows = copy.Rows(recipe.Input, recipe.StartRows(traces.Length), run);
        return [.. rows.Where((row, i) => i % RecordedStride == 0 && row.Label == StepLabel.Background)];
    }
}
