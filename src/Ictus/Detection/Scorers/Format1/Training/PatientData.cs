using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>What training needs of one patient. It is made from that patient alone, so it serves every fold.</summary>
/// <param name="Name">The patient.</param>
/// <param name="Examples">Steps of augmented copies, to fit the classifier to and to choose the threshold on.</param>
/// <param name="Clips">What they were made from.</param>
internal sealed record PatientData(string Name, IReadOnlyList<LabelledRow> Examples, IReadOnlyList<Clip> Clips)
{
    // Background is shared among the patients, within these bounds for each.
    private const double BackgroundSeconds = 12 * 3600;
    private const double LeastBackgroundSeconds = 200;
    private const double MostBackgroundSeconds = 2 * 3600;

    /// <summary>Reads the recordings and makes the examples. Patients come in the order of their names.</summary>
    public static PatientData[] Prepare(
        IReadOnlyList<AnnotatedRecording> recordings,
        Format1Recipe recipe,
        RunOptions run
    )
    {
        InputSettings input = recipe.Rhythms.Input;
        AnnotatedRecording[][] patients = ClipReader.ByPerson(recordings);
        double backgroundSeconds = Math.Clamp(
            BackgroundSeconds / patients.Length,
            LeastBackgroundSeconds,
            MostBackgroundSeconds
        );
        int copies = (int)Math.Ceiling((double)recipe.Copies / Math.Max(1, patients.Length));

        var prepared = new PatientData[patients.Length];
        for (int p = 0; p < patients.Length; p++)
        {
            RunOptions stage = run.Stage((double)p / patients.Length, (p + 1.0) / patients.Length);
            long streams = (long)p << 32;
            List<Clip> clips = ClipReader.Read(
                patients[p],
                input,
                backgroundSeconds,
                new Rng(run.Seed, streams),
                stage
            );
            var maker = new CopyMaker(input, clips, AugmentationChoices.OfFormat1);
            var drawn = new LabelledRow[copies][];
            stage.For(copies, copy =>
            {
                var rng = new Rng(run.Seed, streams + 1 + copy);
                drawn[copy] = Draw(maker.Make(rng), recipe.Rhythms, rng, run.Inner);
            });
            prepared[p] = new PatientData(patients[p][0].Patient, [.. drawn.SelectMany(examples => examples)], clips);
        }

        return prepared;
    }

    private static LabelledRow[] Draw(AugmentedCopy? copy, RhythmSettings settings, Rng rng, RunOptions run)
    {
        if (copy is null)
        {
            return [];
        }

        List<LabelledRow> rows = copy.Rows(settings.Input, new FeatureStream(settings, copy.ChannelCount), run);
        return RowSampler.Draw(rows, settings.Layout.Limit, rng);
    }
}
