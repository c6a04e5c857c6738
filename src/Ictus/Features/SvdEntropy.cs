namespace Ictus.Features;

/// <summary>The entropy of the singular values of a delay embedding, from 0 to 1.</summary>
public sealed record SvdEntropy : Feature
{
    /// <inheritdoc/>
    public override string Name => "svd_entropy";

    /// <inheritdoc/>
    public override string Summary => "Entropy of the singular values of the delay embedding, from 0 to 1.";

    /// <summary>The coordinates of an embedded point, from 2 to 20.</summary>
    public int Order { get; init; } = 3;

    /// <summary>The samples between a point's coordinates.</summary>
    public int Delay { get; init; } = 1;

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("order", Order, 2, 20);
        OptionException.ThrowIfOutside("delay", Delay, 1);
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("order", "The coordinates of an embedded point.", Order, value =>
                this with
                {
                    Order = value,
                }
            ),
            MethodOption.Of("delay", "The samples between a point's coordinates.", Delay, value =>
                this with
                {
                    Delay = value,
                }
            ),
        ];

    internal override void CheckLength(long length) =>
        Limits.CheckSamplesHeld((double)length * Order, "The svd_entropy of this signal");

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length - ((Order - 1L) * Delay) < Order)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        Span<double> values = stackalloc double[Order];
        new DelayEmbedding(analysis.Samples, Order, Delay).SingularValues(values);
        double total = Lanewise.Sum(values);
        double nats = 0;
        foreach (double value in values)
        {
            nats -= value > 0 ? value / total * Math.Log(value / total) : 0;
        }

        return nats / Math.Log(Order);
    }
}
