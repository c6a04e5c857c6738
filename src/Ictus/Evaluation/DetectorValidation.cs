using Ictus.Detection;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>
/// How the recipe of a detector does on new patients. Each is left out in turn from fitting and from the choice of the
/// threshold.
/// </summary>
public sealed class DetectorValidation
{
    private DetectorValidation(DetectorRecipe recipe, IReadOnlyList<PatientResult> patients, RocCurve roc) =>
        (Recipe, Patients, Roc, Scores) = (
            recipe,
            patients,
            roc,
            SeizureScores.OfDataset(patients.Select(patient => patient.Scores))
        );

    /// <summary>The recipe.</summary>
    public DetectorRecipe Recipe { get; }

    /// <summary>The patients in the order of their names.</summary>
    public IReadOnlyList<PatientResult> Patients { get; }

    /// <summary>All patients together.</summary>
    public SeizureScores Scores { get; }

    /// <summary>
    /// The steps of all patients: those within a seizure against those more than 6 s from any. One that could not be
    /// read scores 0.
    /// </summary>
    public RocCurve Roc { get; }

    /// <summary>
    /// Trains a detector for each patient on all the others, as <see cref="Detector.Train"/> does, and searches that
    /// patient's whole recordings with it.
    /// </summary>
    /// <exception cref="InputException">
    /// A recording cannot be used, or fewer than two patients have seizures.
    /// </exception>
    public static DetectorValidation Run(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe? recipe = null,
        RunOptions? run = null
    )
    {
        run ??= RunOptions.Default;
        recipe ??= DetectorRecipe.BuiltIn;
        int withSeizures = recordings.Where(one => one.Seizures.Count > 0).DistinctBy(one => one.Patient).Count();
        if (withSeizures < 2)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"Leaving one patient out needs 2 or more patients with seizures, but there are {withSeizures}. "
                    + $"To test a detector for one patient, train it on some recordings and score it on the rest."
            );
        }

        IDetectorTrainer trainer = recipe.Prepare(recordings, run.Stage(0, 0.15));
        string[] patients = [.. recordings.Select(one => one.Patient).Distinct().Order(StringComparer.Ordinal)];
        var results = new PatientResult[patients.Length];
        var steps = new List<(double Score, bool IsSeizure)>[patients.Length];
        run.Stage(0.15, 1)
            .For(patients.Length, p =>
            {
                Detector detector = trainer.Train(person => person != patients[p], run.Inner);
                (results[p], steps[p]) = Test(
                    detector,
                    [.. recordings.Where(one => one.Patient == patients[p])],
                    run.Inner
                );
            });
        return new DetectorValidation(
            recipe,
            results.AsReadOnly(),
            CurveOf([.. steps.SelectMany(ofPatient => ofPatient)])
        );
    }

    /// <summary>Scores a detector on the recordings of one patient, and gives the labelled steps too.</summary>
    internal static (PatientResult Result, List<(double Score, bool IsSeizure)> Steps) Test(
        Detector detector,
        IReadOnlyList<AnnotatedRecording> recordings,
        RunOptions run
    )
    {
        var scores = new List<SeizureScores>();
        var steps = new List<(double, bool)>();
        foreach (AnnotatedRecording source in recordings)
        {
            using Recording recording = source.Open();
            Detections found = detector.Detect(recording, run: run);
            scores.Add(SeizureScores.Of(source.Seizures, found, found.DurationSeconds, recording.Gaps));
            Interval[] seizures = [.. source.Seizures.Select(seizure => seizure.Interval)],
                background = [.. Coverage.Background(seizures, found.DurationSeconds)];
            steps.AddRange(
                from moment in found.Probabilities
                let isSeizure = Timeline.Contains(seizures, moment.Seconds)
                where isSeizure || Timeline.Contains(background, moment.Seconds)
                select (double.IsNaN(moment.Probability) ? 0 : moment.Probability, isSeizure)
            );
        }

        return (
            new PatientResult(
                recordings[0].Patient,
                SeizureScores.OfPatient(scores),
                CurveOf(steps).Area,
                detector.Threshold
            ),
            steps
        );
    }

    internal static RocCurve CurveOf(List<(double Score, bool IsSeizure)> steps) =>
        RocCurve.Of([.. steps.Select(step => step.Score)], [.. steps.Select(step => step.IsSeizure)]);
}
