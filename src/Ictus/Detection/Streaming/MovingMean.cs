namespace Ictus.Detection;

/// <summary>Delays a stream of rows until each can be given with the mean of its neighbours. At both ends of the stream there are fewer of them.</summary>
/// <param name="width">The length of a row.</param>
/// <param name="averaged">How many of its first columns are averaged; the others are only carried along.</param>
/// <param name="reach">The neighbours on each side.</param>
/// <param name="isTapered">Whether the weight of a neighbour falls linearly with its distance.</param>
internal sealed class MovingMean(int width, int averaged, int reach, bool isTapered = false)
{
    private readonly RowQueue rows = new(width);
    private readonly NanMean known = new(averaged);
    private readonly double[] mean = new double[averaged];
    private int centre = -1;

    /// <summary>The row that <see cref="MoveNext"/> has reached.</summary>
    public ReadOnlySpan<double> Centre => rows[centre];

    /// <summary>The mean around it.</summary>
    public ReadOnlySpan<double> Mean => mean;

    /// <summary>Adds a row for the caller to fill.</summary>
    public Span<double> Add() => rows.Add();

    /// <summary>Goes on to the next row if its neighbours are there, or if the stream has ended. After the last, a new stream may begin.</summary>
    public bool MoveNext(bool hasEnded)
    {
        if (centre + 1 + (hasEnded ? 0 : reach) >= rows.Count)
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

        for (int i = 0; i < Math.Min(rows.Count, centre + reach + 1); i++)
        {
            known.Add(rows[i], isTapered ? reach + 1 - Math.Abs(i - centre) : 1);
        }

        known.Take(mean);
        return true;
    }
}
