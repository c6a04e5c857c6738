namespace Ictus.Learning;

/// <summary>
/// Scores sets of columns by the errors of KNN. Most chromosomes repeat an earlier one, so scores are cached.
/// </summary>
internal sealed class SubsetFitness
{
    private readonly LabelledMatrix data;
    private readonly Knn knn;
    private readonly RunOptions run;
    private readonly int[][] groupOfRow;
    private readonly Dictionary<string, double> cachedErrors = [];

    public SubsetFitness(LabelledMatrix data, Knn knn, RunOptions run)
    {
        this.data = data;
        this.knn = knn;
        this.run = run;
        var groups = Enumerable
            .Range(0, data.RowCount)
            .GroupBy(data.Group)
            .ToDictionary(group => group.Key, group => group.ToArray());
        groupOfRow = [.. Enumerable.Range(0, data.RowCount).Select(row => groups[data.Group(row)])];
    }

    public static int[] Columns(bool[] genes) => [.. Enumerable.Range(0, genes.Length).Where(column => genes[column])];

    /// <summary>The chromosomes, fittest first.</summary>
    public bool[][] Rank(bool[][] chromosomes)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        bool[][] unscored = [.. chromosomes.DistinctBy(Key).Where(genes => !cachedErrors.ContainsKey(Key(genes)))];
        var errors = new double[unscored.Length];
        run.For(unscored.Length, i => errors[i] = Errors(Columns(unscored[i])));
        for (int i = 0; i < unscored.Length; i++)
        {
            cachedErrors[Key(unscored[i])] = errors[i];
        }

        return [.. chromosomes.OrderBy(genes => cachedErrors[Key(genes)]).ThenBy(genes => genes.AsSpan().Count(true))];
    }

    private static string Key(bool[] genes) => new(Array.ConvertAll(genes, gene => gene ? '1' : '0'));

    private double Errors(int[] columns)
    {
        LabelledMatrix subset = data.TakeColumns(columns);
        var neighbours = Neighbours.Of(knn, subset);
        var votes = new double[data.ClassCount];
        double errors = 0;
        for (int row = 0; row < data.RowCount; row++)
        {
            neighbours.Vote(subset.Row(row), groupOfRow[row], votes);
            errors += TrainedClassifier.MostProbable(votes) == data.Labels[row] ? 0 : data.Weight(row);
        }

        return errors;
    }
}
