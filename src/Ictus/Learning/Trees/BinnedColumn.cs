using System.Globalization;

namespace Ictus.Learning;

/// <summary>
/// A column whose values are replaced by the numbers of rising bins, so that trees count instead of sorting.
/// </summary>
internal sealed class BinnedColumn
{
    private readonly List<double> lowest = [];
    private readonly List<double> highest = [];

    /// <summary>
    /// Each distinct value gets a bin if there are enough; otherwise the bins hold about equally many rows.
    /// </summary>
    private BinnedColumn(double[] values, int maxBins)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values, rows);
        bool exact = 1 + rows.Count(i => i > 0 && values[i] != values[i - 1]) <= maxBins;
        Codes = new ushort[values.Length];
        int quantile = -1;
        for (int i = 0; i < values.Length; i++)
        {
            if (i == 0 || (values[i] != values[i - 1] && (exact || QuantileOf(i) > quantile)))
            {
                quantile = QuantileOf(i);
                lowest.Add(values[i]);
                highest.Add(values[i]);
            }

            highest[^1] = values[i];
            Codes[rows[i]] = (ushort)(Count - 1);
        }

        int QuantileOf(int rank) => (int)((long)rank * maxBins / values.Length);
    }

    /// <summary>The bin of each row.</summary>
    public ushort[] Codes { get; }

    public int Count => lowest.Count;

    public static BinnedColumn[] Of(LabelledMatrix data, int maxBins, RunOptions run)
    {
        var columns = new BinnedColumn[data.ColumnCount];
        (run with { Progress = null }).For(columns.Length, column =>
            columns[column] = new BinnedColumn(data.Column(column), maxBins)
        );
        return columns;
    }

    /// <summary>
    /// The number with the fewest digits within <paramref name="tolerance"/> of <paramref name="value"/>, which keeps a
    /// stored tree small.
    /// </summary>
    public static double RoundWithin(double value, double tolerance)
    {
        Span<char> text = stackalloc char[32];
        for (int digits = Math.Max(0, (int)Math.Log10((Math.Abs(value) / tolerance) + 1) - 1); digits < 10; digits++)
        {
            value.TryFormat(text, out int length, ['E', (char)('0' + digits)], CultureInfo.InvariantCulture);
            double rounded = double.Parse(text[..length], CultureInfo.InvariantCulture);
            if (Math.Abs(rounded - value) <= tolerance)
            {
                return rounded;
            }
        }

        return value;
    }

    /// <summary>
    /// A value near the middle of the gap between two bins: the lower is at or below it, the upper above it.
    /// </summary>
    public double Cut(int lower, int upper)
    {
        double gap = lowest[upper] - highest[lower];
        double cut = RoundWithin(highest[lower] + (gap / 2), gap / 20);
        return cut < lowest[upper] ? cut : highest[lower];
    }

    /// <summary>
    /// The last bin below a value drawn evenly from the gaps between bins <paramref name="first"/> and
    /// <paramref name="last"/>.
    /// </summary>
    public int RandomBin(int first, int last, Rng rng)
    {
        int place = lowest.BinarySearch(rng.Uniform(highest[first], lowest[last]));
        return Math.Clamp(place >= 0 ? place : ~place - 1, first, last - 1);
    }

    /// <summary>
    /// Moves the rows up to <paramref name="bin"/> to the front, keeping their order, and counts them.
    /// </summary>
    public int Partition(Span<int> rows, int bin)
    {
        using var rented = new Rented<int>(rows.Length);
        Span<int> above = rented.Span;
        int low = 0;
        int high = 0;
        foreach (int row in rows)
        {
            // Writing to both sides and advancing one costs less than a branch that cannot be predicted.
            int isAbove = Codes[row] > bin ? 1 : 0;
            above[high] = row;
            rows[low] = row;
            low += 1 - isAbove;
            high += isAbove;
        }

        above[..high].CopyTo(rows[low..]);
        return low;
    }
}
