using Ictus.Detection;

namespace Ictus.Tests.Detection;

public class RandomFiltersTests
{
    private const int RateHz = 64;

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(20)]
    public void Shifting_phases_moves_a_sine_and_keeps_its_power(int hz)
    {
        double[] sine = Sine(hz);
        double[] shifted = [.. sine];
        RandomFilters.ShiftPhases([shifted], RateHz, new Rng(hz));

        Assert.Equal(0.5, shifted[^RateHz..].Average(sample => sample * sample), 1e-9);
        Assert.NotEqual(sine[^1], shifted[^1], 1e-3);
    }

    [Fact]
    public void A_shelf_scales_a_constant_within_its_range_and_leaves_a_lost_sample_lost()
    {
        double[] trace = [.. Enumerable.Repeat(1.0, 10 * RateHz)];
        trace[100] = double.NaN;
        RandomFilters.Shelve([trace], RateHz, new Rng(3));

        Assert.Equal(100, Assert.Single(trace.Index(), sample => double.IsNaN(sample.Item)).Index);
        Assert.InRange(trace[^1], 0.6, 1.6);
        Assert.NotEqual(1, trace[^1], 1e-3);
    }

    private static double[] Sine(int hz) =>
        [.. Enumerable.Range(0, 10 * RateHz).Select(i => Math.Sin(Math.Tau * hz * i / RateHz))];
}
