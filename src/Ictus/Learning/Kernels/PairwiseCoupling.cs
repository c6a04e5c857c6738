using System.Numerics.Tensors;

namespace Ictus.Learning;

/// <summary>
/// Class probabilities from those of pairs of classes, by the second method of Wu, Lin and Weng 2004.
/// </summary>
/// <remarks>
/// p minimises Σ (r_ji p_i − r_ij p_j)² = pᵀQp with Σ p = 1. Then p ∝ (Q + 11ᵀ)⁻¹ 1, and that matrix is positive
/// definite even where Q is singular.
/// </remarks>
internal static class PairwiseCoupling
{
    /// <summary>Pairwise probabilities stay this far from 0 and 1, so that coupling them has one answer.</summary>
    private const double MinProbability = 1e-7;

    /// <summary><paramref name="pairwise"/> holds the probability of the second class of each pair.</summary>
    public static void Couple(ReadOnlySpan<double> pairwise, Span<double> probabilities)
    {
        int classes = probabilities.Length;
        using var rented = new Rented<double>(classes * classes);
        Span<double> q = rented.Span;
        q.Fill(1);
        for (int i = 0, m = 0; i < classes; i++)
        {
            for (int j = i + 1; j < classes; j++)
            {
                double forJ = Math.Clamp(pairwise[m], MinProbability, 1 - MinProbability);
                double forI = 1 - forJ;
                m++;
                q[(i * classes) + i] += forJ * forJ;
                q[(j * classes) + j] += forI * forI;
                q[(j * classes) + i] -= forI * forJ;
            }
        }

        probabilities.Fill(Cholesky.TryFactor(q, classes, classes) ? 1 : double.NaN);
        Cholesky.Solve(q, classes, probabilities);
        TensorPrimitives.Max(probabilities, 0, probabilities);
        Probability.Normalise(probabilities);
    }
}
