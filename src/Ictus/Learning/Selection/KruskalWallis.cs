namespace Ictus.Learning;

/// <summary>How well one column tells the classes apart.</summary>
/// <param name="Column">Its place among the columns, from 0.</param>
/// <param name="H">
/// The Kruskal-Wallis statistic, corrected for ties; NaN if the column is constant or known for one class only.
/// </param>
/// <param name="P">The chance of so large an H if all classes had one distribution, by the χ² approximation.</param>
public readonly record struct RankedColumn(int Column, double H, double P);

/// <summary>Keeps the columns whose ranks differ most between the classes (Kruskal and Wallis 1952).</summary>
public sealed record KruskalWallis : Selector
{
    /// <inheritdoc/>
    public override string Name => "kruskal";

    /// <inheritdoc/>
    public override string Summary => "The features with the lowest Kruskal-Wallis p-values";

    /// <summary>The most columns to keep; 20 by default.</summary>
    public int Keep { get; init; } = 20;

    /// <summary>The highest p-value to keep; any by default. The best column is kept whatever its p-value.</summary>
    public double P { get; init; } = 1;

    /// <summary>
    /// Tests every column and lists them best first. Missing values are left out, and weights play no part.
    /// </summary>
    public static IReadOnlyList<RankedColumn> Rank(LabelledMatrix data) =>
        [
            .. Enumerable
                .Range(0, data.ColumnCount)
                .Select(column => Test(data, column))
                .OrderBy(ranked => double.IsNaN(ranked.P))
                .ThenBy(ranked => ranked.P)
                .ThenByDescending(ranked => ranked.H),
        ];

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("keep", "The most features to keep", Keep, value => this with { Keep = value }),
            MethodOption.Of("p", "The highest p-value to keep", P, value => this with { P = value }),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("keep", Keep, 1);
        OptionException.ThrowIfOutside("p", P, 0, 1);
    }

    private protected override IEnumerable<int> Choose(LabelledMatrix data, RunOptions run) =>
        Rank(data).Where((ranked, place) => place == 0 || ranked.P <= P).Take(Keep).Select(ranked => ranked.Column);

    // H is (N − 1) times the share of the ranks' variance that lies between the classes.
    // This form needs no separate correction for ties.
    private static RankedColumn Test(LabelledMatrix data, int column)
    {
        double[] all = data.Column(column);
        double[] values = Array.FindAll(all, double.IsFinite);
        int[] labels = [.. data.Labels.ToArray().Where((_, row) => double.IsFinite(all[row]))];
        Array.Sort(values, labels);

        var rankSums = new double[data.ClassCount];
        var sizes = new double[data.ClassCount];
        double totalSquares = 0;
        for (int start = 0, end = 0; start < values.Length; start = end)
        {
            while (end < values.Length && values[end] == values[start])
            {
                end++;
            }

            double centredRank = (start + end - values.Length) / 2.0;
            totalSquares += (end - start) * centredRank * centredRank;
            foreach (int label in labels.AsSpan(start..end))
            {
                rankSums[label] += centredRank;
                sizes[label]++;
            }
        }

        int degreesOfFreedom = sizes.Count(size => size > 0) - 1;
        if (degreesOfFreedom < 1 || totalSquares == 0)
        {
            return new RankedColumn(column, double.NaN, double.NaN);
        }

        double betweenSquares = rankSums.Zip(sizes, (sum, size) => size > 0 ? sum * sum / size : 0).Sum();
        double h = (values.Length - 1) * betweenSquares / totalSquares;
        return new RankedColumn(column, h, Distributions.ChiSquaredTail(h, degreesOfFreedom));
    }
}
