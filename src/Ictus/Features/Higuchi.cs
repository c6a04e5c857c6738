using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Higuchi's fractal dimension: 1 for a straight line, 2 for white noise.</summary>
public sealed record Higuchi : Feature
{
    /// <inheritdoc/>
    public override string Name => "higuchi";

    /// <inheritdoc/>
    public override string Summary =>
        "Higuchi's fractal dimension: how fast the curve shortens when only every k-th sample is kept.";

    /// <summary>The longest stride k, in samples.</summary>
    public int MaxStride { get; init; } = 10;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("kmax", "The longest stride, in samples.", MaxStride, value =>
                this with
                {
                    MaxStride = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("kmax", MaxStride, 2, 1000);

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length < 2 * MaxStride)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        using var weights = new Rented<double>(analysis.Length);

        // The dimension is the slope of the least-squares line through the points (x, y) of all strides.
        double sumX = 0;
        double sumY = 0;
        double sumXX = 0;
        double sumXY = 0;
        for (int k = 1; k <= MaxStride; k++)
        {
            double step = MeanStep(analysis.Samples, k, weights.Span[k..]);
            if (step <= analysis.Rounding)
            {
                return FeatureValue.Undefined("the signal repeats exactly within kmax samples");
            }

            // The curve's length is step × (N − 1) / k², and the constant factor leaves the slope alone.
            double x = -Math.Log(k);
            double y = Math.Log(step / (k * k));
            sumX += x;
            sumY += y;
            sumXX += x * x;
            sumXY += x * y;
        }

        return ((MaxStride * sumXY) - (sumX * sumY)) / ((MaxStride * sumXX) - (sumX * sumX));
    }

    // The mean, over the k curves that start at samples 0 to k − 1, of each curve's mean step.
    // Step i belongs to curve i mod k, so periodic weights do all curves in one contiguous pass.
    private static double MeanStep(ReadOnlySpan<double> x, int k, Span<double> weights)
    {
        for (int start = 0; start < k; start++)
        {
            int steps = (x.Length - start - 1) / k;
            weights[start] = 1.0 / steps;
        }

        for (int filled = k; filled < weights.Length; filled *= 2)
        {
            weights[..Math.Min(filled, weights.Length - filled)].CopyTo(weights[filled..]);
        }

        return Lanewise.Sum(default(WeightedStep), x[..^k], x[k..], weights) / k;
    }

    private readonly struct WeightedStep : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T from, T to, T weight)
            where T : unmanaged, ILanes<T> => T.Abs(to - from) * weight;
    }
}
