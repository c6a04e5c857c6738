using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>The matrix A whose row k is x[k], x[k + delay] … with <paramref name="order"/> columns.</summary>
internal readonly ref struct DelayEmbedding(ReadOnlySpan<double> x, int order, int delay)
{
    // Past this share of a column's energy, AᵀA has lost too many digits of what the other columns leave of it.
    private const double LeastPivotShare = 1e-6;

    private const double OrthogonalBelow = 1e-14;
    private const int MaxSweeps = 40;

    private readonly ReadOnlySpan<double> x = x;

    private int Rows => x.Length - ((order - 1) * delay);

    /// <summary>Writes the singular values, in no order. They are those of the small triangle R in A = QR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SingularValues(Span<double> values)
    {
        Span<double> triangle = stackalloc double[order * order];
        if (!TryCholesky(triangle))
        {
            GramSchmidt(triangle);
        }

        // One-sided Jacobi: once the rows are orthogonal, their lengths are the singular values.
        bool hasRotated = true;
        for (int sweep = 0; hasRotated && sweep < MaxSweeps; sweep++)
        {
            hasRotated = false;
            for (int i = 1; i < order; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    hasRotated |= Orthogonalise(triangle.Slice(j * order, order), triangle.Slice(i * order, order));
                }
            }
        }

        for (int i = 0; i < order; i++)
        {
            ReadOnlySpan<double> row = triangle.Slice(i * order, order);
            values[i] = Math.Sqrt(Lanewise.Dot(row, row));
        }
    }

    /// <summary>Rotates two rows until they are orthogonal; false if they already were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Orthogonalise(Span<double> a, Span<double> b)
    {
        double aa = 0;
        double bb = 0;
        double ab = 0;
        for (int k = 0; k < a.Length; k++)
        {
            aa += a[k] * a[k];
            bb += b[k] * b[k];
            ab += a[k] * b[k];
        }

        if (Math.Abs(ab) <= OrthogonalBelow * Math.Sqrt(aa * bb))
        {
            return false;
        }

        double cotangentOfDouble = (bb - aa) / (2 * ab);
        double cosecantOfDouble = Math.Sqrt(1 + (cotangentOfDouble * cotangentOfDouble));
        double tangent = 1 / (cotangentOfDouble + Math.CopySign(cosecantOfDouble, cotangentOfDouble));
        double cosine = 1 / Math.Sqrt(1 + (tangent * tangent));
        for (int k = 0; k < a.Length; k++)
        {
            double first = a[k];
            a[k] = cosine * (first - (tangent * b[k]));
            b[k] = cosine * (b[k] + (tangent * first));
        }

        return true;
    }

    private ReadOnlySpan<double> Column(int index) => x.Slice(index * delay, Rows);

    /// <summary>Finds R from AᵀA, which copies nothing. It fails on a very smooth signal or a large offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCholesky(Span<double> triangle)
    {
        for (int j = 0; j < order; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                double product = Lanewise.Dot(Column(i), Column(j));
                double rest = product;
                for (int k = 0; k < i; k++)
                {
                    rest -= triangle[(k * order) + i] * triangle[(k * order) + j];
                }

                if (i == j && rest <= LeastPivotShare * product)
                {
                    return false;
                }

                triangle[(i * order) + j] = i == j ? Math.Sqrt(rest) : rest / triangle[(i * order) + i];
            }
        }

        return true;
    }

    private void GramSchmidt(Span<double> triangle)
    {
        using var basis = new Rented<double>(Rows * order);
        for (int j = 0; j < order; j++)
        {
            Span<double> column = basis.Span.Slice(j * Rows, Rows);
            Column(j).CopyTo(column);
            for (int i = 0; i < j; i++)
            {
                ReadOnlySpan<double> axis = basis.Span.Slice(i * Rows, Rows);
                double along = Lanewise.Dot(axis, column);
                triangle[(i * order) + j] = along;
                VectorOps.AddScaled(column, -along, axis, column);
            }

            double length = Math.Sqrt(Lanewise.Dot(column, column));
            triangle[(j * order) + j] = length;
            VectorOps.Scale(length > 0 ? 1 / length : 0, column, column);
        }
    }
}
