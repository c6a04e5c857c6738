using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>An LRU cache of the rows of the kernel matrix, in single precision.</summary>
internal sealed class KernelRows
{
    /// <summary>A product of two such values still fits a float.</summary>
    private const double LargestValue = 1e18;

    private readonly LabelledMatrix data;
    private readonly KernelFunction kernel;
    private readonly PointSet points;
    private readonly double[] rowInDoubles;
    private readonly float[]?[] rows;
    private readonly long[] lastUse;
    private readonly List<int> cached = [];
    private readonly int capacity;
    private long clock;

    public KernelRows(LabelledMatrix data, KernelFunction kernel, int bytes)
    {
        this.data = data;
        this.kernel = kernel;
        points = new PointSet(data.Values, data.ColumnCount);
        rowInDoubles = new double[points.PaddedCount];
        rows = new float[data.RowCount][];
        lastUse = new long[data.RowCount];
        capacity = Math.Max(2, bytes / sizeof(float) / points.PaddedCount);
        Diagonal = new double[points.PaddedCount];
        for (int row = 0; row < data.RowCount; row++)
        {
            Diagonal[row] = (float)kernel.Diagonal(data.Row(row));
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
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            clock++;
            lastUse[row] = clock;
            return rows[row] ??= Compute(row);
        }
    }

    private float[] Compute(int row)
    {
        float[] values = cached.Count < capacity ? GC.AllocateUninitializedArray<float>(rowInDoubles.Length) : Evict();
        cached.Add(row);
        kernel.Evaluate(points, data.Row(row), rowInDoubles);
        TensorPrimitives.ConvertTruncating<double, float>(rowInDoubles, values);
        return values;
    }

    private float[] Evict()
    {
        int oldest = 0;
        for (int i = 1; i < cached.Count; i++)
        {
            if (lastUse[cached[i]] < lastUse[cached[oldest]])
            {
                oldest = i;
            }
        }

        float[] values = rows[cached[oldest]]!;
        rows[cached[oldest]] = null;
        cached.RemoveAt(oldest);
        return values;
    }
}
