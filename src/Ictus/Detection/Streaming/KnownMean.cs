using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Ictus.Detection;

/// <summary>The mean of each column of some rows, leaving out NaN. A column that holds nothing else has the mean NaN.</summary>
internal sealed class KnownMean(int width)
{
    private readonly double[] sums = new double[width], counts = new double[width];

    /// <summary>Counts in the first columns of <paramref name="row"/>.</summary>
    public void Add(ReadOnlySpan<double> row)
    {
        ReadOnlySpan<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(row[..width]);
        Span<Vector<double>> sum = MemoryMarshal.Cast<double, Vector<double>>(sums.AsSpan()), count = MemoryMarshal.Cast<double, Vector<double>>(counts.AsSpan());
        for (int i = 0; i < values.Length; i++)
        {
            Vector<double> isMissing = Vector.IsNaN(values[i]);
            sum[i] += Vector.AndNot(values[i], isMissing);
            count[i] += Vector.AndNot(Vector<double>.One, isMissing);
        }

        for (int i = values.Length * Vector<double>.Count; i < width; i++)
        {
            if (!double.IsNaN(row[i]))
            {
                sums[i] += row[i];
                counts[i]++;
            }
        }
    }

    /// <summary>Writes the means and starts afresh.</summary>
    public void Take(Span<double> means)
    {
        TensorPrimitives.Divide(sums, counts, means);
        Array.Clear(sums);
        Array.Clear(counts);
    }
}
