using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>A <see cref="Kernel"/> with its γ.</summary>
internal readonly record struct KernelFunction(Kernel Kind, double Gamma)
{
    private const double MorletFrequency = 1.75;

    /// <summary>Below e to this power a value adds nothing, and as a subnormal float it would be slow.</summary>
    private const double MinExponent = -80;

    /// <summary>Without <paramref name="gamma"/>, the width follows the summed variance of the columns.</summary>
    public static KernelFunction For(Kernel kind, double? gamma, LabelledMatrix data)
    {
        if (gamma is not null || kind == Kernel.Linear)
        {
            return new KernelFunction(kind, gamma ?? 0);
        }

        double variance = Enumerable.Range(0, data.ColumnCount).Select(data.Column).Sum(Variance);

        // Near 0 the cosines narrow the Gaussian by this factor, which is undone so that both kernels reach equally
        // far.
        double narrowing = kind == Kernel.Morlet ? 1 + (MorletFrequency * MorletFrequency) : 1;
        return new KernelFunction(kind, double.IsNormal(variance) ? 1 / (variance * narrowing) : 1);
    }

    public double Diagonal(ReadOnlySpan<double> row) => Kind == Kernel.Linear ? Vectors.Dot(row, row) : 1;

    /// <summary>
    /// The kernel of <paramref name="row"/> with each point; <paramref name="destination"/> has their padded length.
    /// </summary>
    public void Evaluate(PointSet points, ReadOnlySpan<double> row, Span<double> destination)
    {
        if (Kind == Kernel.Linear)
        {
            points.Dots(row, destination);
            return;
        }

        points.SquaredDistances(row, destination);
        LaneLoop.For(0, destination.Length, new Gaussian(Gamma, destination));
        if (Kind == Kernel.Morlet)
        {
            using var waves = new Rented<double>(points.PaddedCount);
            points.CosineProducts(row, MorletFrequency * Math.Sqrt(2 * Gamma), waves.Span);
            VectorOps.Multiply(waves.Span, destination, destination);
        }
    }

    private static double Variance(double[] column)
    {
        double mean = column.Average();
        return column.Average(value => (value - mean) * (value - mean));
    }

    /// <summary>Turns squared distances into the kernel's values.</summary>
    private readonly ref struct Gaussian(double gamma, Span<double> values) : ILaneStep
    {
        private readonly Span<double> values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            T exponent = T.Max(T.Broadcast(-gamma) * values.Load<T>(i), T.Broadcast(MinExponent));
            values.Store(i, Exponential.Of(exponent));
        }
    }
}
