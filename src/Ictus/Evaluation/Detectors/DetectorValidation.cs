using Ictus.Detection;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>
/// How the recipe of a detector does on new people. They are dealt into folds, and each fold is left out in turn from
/// fitting and from the choice of the threshold.
/// </summary>
public sealed class DetectorValidation
{
    private const int DefaultFolds = 5;

    private static readonly double[] LengthBorders = [0, 15, 30, 60, double.PositiveInfinity];

    private DetectorValidation(DetectorRecipe recipe, int folds, TestedRecording[] tested, RunOptions run)
    {
        Recipe = recipe;
        Folds = folds;
        Patients = [.. tested.GroupBy(one => one.Source.Patient).Select(person => ResultOf([.. person]))];
        Scores = SeizureScores.OfDataset(Patients.Select(patient => patient.Scores));
        Roc = TestedRecording.RocOf(tested);
        FalseAlarms = AlarmRate.Sum(tested.Select(one => one.FalseAlarms));
        Curve = OperatingCurve.Of([.. tested.Select(one => one.Scored)], run);
        Sources =
        [
            .. tested
                .GroupBy(one => one.Source.Source)
                .OrderBy(source => source.Key, StringComparer.Ordinal)
                .Select(ResultOf),
        ];
        ByLength = [.. LengthBorders.Zip(LengthBorders.Skip(1), (from, to) => ResultOf(tested, from, to))];

        double[] shares =
        [
            .. Patients
                .Select(one => one.Scores)
                .Where(one => one.Seizures > 0)
                .Select(one => (double)one.SeizuresFound / one.Seizures),
        ];
        Sensitivity = shares.DefaultIfEmpty(double.NaN).Average();
        SensitivityInterval = IntervalOfMean(shares);
    }

    /// <summary>The recipe.</summary>
    public DetectorRecipe Recipe { get; }

    /// <summary>How many folds there were.</summary>
    public int Folds { get; }

    /// <summary>The people who were tested, with or without seizures, in the order of their names.</summary>
    public IReadOnlyList<PatientResult> Patients { get; }

    /// <summary>All of them together.</summary>
    public SeizureScores Scores { get; }

    /// <summary>
    /// The steps of all patients: those within a seizure against those more than 6 s from any. One that could not be
    /// read scores 0.
    /// </summary>
    public RocCurve Roc { get; }

    /// <summary>The share of a patient's seizures that an event overlaps, averaged over patients.</summary>
    public double Sensitivity { get; }

    /// <summary>Its 95% interval by Student's t over patients; NaN with fewer than two.</summary>
    public (double Low, double High) SensitivityInterval { get; }

    /// <summary>The false alarms of all folds, each at the threshold that was chosen without it.</summary>
    public AlarmRate FalseAlarms { get; }

    /// <summary>
    /// What one threshold for all folds would have given. A point picked from it has seen the test data. It is null
    /// if no seizure or no background was tested.
    /// </summary>
    public OperatingCurve? Curve { get; }

    /// <summary>The results by <see cref="AnnotatedRecording.Source"/>.</summary>
    public IReadOnlyList<SourceResult> Sources { get; }

    /// <summary>The seizures found, by their marked length.</summary>
    public IReadOnlyList<LengthResult> ByLength { get; }

    /// <summary>
    /// Trains a detector without each fold, as <see cref="Detector.Train"/> does, and searches that fold's whole
    /// recordings with it. There are five folds; for a recipe of format 1, each person is one.
    /// </summary>
    /// <exception cref="InputException">A recording cannot be used, or under two patients have seizures.</exception>
    public static DetectorValidation Run(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe? recipe = null,
        RunOptions? run = null
    )
    {
        recipe ??= DetectorRecipe.BuiltIn;
        return InFolds(recordings, recipe.Format == 1 ? int.MaxValue : DefaultFolds, recipe, run);
    }

