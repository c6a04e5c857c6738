namespace Ictus.Reports.Drawing;

/// <summary>What a box plot shows of a sample.</summary>
internal sealed record BoxSummary(
    double LowerWhisker,
    double LowerQuartile,
    double Median,
    double UpperQuartile,
    double UpperWhisker,
    IReadOnlyList<double> Outliers
)
{
    /// <summary>Summarises the finite values; null if there are none.</summary>
    public static BoxSummary? Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        if (sorted.Length == 0)
        {
            return null;
        }

        double lower = Quantile(sorted, 0.25);
        double upper = Quantile(sorted, 0.75);
        double reach = 1.5 * (upper - lower);
        bool IsInlier(double value) => value >= lower - reach && value <= upper + reach;
        return new BoxSummary(
            sorted.Where(IsInlier).Append(lower).Min(),
            lower,
            Quantile(sorted, 0.5),
            upper,
            sorted.Where(IsInlier).Append(upper).Max(),
            [.. sorted.Where(value => !IsInlier(value))]
        );
    }

    /// <summary>Sorted value i stands at (i + 0.5) / N, as in the feature <c>iqr</c> and MATLAB's box plots.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double share)
    {
        double place = Math.Clamp((share * sorted.Length) - 0.5, 0, sorted.Length - 1);
        double below = sorted[(int)place];
        return below + ((sorted[(int)Math.Ceiling(place)] - below) * (place - (int)place));
    }
}
