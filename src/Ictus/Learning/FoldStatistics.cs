namespace Ictus.Learning;

/// <summary>A mean over the <paramref name="Rows"/> of a fold or a group, such as its accuracy.</summary>
internal readonly record struct PartScore(double Value, int Rows);

/// <summary>How sure a mean over all rows is, judged by how it varies between folds or groups.</summary>
internal static class FoldStatistics
{
    /// <summary>
    /// For folds of single rows. Their training sets overlap, so the variance of the mean of J scores from k folds is
    /// not s² / J but about s² (1 / J + 1 / (k − 1)), as Nadeau and Bengio 2003 found.
    /// </summary>
    /// <param name="mean">The mean over all rows and repeats.</param>
    /// <param name="splits">The folds of each distinct split.</param>
    public static Estimate OfRowFolds(double mean, IReadOnlyList<PartScore[]> splits)
    {
        int folds = splits[0].Length;
        int scores = folds * splits.Count;
        int rows = splits[0].Sum(part => part.Rows);
        double variance = splits.Sum(split => SumOfSquares(mean, split)) / (scores - 1);
        double error = Math.Sqrt(variance * ((1.0 / scores) + (1.0 / (folds - 1))));
        return new Estimate(mean, error, Math.Min(scores, rows) - 1, rows);
    }

    /// <summary>
    /// For folds of whole groups. Further splits deal the same few groups again, and often in nearly the same way.
    /// They steady the mean and s², but the error and its degrees of freedom are those of one split.
    /// </summary>
    /// <inheritdoc cref="OfRowFolds" path="/param"/>
    public static Estimate OfGroupFolds(double mean, IReadOnlyList<PartScore[]> splits)
    {
        int folds = splits[0].Length;
        double variance = splits.Average(split => SumOfSquares(mean, split)) / (folds - 1);
        double error = Math.Sqrt(variance * ((1.0 / folds) + (1.0 / (folds - 1))));
        return new Estimate(mean, error, splits.Min(Degrees), splits[0].Sum(part => part.Rows));
    }

    /// <summary>For the groups of a test set, which met one model and so are independent.</summary>
    public static Estimate OfTestGroups(double mean, PartScore[] groups)
    {
        double variance = SumOfSquares(mean, groups) / (groups.Length - 1);
        return new Estimate(mean, Math.Sqrt(variance / groups.Length), Degrees(groups), groups.Sum(g => g.Rows));
    }

    /// <summary>
    /// The jackknife's squared deviations: how far the mean moves when a part is left out. For parts of one size they
    /// are the plain ones. A large part pulls the mean towards itself, which this makes up for.
    /// </summary>
    private static double SumOfSquares(double mean, PartScore[] parts)
    {
        double rows = parts.Sum(part => part.Rows);
        return parts.Sum(part =>
            Math.Pow((part.Value - mean) * (parts.Length - 1) * part.Rows / (rows - part.Rows), 2)
        );
    }

    /// <summary>One less than Kish's effective number of parts, which is low if a few hold most of the rows.</summary>
    private static int Degrees(PartScore[] parts)
    {
        double rows = parts.Sum(part => part.Rows);
        double effectiveParts = rows * rows / parts.Sum(part => (double)part.Rows * part.Rows);
        return Math.Min(parts.Length - 1, Math.Max(1, (int)Math.Round(effectiveParts) - 1));
    }
}
