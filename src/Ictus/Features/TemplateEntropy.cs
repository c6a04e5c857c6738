namespace Ictus.Features;

/// <summary>An entropy that asks how often two stretches that are alike stay alike for one more sample.</summary>
public abstract record TemplateEntropy : Feature
{
    private protected TemplateEntropy() { }

    /// <summary>The samples in a template, m, from 1 to 10.</summary>
    public int Dimension { get; init; } = 2;

    /// <summary>How far two samples may differ and still match, in standard deviations.</summary>
    public double Tolerance { get; init; } = 0.2;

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
                "How far two samples may differ and still match, in standard deviations.",
                Tolerance,
                value => this with { Tolerance = value }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("dimension", Dimension, 1, 10);
        OptionException.ThrowIfNotPositive("tolerance", Tolerance);
    }

    internal override void CheckLength(long length) => CheckQuadraticLength(length);

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length < Dimension + 2)
        {
            return FeatureValue.TooShort;
        }

        return analysis.IsFlat ? FeatureValue.Flat : From(analysis.Matches(Dimension, Tolerance));
    }

    private protected abstract FeatureValue From(TemplateMatches matches);
}