    /// <summary>The same in a given number of folds, or with each person as one if there are no more people.</summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    public static DetectorValidation InFolds(
        IReadOnlyList<AnnotatedRecording> recordings,
        int folds,
        DetectorRecipe? recipe = null,
        RunOptions? run = null
    )
    {
        OptionException.ThrowIfOutside("folds", folds, 2);
        run ??= RunOptions.Default;
        int patients = recordings.Where(one => one.Seizures.Count > 0).DistinctBy(one => one.Patient).Count();
        if (patients < 2)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"Leaving patients out needs seizures of at least 2 patients, but there are those of {patients}. "
                    + $"To test a detector for one patient, train it on some recordings and score it on the rest."
            );
        }

        return Test(recordings, PersonFolds.Deal(recordings, folds, run.Seed), recipe ?? DetectorRecipe.BuiltIn, run);
    }

    /// <summary>
    /// Leaves out in turn each source that has no seizures, and tests only those. It shows how much of a low rate of
    /// false alarms comes from knowing the equipment.
    /// </summary>
    /// <exception cref="InputException">A recording cannot be used, or every source has seizures.</exception>
    public static DetectorValidation BySource(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe? recipe = null,
        RunOptions? run = null
    )
    {
        HashSet<string>[] folds =
        [
            .. recordings
                .GroupBy(one => one.Source)
                .OrderBy(source => source.Key, StringComparer.Ordinal)
                .Where(source => source.All(one => one.Seizures.Count == 0))
                .Select(source => source.Select(one => one.Patient).ToHashSet()),
        ];
        if (folds.Length == 0)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                "Every source has seizures, so there is no source of background to leave out."
            );
        }

        return Test(recordings, folds, recipe ?? DetectorRecipe.BuiltIn, run ?? RunOptions.Default);
    }

    private static DetectorValidation Test(
        IReadOnlyList<AnnotatedRecording> recordings,
        HashSet<string>[] folds,
        DetectorRecipe recipe,
        RunOptions run
    )
    {
        recordings = recipe.Apply(recordings);
        Detector[] detectors = recipe
            .StartTraining(recordings, run.Stage(0, 0.15))
            .TrainWithoutEach(folds, run.Stage(0.15, 0.95));

        int FoldOf(AnnotatedRecording recording) => Array.FindIndex(folds, fold => fold.Contains(recording.Patient));

        AnnotatedRecording[] leftOut =
        [
            .. ClipReader.ByPerson(recordings).SelectMany(person => person).Where(one => FoldOf(one) >= 0),
        ];
        var tested = new TestedRecording[leftOut.Length];
        run.Stage(0.95, 1)
            .For(leftOut.Length, i =>
            {
                int fold = FoldOf(leftOut[i]);
                tested[i] = new TestedRecording(leftOut[i], detectors[fold], fold + 1, run.Inner);
            });
        return new DetectorValidation(recipe, folds.Length, tested, run);
    }

    private static PatientResult ResultOf(TestedRecording[] ofPerson)
    {
        TestedRecording first = ofPerson[0];
        var scores = SeizureScores.OfPatient(ofPerson.Select(one => one.Scores));
        return new PatientResult(
            first.Source.Patient,
            scores,
            TestedRecording.RocOf(ofPerson).Area,
            first.Scored.Found.Threshold
        )
        {
            Fold = first.Fold,
            FalseAlarms = AlarmRate.Sum(ofPerson.Select(one => one.FalseAlarms)),
        };
    }

    private static SourceResult ResultOf(IGrouping<string, TestedRecording> source) =>
        new(
            source.Key,
            source.DistinctBy(one => one.Source.Patient).Count(),
            source.Sum(one => one.Scores.Seizures),
            source.Sum(one => one.Scores.SeizuresFound),
            AlarmRate.Sum(source.Select(one => one.FalseAlarms))
        );

    private static LengthResult ResultOf(TestedRecording[] tested, double fromSeconds, double toSeconds)
    {
        bool[] areFound =
        [
            .. from recording in tested
            from seizure in recording.Scored.Seizures
            where seizure.DurationSeconds >= fromSeconds && seizure.DurationSeconds < toSeconds
            select recording.IsFound(seizure),
        ];
        return new LengthResult(fromSeconds, toSeconds, areFound.Length, areFound.Count(isFound => isFound));
    }

    private static (double Low, double High) IntervalOfMean(double[] shares)
    {
        if (shares.Length < 2)
        {
            return (double.NaN, double.NaN);
        }

        double mean = shares.Average();
        double variance = shares.Sum(share => (share - mean) * (share - mean)) / (shares.Length - 1);
        double reach = Distributions.StudentCritical(0.05, shares.Length - 1) * Math.Sqrt(variance / shares.Length);
        return (Math.Max(0, mean - reach), Math.Min(1, mean + reach));
    }
}
