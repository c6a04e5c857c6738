using CsCheck;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Tests.Drawing;

public class ThinningTests
{
    [Fact]
    public void Thinning_keeps_the_extremes_in_time_order() =>
        Gen.Select(Gen.Double[-100, 100].Array[1, 500], Gen.Int[1, 60])
            .Sample(
                (samples, buckets) =>
                {
                    int[] places = Thinning.Peaks(samples, buckets);
                    Assert.Equal(Math.Min(samples.Length, 2 * buckets), places.Length);
                    Assert.Equal(places.Order(), places);
                    Assert.Equal(
                        (samples.Min(), samples.Max()),
                        (places.Min(i => samples[i]), places.Max(i => samples[i]))
                    );
                },
                seed: "0000000000001",
                iter: 300
            );

    [Fact]
    public void Every_one_sample_spike_survives()
    {
        double[] samples = new double[100_003];
        int[] spikes = [0, 1234, 50_001, 77_777, 100_002];
        foreach (int spike in spikes)
        {
            samples[spike] = spike % 2 == 0 ? 1 : -1;
        }

        Assert.Equal(spikes, Thinning.Peaks(samples, 300).Where(i => samples[i] != 0));
    }

    [Fact]
    public void A_gap_stays_a_gap_and_hides_no_sample()
    {
        double[] samples = [double.NaN, 3, 1, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN];
        Assert.Equal([3, 1, double.NaN, double.NaN], Thinning.Peaks(samples, 2).Select(i => samples[i]));
    }
}
