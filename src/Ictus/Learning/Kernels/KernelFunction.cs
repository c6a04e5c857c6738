using System.Numerics.Tensors;

namespace Ictus.Learning;

/// <summary>A <see cref="Kernel"/> with its width settled.</summary>
internal readonly record struct KernelFunction(Kernel Kind, double Gamma)
{
    private const double MorletFrequency = 1.75;

    /// <summary>Below e to this power a value adds nothing, and as a subnormal float it would be slow.</summary>
    private const double LeastExponent = -80;

    /// <summary>Without <paramref name="gamma"/>, the width follows the summed variance of the columns.</summary>
    public static KernelFunction For(Kernel kind, double? gamma, LabelledMatrix data)
    {
        if (gamma is not null || kind == Kernel.Linear)
        {
            return new KernelFunction(kind, gamma ?? 0);
        }

        double variance = Enumerable.Range(0, data.ColumnCount).Select(data.Column).Sum(Variance);

        // Near 0 the cosines narrow the Gaussian by this factor, which is undone so that both kernels reach equally far.
        double narrowing = kind == Kernel.Morlet ? 1 + (MorletFrequency * MorletFrequency) : 1;
        return new KernelFunction(kind, double.IsNormal(variance) ? 1 / (variance * narrowing) : 1);
    }

    public double OfItself(ReadOnlySpan<double> row) => Kind == Kernel.Linear ? Vectors.Dot(row, row) : 1;

    /// <summary>The kernel of <paramref name="row"/> with each point; <paramref name="destination"/> has their padded length.</summary>
    public void Evaluate(PointSet points, ReadOnlySpan<double> row, Span<double> destination)
    {
        if (Kind == Kernel.Linear)
        {
            points.Dots(row, destination);
            return;
        }

        points.SquaredDistances(row, destination);
        TensorPrimitives.Multiply(destination, -Gamma, destination);
        TensorPrimitives.Max(destination, LeastExponent, destination);
        TensorPrimitives.Exp(destination, destination);
        if (Kind == Kernel.Morlet)
        {
            using var waves = new Rented<double>(points.PaddedCount);
            points.CosineProducts(row, MorletFrequency * Math.Sqrt(2 * Gamma), waves.Span);
            TensorPrimitives.Multiply(destination, waves.Span, destination);
        }
    }

    private static double Variance(double[] column)
    {
        double mean = column.Average();
        return column.Average(value => (value - mean) * (value - mean));
    }
}
