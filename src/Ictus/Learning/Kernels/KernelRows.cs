using System.Numerics.Tensors;

namespace Ictus.Learning;

/// <summary>Rows of the kernel matrix in single precision, computed when first asked for. When memory is full, the least recently used goes.</summary>
internal sealed class KernelRows
{
    /// <summary>A product of two such values still fits a float.</summary>
    private const double LargestValue = 1e18;

    private readonly LabelledMatrix data;
    private readonly KernelFunction kernel;
    private readonly PointSet points;
    private readonly double[] exact;
    private readonly float[]?[] rows;
    private readonly long[] lastUse;
    private readonly List<int> held = [];
    private readonly int capacity;
    private long clock;

    public KernelRows(LabelledMatrix data, KernelFunction kernel, int bytes)
    {
        (this.data, this.kernel) = (data, kernel);
        points = new PointSet(data.Values, data.ColumnCount);
        exact = new double[points.PaddedCount];
        rows = new float[data.RowCount][];
        lastUse = new long[data.RowCount];
        capacity = Math.Max(2, bytes / sizeof(float) / points.PaddedCount);
        Diagonal = new double[points.PaddedCount];
        for (int row = 0; row < data.RowCount; row++)
        {
            Diagonal[row] = (float)kernel.OfItself(data.Row(row));
        }

        if (Diagonal.Max() > LargestValue)
        {
            throw new InputException(
                DiagnosticCodes.NeedsScaling,
                null,
                $"The features are too large for a linear kernel. Scale them with \"scale\": \"standard\"."
            );
        }
    }

    /// <summary>K(xᵢ, xᵢ), padded like the rows to whole vectors.</summary>
    public double[] Diagonal { get; }

    /// <summary>A row, which stays valid while one more is asked for.</summary>
    public float[] this[int row]
    {
        get
        {
            lastUse[row] = ++clock;
            return rows[row] ??= Compute(row);
        }
    }

    private float[] Compute(int row)
    {
        float[] values = held.Count < capacity ? GC.AllocateUninitializedArray<float>(exact.Length) : Evict();
        held.Add(row);
        kernel.Evaluate(points, data.Row(row), exact);
        TensorPrimitives.ConvertTruncating<double, float>(exact, values);
        return values;
    }

    private float[] Evict()
    {
        int oldest = 0;
        for (int i = 1; i < held.Count; i++)
        {
            oldest = lastUse[held[i]] < lastUse[held[oldest]] ? i : oldest;
        }

        float[] values = rows[held[oldest]]!;
        rows[held[oldest]] = null;
        held.RemoveAt(oldest);
        return values;
    }
}
