using System.Numerics.Tensors;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>The figures of the detector's model card that <c>ictus evaluate</c> does not give.</summary>
internal sealed class ModelCardSuite : Suite
{
    private const double LoudMicrovolts = 70;

    public override string Name => "card";

    public override string Summary => "The loudness rule on scalp EEG, and the built-in detector on newborns";

    public override void Run(Bench bench)
    {
        bench.Table("Method and data", "Seizures found", "Background flagged", "Window AUC");
        void Row(string name, SeizureScores scores, double? auc = null) =>
            bench.Row(
                name,
                $"{scores.SeizuresFound} of {scores.Seizures}",
                $"{100 * scores.BackgroundFlagged:F2}% of {scores.BackgroundSeconds:F0} s",
                $"{auc:F3}"
            );

        (string Patient, SeizureScores Scores)[] loud =
        [
            .. AnnotatedFolder.Open(bench.Data("scalp")).Select(source => (source.Patient, ByLoudness(source))),
        ];
        foreach (IGrouping<string, SeizureScores> patient in loud.GroupBy(one => one.Patient, one => one.Scores))
        {
            Row($"Loudness, {patient.Key}", SeizureScores.OfPatient(patient));
        }

        Row("Loudness, all patients", SeizureScores.OfPatient(loud.Select(one => one.Scores)));
        PatientResult newborns = DetectorValidation
            .Test(Detector.BuiltIn, [.. AnnotatedFolder.Open(bench.Data("neonatal"))], RunOptions.Default)
            .Result;
        Row("Built-in detector, newborns", newborns.Scores, newborns.Auc);
    }

    // Flags each second whose standard deviation, averaged over the EEG channels as recorded, is high.
    private static SeizureScores ByLoudness(AnnotatedRecording source)
    {
        using Recording recording = source.Open();
        Signal[] eeg =
        [
            .. recording
                .Channels.Where(channel => channel.Kind == ChannelKind.Eeg)
                .Select(channel => recording.Read(channel.Label)),
        ];
        int rate = (int)eeg[0].RateHz,
            seconds = eeg[0].Length / rate;
        Seizure[] flagged =
        [
            .. Enumerable
                .Range(0, seconds)
                .Where(second =>
                    eeg.Average(signal => TensorPrimitives.StdDev(signal.Samples.Slice(second * rate, rate)))
                    > LoudMicrovolts
                )
                .Select(second => new Seizure(second, 1)),
        ];
        return SeizureScores.Of(source.Seizures, flagged, seconds);
    }
}
