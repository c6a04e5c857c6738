namespace Ictus.Evaluation;

/// <summary>
/// How detections agree with a reference, counted in events or in seconds. A score that is undefined is NaN.
/// </summary>
/// <param name="Reference">How many the reference has.</param>
/// <param name="TruePositives">How many of those were detected.</param>
/// <param name="FalsePositives">How many were detected that the reference does not have.</param>
/// <param name="Sensitivity">The share of the reference that was detected.</param>
/// <param name="Precision">The share of what was detected that is true.</param>
/// <param name="F1">The harmonic mean of the two.</param>
/// <param name="FalsePositivesPerDay">
/// False positives scaled to 24 hours, which means little for minutes of EEG.
/// </param>
public sealed record MatchCounts(
    long Reference,
    long TruePositives,
    long FalsePositives,
    double Sensitivity,
    double Precision,
    double F1,
    double FalsePositivesPerDay
)
{
    private const double SecondsPerDay = 86_400;

    /// <summary>
    /// The standard deviation of <see cref="Sensitivity"/> over patients, with the divisor N. Like the three that
    /// follow, it is NaN unless these are the scores of a data set.
    /// </summary>
    public double SensitivitySd { get; init; } = double.NaN;

    /// <summary>The standard deviation of <see cref="Precision"/> over patients.</summary>
    public double PrecisionSd { get; init; } = double.NaN;

    /// <summary>The standard deviation of <see cref="F1"/> over patients.</summary>
    public double F1Sd { get; init; } = double.NaN;

    /// <summary>The standard deviation of <see cref="FalsePositivesPerDay"/> over patients.</summary>
    public double FalsePositivesPerDaySd { get; init; } = double.NaN;

    internal static MatchCounts Of(long reference, long truePositives, long falsePositives, double seconds) =>
        new(
            reference,
            truePositives,
            falsePositives,
            (double)truePositives / reference,
            (double)truePositives / (truePositives + falsePositives),
            2.0 * truePositives / (reference + truePositives + falsePositives),
            seconds > 0 ? falsePositives / (seconds / SecondsPerDay) : double.NaN
        );

    /// <summary>The scores of the added counts, as for the recordings of one patient.</summary>
    internal static MatchCounts Add(IReadOnlyList<MatchCounts> parts, double seconds) =>
        Of(
            parts.Sum(part => part.Reference),
            parts.Sum(part => part.TruePositives),
            parts.Sum(part => part.FalsePositives),
            seconds
        );

    /// <summary>The added counts, with each score averaged over the patients for whom it is defined.</summary>
    internal static MatchCounts Average(IReadOnlyList<MatchCounts> patients)
    {
        double Mean(Func<MatchCounts, double> score) =>
            patients.Select(score).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

        double Deviation(Func<MatchCounts, double> score)
        {
            double mean = Mean(score);
            return Math.Sqrt(Mean(patient => Math.Pow(score(patient) - mean, 2)));
        }

        return Add(patients, 0) with
        {
            Sensitivity = Mean(patient => patient.Sensitivity),
            Precision = Mean(patient => patient.Precision),
            F1 = Mean(patient => patient.F1),
            FalsePositivesPerDay = Mean(patient => patient.FalsePositivesPerDay),
            SensitivitySd = Deviation(patient => patient.Sensitivity),
            PrecisionSd = Deviation(patient => patient.Precision),
            F1Sd = Deviation(patient => patient.F1),
            FalsePositivesPerDaySd = Deviation(patient => patient.FalsePositivesPerDay),
        };
    }
}
