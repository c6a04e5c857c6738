namespace Ictus.Learning;

/// <summary>
/// How well predictions match the truth, as shares from 0 to 1; NaN where a measure is undefined. Of two classes the
/// last is the positive one. With more, each is taken against the rest, and the measure is averaged over those that
/// have it.
/// </summary>
public sealed class Metrics
{
    private Metrics(int[][] confusion, RocCurve[] curves)
    {
        Confusion = Array.ConvertAll(confusion, row => (IReadOnlyList<int>)row.AsReadOnly()).AsReadOnly();
        Count = confusion.Sum(row => row.Sum());
        Classes = [.. curves.Select((curve, label) => OneAgainstRest(confusion, label, curve))];
    }

    /// <summary>The number of predictions.</summary>
    public int Count { get; }

    /// <summary>How often the class of the row was taken for the class of the column.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Confusion { get; }

    /// <summary>Each class against the rest.</summary>
    public IReadOnlyList<ClassMetrics> Classes { get; }

    /// <summary>The share of predictions that are right.</summary>
    public double Accuracy => (double)Classes.Sum(c => c.TruePositives) / Count;

    /// <summary>The mean sensitivity of the classes that occur. Guessing gives one over their number.</summary>
    public double BalancedAccuracy => MeanOverClasses(c => c.Sensitivity);

    /// <summary>The accuracy of always guessing the class that occurs most.</summary>
    public double BaselineAccuracy => Classes.Max(Actual) / Count;

    /// <summary>Cohen's κ: 1 if all predictions are right, and 0 if no more are than by chance.</summary>
    public double Kappa => AgreementBeyondChance / (SquaredCount - Classes.Sum(c => Actual(c) * Predicted(c)));

    /// <summary>
    /// Matthews' correlation between truth and prediction, from −1 to 1, in Gorodkin's form for any number of classes.
    /// It is 0 if one class is always predicted, and NaN if only one class occurs.
    /// </summary>
    public double Mcc
    {
        get
        {
            double truthVariance = SquaredCount - Classes.Sum(c => Actual(c) * Actual(c));
            double predictionVariance = SquaredCount - Classes.Sum(c => Predicted(c) * Predicted(c));
            if (truthVariance == 0)
            {
                return double.NaN;
            }

            return predictionVariance == 0 ? 0 : AgreementBeyondChance / Math.Sqrt(truthVariance * predictionVariance);
        }
    }

    /// <inheritdoc cref="ClassMetrics.Sensitivity"/>
    public double Sensitivity => Overall(c => c.Sensitivity);

    /// <inheritdoc cref="ClassMetrics.Specificity"/>
    public double Specificity => Overall(c => c.Specificity);

    /// <inheritdoc cref="ClassMetrics.Ppv"/>
    public double Ppv => Overall(c => c.Ppv);

    /// <inheritdoc cref="ClassMetrics.Npv"/>
    public double Npv => Overall(c => c.Npv);

    /// <inheritdoc cref="ClassMetrics.F1"/>
    public double F1 => Overall(c => c.F1);

    /// <inheritdoc cref="RocCurve.Area"/>
    public double Auc => Overall(c => c.Roc.Area);

    private double SquaredCount => (double)Count * Count;

    /// <summary>The right predictions beyond those expected by chance, times the count.</summary>
    private double AgreementBeyondChance =>
        Classes.Sum(c => ((double)c.TruePositives * Count) - (Actual(c) * Predicted(c)));

    /// <summary>
    /// Scores the most probable class of each row, and the probabilities themselves by their ROC curves.
    /// </summary>
    /// <param name="truth">The class of each row, from 0.</param>
    /// <param name="probabilities">For each row, the probability of each class.</param>
    /// <param name="classCount">The number of classes.</param>
    /// <exception cref="InputException">The lengths disagree, or a label is not a class.</exception>
    public static Metrics Of(
        IReadOnlyList<int> truth,
        IReadOnlyList<IReadOnlyList<double>> probabilities,
        int classCount
    )
    {
        if (
            truth.Count != probabilities.Count
            || probabilities.Any(row => row.Count != classCount)
            || truth.Any(label => label < 0 || label >= classCount)
        )
        {
            throw new InputException(
                DiagnosticCodes.InvalidValue,
                null,
                $"Each of the {truth.Count} rows needs a label from 0 to {classCount - 1} "
                    + $"and {classCount} probabilities."
            );
        }

        int[][] confusion = [.. Enumerable.Range(0, classCount).Select(_ => new int[classCount])];
        for (int row = 0; row < truth.Count; row++)
        {
            confusion[truth[row]][TrainedClassifier.MostProbable([.. probabilities[row]])]++;
        }

        RocCurve Curve(int c) =>
            RocCurve.Of([.. probabilities.Select(row => row[c])], [.. truth.Select(label => label == c)]);
        return new Metrics(confusion, [.. Enumerable.Range(0, classCount).Select(Curve)]);
    }

    private static double Actual(ClassMetrics c) => c.TruePositives + c.FalseNegatives;

    private static double Predicted(ClassMetrics c) => c.TruePositives + c.FalsePositives;

    private ClassMetrics OneAgainstRest(int[][] confusion, int label, RocCurve curve)
    {
        int truePositives = confusion[label][label];
        int falseNegatives = confusion[label].Sum() - truePositives;
        int falsePositives = confusion.Sum(row => row[label]) - truePositives;
        int trueNegatives = Count - truePositives - falseNegatives - falsePositives;
        return new ClassMetrics(truePositives, falsePositives, falseNegatives, trueNegatives, curve);
    }

    private double Overall(Func<ClassMetrics, double> measure) =>
        Classes.Count == 2 ? measure(Classes[1]) : MeanOverClasses(measure);

    private double MeanOverClasses(Func<ClassMetrics, double> measure) =>
        Classes.Select(measure).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
