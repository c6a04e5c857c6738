namespace Ictus.Learning;

/// <summary>One class against the rest. A measure whose denominator is zero is NaN.</summary>
public sealed class ClassMetrics
{
    internal ClassMetrics(int truePositives, int falsePositives, int falseNegatives, int trueNegatives, RocCurve roc)
    {
        TruePositives = truePositives;
        FalsePositives = falsePositives;
        FalseNegatives = falseNegatives;
        TrueNegatives = trueNegatives;
        Roc = roc;
    }

    /// <summary>Rows of the class that were taken for it (TP).</summary>
    public int TruePositives { get; }

    /// <summary>Other rows that were taken for it (FP).</summary>
    public int FalsePositives { get; }

    /// <summary>Rows of the class that were taken for another (FN).</summary>
    public int FalseNegatives { get; }

    /// <summary>Other rows that were not taken for it (TN).</summary>
    public int TrueNegatives { get; }

    /// <summary>The curve of the probability of this class.</summary>
    public RocCurve Roc { get; }

    /// <summary>The share of positives that are found: TP / (TP + FN).</summary>
    public double Sensitivity => Share(TruePositives, FalseNegatives);

    /// <summary>The share of negatives that are predicted negative: TN / (TN + FP).</summary>
    public double Specificity => Share(TrueNegatives, FalsePositives);

    /// <summary>Positive predictive value, or precision: TP / (TP + FP).</summary>
    public double Ppv => Share(TruePositives, FalsePositives);

    /// <summary>Negative predictive value: TN / (TN + FN).</summary>
    public double Npv => Share(TrueNegatives, FalseNegatives);

    /// <summary>The harmonic mean of sensitivity and PPV: 2 TP / (2 TP + FP + FN).</summary>
    public double F1 => Share(2.0 * TruePositives, FalsePositives + FalseNegatives);

    private static double Share(double part, double rest) => part / (part + rest);
}
