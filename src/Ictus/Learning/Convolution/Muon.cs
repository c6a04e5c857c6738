using System.Numerics.Tensors;

namespace Ictus.Learning;

/// <summary>
/// Updates a matrix of weights by Muon (Jordan et al. 2024): the momentum of the gradient, with all its singular
/// values brought near 1. Small deep networks need far fewer batches with it than with Adam.
/// </summary>
/// <param name="weights">Row after row.</param>
/// <param name="columns">The length of a row.</param>
internal sealed class Muon(float[] weights, int columns)
{
    private const float Momentum = 0.9f;
    private const int Iterations = 5;

    // The Newton-Schulz step X ← X (a + b XᵀX + c (XᵀX)²), with the published coefficients.
    private const float A = 3.4445f;
    private const float B = -4.7750f;
    private const float C = 2.0315f;

    private readonly int rows = weights.Length / columns;
    private readonly float[] velocity = new float[weights.Length];
    private readonly float[] update = new float[weights.Length];
    private readonly float[] change = new float[weights.Length];
    private readonly float[] gram = new float[columns * columns];
    private readonly float[] polynomial = new float[columns * columns];

    /// <summary>
    /// Moves the weights by <paramref name="rate"/>, and shrinks them by <paramref name="decay"/> of that.
    /// </summary>
    public void Step(ReadOnlySpan<float> gradient, float rate, float decay)
    {
        // Summed one by one, so that the result does not depend on the vector width.
        double squares = 1e-30;
        for (int i = 0; i < weights.Length; i++)
        {
            velocity[i] = (Momentum * velocity[i]) + gradient[i];
            update[i] = (Momentum * velocity[i]) + gradient[i];
            squares += update[i] * update[i];
        }

        TensorPrimitives.Multiply(update, (float)(1 / Math.Sqrt(squares)), update);
        for (int i = 0; i < Iterations; i++)
        {
            Orthogonalise();
        }

        TensorPrimitives.Multiply(weights, 1 - (rate * decay), weights);
        TensorPrimitives.MultiplyAdd(update, -rate, weights, weights);
    }

    private void Orthogonalise()
    {
        Array.Clear(gram);
        MatrixProduct.Add(
            update,
            update,
            gram,
            new ProductShape(columns, rows, columns) { LeftRowStride = 1, LeftColumnStride = columns }
        );

        TensorPrimitives.Multiply(gram, B / C, polynomial);
        MatrixProduct.Add(gram, gram, polynomial, new ProductShape(columns, columns, columns));

        TensorPrimitives.Multiply(update, A / C, change);
        MatrixProduct.Add(update, polynomial, change, new ProductShape(rows, columns, columns));
        TensorPrimitives.Multiply(change, C, update);
    }
}
