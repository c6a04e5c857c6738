using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Ictus.Detection;

/// <summary>The weighted mean of each column of some rows, leaving out NaN. A column of only NaN has none.</summary>
internal sealed class NanMean(int width)
{
    private readonly double[] sums = new double[width];
    private readonly double[] counts = new double[width];

    /// <summary>Counts in the first columns of <paramref name="row"/>.</summary>
    public void Add(ReadOnlySpan<double> row, double weight = 1)
    {
        ReadOnlySpan<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(row[..width]);
        Span<Vector<double>> sum = MemoryMarshal.Cast<double, Vector<double>>(sums.AsSpan());
        Span<Vector<double>> count = MemoryMarshal.Cast<double, Vector<double>>(counts.AsSpan());
        var weights = new Vector<double>(weight);
        for (int i = 0; i < values.Length; i++)
        {
            Vector<double> isMissing = Vector.IsNaN(values[i]);
            sum[i] += Vector.AndNot(values[i] * weights, isMissing);
            count[i] += Vector.AndNot(weights, isMissing);
        }

        for (int i = values.Length * Vector<double>.Count; i < width; i++)
        {
            if (!double.IsNaN(row[i]))
            {
                sums[i] += row[i] * weight;
                counts[i] += weight;
            }
        }
    }

    /// <summary>Writes the means so far.</summary>
    public void Peek(Span<double> means) => TensorPrimitives.Divide(sums, counts, means);

    /// <summary>Writes the means and starts afresh.</summary>
    public void Take(Span<double> means)
    {
        Peek(means);
        Clear();
    }

    public void Clear()
    {
        Array.Clear(sums);
        Array.Clear(counts);
    }
}
