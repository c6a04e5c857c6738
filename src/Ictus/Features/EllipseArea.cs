namespace Ictus.Features;

/// <summary>
/// The area of the 95% confidence ellipse of the points (x[k], x[k + delay]), taken about the origin.
/// </summary>
public sealed record EllipseArea : Feature
{
    // A semi-axis is 1.7321 √(Sx² + Sy² ± C), and what is under that root is twice an eigenvalue of the second moments.
    internal static readonly double AxisPerRms = 1.7321 * Math.Sqrt(2);

    /// <inheritdoc/>
    public override string Name => "ellipse_area";

    /// <inheritdoc/>
    public override string Summary => "Area of the 95% ellipse around the points (x[k], x[k + delay]).";

    /// <summary>The samples between a point's coordinates.</summary>
    public int Delay { get; init; } = 1;

    /// <summary>The coordinates of a point, from 2 to 10. Above 2 the result is the volume of an ellipsoid.</summary>
    public int Dimension { get; init; } = 2;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("delay", "The samples between a point's coordinates.", Delay, value =>
                this with
                {
                    Delay = value,
                }
            ),
            MethodOption.Of(
                "dimension",
                "The coordinates of a point; above 2 the result is a volume.",
                Dimension,
                value => this with { Dimension = value }
            ),
            .. base.DeclareOptions(),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("delay", Delay, 1);
        OptionException.ThrowIfOutside("dimension", Dimension, 2, 10);
    }

    internal override void CheckLength(long length) =>
        Limits.CheckSamplesHeld((double)length * Dimension, $"The {Column} of this signal");

    internal override FeatureValue Measure(Analysis analysis) => Measure(analysis.Samples, analysis);

    /// <summary>Measures a series that is in the unit of <paramref name="analysis"/>, such as its steps.</summary>
    internal FeatureValue Measure(ReadOnlySpan<double> series, Analysis analysis)
    {
        if (series.Length - ((Dimension - 1L) * Delay) < Dimension)
        {
            return FeatureValue.TooShort;
        }

        // The product of the eigenvalues is a determinant. Gram-Schmidt gives it without the
        // cancellation in Sx² Sy² − Sxy², which loses every digit on a slow or offset signal.
        int points = series.Length - ((Dimension - 1) * Delay);
        using var basis = new Rented<double>(points * Dimension);
        double volume = UnitBallVolume(Dimension);
        for (int d = 0; d < Dimension; d++)
        {
            Span<double> column = basis.Span.Slice(d * points, points);
            series.Slice(d * Delay, points).CopyTo(column);
            for (int earlier = 0; earlier < d; earlier++)
            {
                ReadOnlySpan<double> axis = basis.Span.Slice(earlier * points, points);
                VectorOps.AddScaled(column, -Lanewise.Dot(axis, column) / points, axis, column);
            }

            double rms = Math.Sqrt(Lanewise.Dot(column, column) / points);
            if (analysis.IsFlat || rms <= analysis.Rounding)
            {
                return 0;
            }

            VectorOps.Scale(1 / rms, column, column);
            volume *= AxisPerRms * rms * analysis.Unit;
        }

        return volume;
    }

    private static double UnitBallVolume(int dimension) =>
        dimension < 2 ? dimension + 1 : 2 * Math.PI / dimension * UnitBallVolume(dimension - 2);
}
