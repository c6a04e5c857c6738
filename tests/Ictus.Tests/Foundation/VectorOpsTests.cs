namespace Ictus.Tests.Foundation;

public class VectorOpsTests
{
    private static IEnumerable<double[]> Ramps =>
        Enumerable.Range(1, 35).Select(length => Enumerable.Range(0, length).Select(i => (double)i).ToArray());

    [Theory]
    [InlineData(-99, 99)]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(double.NegativeInfinity, double.NaN)]
    public void The_peak_notices_an_outlier_in_every_place(double outlier, double peak) =>
        Assert.All(Ramps, ramp =>
            Assert.All(ramp, (_, i) => Assert.Equal(peak, VectorOps.Peak([.. ramp[..i], outlier, .. ramp[(i + 1)..]])))
        );

    [Fact]
    public void The_range_and_sum_of_a_ramp_have_their_closed_forms_at_every_length() => Assert.All(Ramps, ramp =>
        {
            Assert.Equal((5, ramp.Length + 4), VectorOps.Range([.. ramp.Select(v => v + 5)]));
            Assert.Equal((-4 - ramp.Length, -5), VectorOps.Range([.. ramp.Select(v => -5 - v)]));
            Assert.Equal(ramp.Length * (ramp.Length - 1) / 2, VectorOps.Sum(ramp));
        });

    [Fact]
    public void The_deviation_of_a_ramp_has_its_closed_form_whatever_the_offset() =>
        Assert.All(Ramps, ramp =>
            Assert.Equal(
                Math.Sqrt(((ramp.Length * ramp.Length) - 1) / 12.0),
                VectorOps.Deviation([.. ramp.Select(v => v + 1e12)]),
                1e-12
            )
        );

    [Fact]
    public void Scaling_and_adding_work_in_place_at_every_length() => Assert.All(Ramps, ramp =>
        {
            double[] result = [.. ramp];
            VectorOps.Scale(3, result, result);
            VectorOps.AddScaled(result, -0.5, ramp, result);
            Assert.Equal(ramp.Select(v => 2.5 * v), result);

            VectorOps.SubtractBoth(result, ramp, [.. ramp.Select(v => 4 * v)], result);
            Assert.Equal(ramp.Select(v => -2.5 * v), result);
        });
}
