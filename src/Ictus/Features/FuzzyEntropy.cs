using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>The fuzzy entropy of Chen et al. (2007), in nats. Signals may have up to a million samples.</summary>
public sealed record FuzzyEntropy : Feature
{
    /// <inheritdoc/>
    public override string Name => "fuzzy_entropy";

    /// <inheritdoc/>
    public override string Summary =>
        "−ln of the share of the templates' similarity that is left when they grow by a sample.";

    /// <summary>The samples in a template, m, from 1 to 10.</summary>
    public int Dimension { get; init; } = 2;

    /// <summary>The r of the similarity exp(−d² / r), where the distance d is in standard deviations.</summary>
    public double Tolerance { get; init; } = 0.2;

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("dimension", Dimension, 1, 10);
        OptionException.ThrowIfOutside("tolerance", Tolerance, 1e-6, 1e6);
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("dimension", "The samples in a template.", Dimension, value =>
                this with
                {
                    Dimension = value,
                }
            ),
            MethodOption.Of(
                "tolerance",
                "The r of the similarity exp(−d² / r), with d in standard deviations.",
                Tolerance,
                value => this with { Tolerance = value }
            ),
        ];

    internal override void CheckLength(long length) => CheckQuadraticLength(length);

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length < Dimension + 2)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        double shorter = TotalSimilarity(analysis, Dimension);
        double longer = TotalSimilarity(analysis, Dimension + 1);
        return longer == 0 ? FeatureValue.Undefined("no two templates are similar") : Math.Log(shorter / longer);
    }

    /// <summary>The sum over all pairs of the first N − m templates of <paramref name="length"/> samples.</summary>
    private double TotalSimilarity(Analysis analysis, int length)
    {
        int count = analysis.Length - Dimension;
        using var scratch = new Scratch((length + 1) * count);
        Span<double> templates = scratch.Span[..(length * count)];
        Span<double> buffer = scratch.Span[(length * count)..];
        CentreTemplates(analysis.Centred, length, templates, buffer);

        // The two samples of a centred pair differ only in sign, so one of them gives the distance.
        ReadOnlySpan<double> rows = length == 2 ? templates[..count] : templates;
        var similarity = new Gaussian(-1 / (Tolerance * analysis.Moments.Sigma * analysis.Moments.Sigma));
        double total = 0;
        for (int template = 1; template < count; template++)
        {
            analysis.Cancellation.ThrowIfCancellationRequested();
            LaneLoop.For(0, template, new Distances(rows, count, template, buffer));
            total += Lanewise.Sum(similarity, buffer[..template]);
        }

        return total;
    }

    /// <summary>Writes one row for each sample of a template, less the template's mean.</summary>
    private static void CentreTemplates(ReadOnlySpan<double> x, int length, Span<double> rows, Span<double> sums)
    {
        int count = sums.Length;
        sums.Clear();
        for (int row = 0; row < length; row++)
        {
            VectorOps.AddScaled(sums, 1, x[row..], sums);
        }

        for (int row = 0; row < length; row++)
        {
            VectorOps.AddScaled(x.Slice(row, count), -1.0 / length, sums, rows[(row * count)..]);
        }
    }

    /// <summary>The Chebyshev distance of each template from one of them.</summary>
    private readonly ref struct Distances(ReadOnlySpan<double> rows, int count, int template, Span<double> distances)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> rows = rows;
        private readonly Span<double> distances = distances;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            T distance = default;
            for (nint row = 0; row < rows.Length; row += count)
            {
                distance = T.Max(distance, T.Abs(rows.Load<T>(row + i) - rows.Broadcast<T>(row + template)));
            }

            distances.Store(i, distance);
        }
    }
}
