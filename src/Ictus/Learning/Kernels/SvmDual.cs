namespace Ictus.Learning;

/// <summary>
/// The SVM's dual problem and its solution so far: with βᵢ = yᵢ αᵢ, maximise Σ yᵢ βᵢ − ½ βᵀKβ within the bounds,
/// keeping Σ β.
/// </summary>
/// <param name="Beta">The coefficients so far.</param>
/// <param name="Gradient">y − Kβ.</param>
/// <param name="Lowest">The least that each β may be.</param>
/// <param name="Highest">The most that each β may be.</param>
internal sealed record SvmDual(double[] Beta, double[] Gradient, double[] Lowest, double[] Highest)
{
    /// <summary>
    /// How much steeper the best row that may rise is than the best that may fall. At the solution it is not above 0.
    /// </summary>
    public double Gap => Rows.Max(RisingSlope) - Rows.Min(FallingSlope);

    /// <summary>
    /// A row strictly inside its bounds lies on the margin, where the bias is its gradient. Without any, the others
    /// bracket it.
    /// </summary>
    public double Bias =>
        Rows.Where(row => Beta[row] > Lowest[row] && Beta[row] < Highest[row])
            .Select(row => Gradient[row])
            .DefaultIfEmpty((Rows.Max(RisingSlope) + Rows.Min(FallingSlope)) / 2)
            .Average();

    private IEnumerable<int> Rows => Enumerable.Range(0, Beta.Length);

    /// <summary>The problem at β = 0, with each β between 0 and its sign times its cost.</summary>
    public static SvmDual Start(double[] signs, double[] costs) =>
        new(
            new double[signs.Length],
            [.. signs],
            [.. signs.Zip(costs, (sign, cost) => Math.Min(sign * cost, 0))],
            [.. signs.Zip(costs, (sign, cost) => Math.Max(sign * cost, 0))]
        );

    /// <summary>The <paramref name="count"/> rows that most need to rise, and as many that most need to fall.</summary>
    public IEnumerable<int> MostViolating(int count) =>
        RowsWithSmallest(row => -RisingSlope(row), count).Concat(RowsWithSmallest(FallingSlope, count));

    /// <summary>A copy of the problem in which only <paramref name="rows"/> can change.</summary>
    public SvmDual Take(int[] rows)
    {
        double[] Pick(double[] all) => Array.ConvertAll(rows, row => all[row]);
        return new SvmDual(Pick(Beta), Pick(Gradient), Pick(Lowest), Pick(Highest));
    }

    // The heap's top is the worst of those kept, so most rows cost one comparison.
    private IEnumerable<int> RowsWithSmallest(Func<int, double> key, int count)
    {
        var kept = new PriorityQueue<int, double>(Enumerable.Repeat((-1, double.NegativeInfinity), count));
        for (int row = 0; row < Beta.Length; row++)
        {
            kept.EnqueueDequeue(row, -key(row));
        }

        return kept.UnorderedItems.Select(item => item.Element).Where(row => row >= 0);
    }

    private double RisingSlope(int row) => Beta[row] < Highest[row] ? Gradient[row] : double.NegativeInfinity;

    private double FallingSlope(int row) => Beta[row] > Lowest[row] ? Gradient[row] : double.PositiveInfinity;
}
