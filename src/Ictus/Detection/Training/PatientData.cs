using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>What training needs of one patient. It is made from that patient's recordings alone, so it serves every fold that the patient is in.</summary>
/// <param name="Name">The patient.</param>
/// <param name="Examples">Steps of altered copies, to fit the classifier to and to choose the threshold on.</param>
/// <param name="Clips">What they were made from.</param>
internal sealed record PatientData(string Name, IReadOnlyList<Example> Examples, IReadOnlyList<Clip> Clips)
{
    // Background is shared among the patients, within these bounds for each.
    private const double BackgroundSeconds = 12 * 3600,
        LeastBackgroundSeconds = 200,
        MostBackgroundSeconds = 2 * 3600;

    /// <summary>Reads the recordings and makes the examples. Patients come in the order of their names.</summary>
    public static PatientData[] Prepare(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe recipe,
        RunOptions run
    )
    {
        IGrouping<string, AnnotatedRecording>[] patients =
        [
            .. recordings
                .OrderBy(one => one.Patient, StringComparer.Ordinal)
                .ThenBy(one => one.Name, StringComparer.Ordinal)
                .GroupBy(one => one.Patient),
        ];
        double background = Math.Clamp(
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
            List<Clip> clips = ClipReader.Read([.. patients[p]], recipe, background, new Rng(run.Seed, streams), stage);
            var maker = new ExampleMaker(recipe, clips);
            var drawn = new Example[copies][];
            stage.For(copies, copy => drawn[copy] = maker.Draw(new Rng(run.Seed, streams + 1 + copy), run.Inner));
            prepared[p] = new PatientData(patients[p].Key, [.. drawn.SelectMany(examples => examples)], clips);
        }

        return prepared;
    }
}
