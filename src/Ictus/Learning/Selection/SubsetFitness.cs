namespace Ictus.Learning;

/// <summary>Judges sets of columns by KNN. Most children repeat an earlier chromosome, so each set is judged once.</summary>
internal sealed class SubsetFitness
{
    private readonly LabelledMatrix data;
    private readonly Knn knn;
    private readonly RunOptions run;
    private readonly int[][] groupOfRow;
    private readonly Dictionary<string, double> known = [];

    public SubsetFitness(LabelledMatrix data, Knn knn, RunOptions run)
    {
        (this.data, this.knn, this.run) = (data, knn, run);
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
        bool[][] fresh = [.. chromosomes.DistinctBy(Key).Where(genes => !known.ContainsKey(Key(genes)))];
        var errors = new double[fresh.Length];
        run.For(fresh.Length, i => errors[i] = Errors(Columns(fresh[i])));
        for (int i = 0; i < fresh.Length; i++)
        {
            known[Key(fresh[i])] = errors[i];
        }

        return [.. chromosomes.OrderBy(genes => known[Key(genes)]).ThenBy(genes => genes.AsSpan().Count(true))];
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
