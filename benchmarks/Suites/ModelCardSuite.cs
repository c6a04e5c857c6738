using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>The figures of the detector's model card that <c>ictus evaluate</c> does not give.</summary>
internal sealed class ModelCardSuite : Suite
{
    public override string Name => "card";

    public override string Summary => "The built-in detectors on newborns";

    public override void Run(Bench bench)
    {
        bench.Table("Detector", "Seizures found", "Background flagged", "Window AUC");
        IReadOnlyList<AnnotatedRecording> newborns = AnnotatedFolder.Open(bench.Data("neonatal"));
        foreach (string name in Detector.BuiltInNames)
        {
            TestedRecording[] tested =
            [
                .. newborns.Select(source => new TestedRecording(source, Detector.Named(name), 0, RunOptions.Default)),
            ];
            var scores = SeizureScores.OfPatient(tested.Select(one => one.Scores));
            bench.Row(
                name,
                $"{scores.SeizuresFound} of {scores.Seizures}",
                $"{100 * scores.BackgroundFlagged:F2}% of {scores.BackgroundSeconds:F0} s",
                $"{TestedRecording.RocOf(tested).Area:F3}"
            );
        }
    }
}
