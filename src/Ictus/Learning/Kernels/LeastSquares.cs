namespace Ictus.Learning;

/// <summary>Solves (K + diag(1 / Cᵢ)) β + b = y with Σ β = 0.</summary>
internal sealed class LeastSquares : IPairSolver
{
    private readonly double[] signs;

    /// <summary>
    /// Above the diagonal it keeps the kernel for every fold, while the half below is factored again and again.
    /// </summary>
    private readonly double[] matrix;
    private readonly double[] diagonal;
    private readonly CancellationToken cancellation;

    public LeastSquares(
        LabelledMatrix pair,
        double[] signs,
        KernelFunction kernel,
        double cost,
        CancellationToken cancellation
    )
    {
        this.signs = signs;
        this.cancellation = cancellation;
        int size = signs.Length;
        var points = new PointSet(pair.Values, pair.ColumnCount);
        var values = new double[points.PaddedCount];
        matrix = new double[size * size];
        diagonal = new double[size];
        for (int row = 0; row < size; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            kernel.Evaluate(points, pair.Row(row), values);
            values.AsSpan(0, size).CopyTo(matrix.AsSpan(row * size));
            diagonal[row] = values[row] + (1 / (cost * pair.Weight(row)));
        }
    }

    public (double[] Coefficients, double Bias) Solve() => Solve([.. Enumerable.Range(0, signs.Length)]);

    public double[] DecideWithout(int[] heldOut)
    {
        int[] rows = [.. Enumerable.Range(0, signs.Length).Except(heldOut)];
        (double[] coefficients, double bias) = Solve(rows);
        return Array.ConvertAll(heldOut, held =>
            bias + rows.Select((row, i) => coefficients[i] * Kernel(row, held)).Sum()
        );
    }

    private double Kernel(int a, int b) => matrix[(Math.Min(a, b) * signs.Length) + Math.Max(a, b)];

    // With H η = 1 and H ν = y, the bias is Σ ν / Σ η and β = ν − b η.
    private (double[] Coefficients, double Bias) Solve(int[] rows)
    {
        int stride = signs.Length;
        for (int j = 0; j < rows.Length; j++)
        {
            matrix[(j * stride) + j] = diagonal[rows[j]];
            for (int i = j + 1; i < rows.Length; i++)
            {
                matrix[(i * stride) + j] = Kernel(rows[j], rows[i]);
            }
        }

        if (!Cholesky.TryFactor(matrix, rows.Length, stride, cancellation))
        {
            throw new InputException(
                DiagnosticCodes.NeedsScaling,
                null,
                $"The equations of lssvm have no stable solution. Scale the features, or lower \"c\"."
            );
        }

        double[] eta = [.. rows.Select(_ => 1.0)];
        double[] nu = [.. rows.Select(row => signs[row])];
        Cholesky.Solve(matrix, stride, eta);
        Cholesky.Solve(matrix, stride, nu);
        double bias = nu.Sum() / eta.Sum();
        Vectors.AddScaled(nu, -bias, eta);
        return (nu, bias);
    }
}
