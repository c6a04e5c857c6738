namespace Ictus.Learning;

/// <summary>
/// Solves symmetric positive definite systems. Rows start a stride apart, and only the lower half is touched.
/// </summary>
internal static class Cholesky
{
    /// <summary>
    /// Rows that are finished together, so that each earlier row comes from memory once for all of them.
    /// </summary>
    private const int BlockRows = 32;

    /// <summary>Replaces A by L with L Lᵀ = A; false if A is not positive definite.</summary>
    public static bool TryFactor(Span<double> matrix, int size, int stride, CancellationToken cancellation = default)
    {
        for (int start = 0; start < size; start += BlockRows)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = Math.Min(start + BlockRows, size);
            for (int j = 0; j < end; j++)
            {
                Span<double> earlier = matrix.Slice(j * stride, j + 1);
                for (int i = Math.Max(start, j); i < end; i++)
                {
                    Span<double> row = matrix.Slice(i * stride, j + 1);
                    double remainder = row[j] - Vectors.Dot(row[..j], earlier[..j]);
                    if (i == j && !(remainder > 0))
                    {
                        return false;
                    }

                    row[j] = i == j ? Math.Sqrt(remainder) : remainder / earlier[j];
                }
            }
        }

        return true;
    }

    /// <summary>Replaces b by the x of L Lᵀ x = b.</summary>
    public static void Solve(ReadOnlySpan<double> factor, int stride, Span<double> values)
    {
        // Forward substitution with L, then back substitution with Lᵀ.
        int size = values.Length;
        for (int i = 0; i < size; i++)
        {
            double known = Vectors.Dot(factor.Slice(i * stride, i), values[..i]);
            values[i] = (values[i] - known) / factor[(i * stride) + i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            values[i] /= factor[(i * stride) + i];
            Vectors.AddScaled(values[..i], -values[i], factor.Slice(i * stride, i));
        }
    }
}
