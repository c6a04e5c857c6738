namespace Ictus.Detection;

/// <summary>
/// Delays a stream of rows until each can be given with the mean of its neighbours. At both ends of the stream there
/// are fewer of them.
/// </summary>
/// <param name="width">The length of a row.</param>
/// <param name="carried">How many numbers travel with each row and are not averaged.</param>
/// <param name="reach">The neighbours on each side.</param>
/// <param name="isTapered">Whether the weight of a neighbour falls linearly with its distance.</param>
internal sealed class MovingMean(int width, int carried, int reach, bool isTapered = false)
{
    private readonly RowQueue<double> rows = new(width + carried);
    private readonly NanMean sums = new(width);
    private readonly double[] mean = new double[width];
    private int centre = -1;

    /// <summary>The row that <see cref="MoveNext"/> has reached.</summary>
    public ReadOnlySpan<double> Centre => rows[centre][..width];

    /// <summary>The numbers that came with it.</summary>
    public ReadOnlySpan<double> Carried => rows[centre][width..];

    /// <summary>The mean around it.</summary>
    public ReadOnlySpan<double> Mean => mean;

    private int RowsAround => Math.Min(rows.Count, centre + reach + 1);

    public void Add(ReadOnlySpan<double> row, ReadOnlySpan<double> carriedNumbers = default)
    {
        Span<double> stored = rows.Add();
        row.CopyTo(stored);
        carriedNumbers.CopyTo(stored[width..]);
    }

    /// <summary>
    /// Goes on to the next row if its neighbours are there, or if the stream has ended. After the last row, a new
    /// stream may begin.
    /// </summary>
    public bool MoveNext(bool hasEnded)
    {
        int rowsAhead = hasEnded ? 0 : reach;
        if (centre + 1 + rowsAhead >= rows.Count)
        {
            if (hasEnded)
            {
                rows.Clear();
                centre = -1;
            }

            return false;
        }

        if (centre < reach)
        {
            centre++;
        }
        else
        {
            rows.RemoveOldest();
        }

        for (int i = 0; i < RowsAround; i++)
        {
            sums.Add(rows[i], WeightOf(i));
        }

        sums.Take(mean);
        return true;
    }

    /// <summary>The share of a whole neighbourhood's weight that <see cref="Mean"/> rests on in a column.</summary>
    public double KnownShare(int column)
    {
        double known = 0;
        for (int i = 0; i < RowsAround; i++)
        {
            known += double.IsNaN(rows[i][column]) ? 0 : WeightOf(i);
        }

        return known / (isTapered ? (reach + 1) * (reach + 1) : (2 * reach) + 1);
    }

    private double WeightOf(int row) => isTapered ? reach + 1 - Math.Abs(row - centre) : 1;
}
