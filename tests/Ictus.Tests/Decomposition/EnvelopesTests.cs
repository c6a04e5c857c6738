using Ictus.Decomposition;
using Ictus.Dsp;

namespace Ictus.Tests.Decomposition;

public class EnvelopesTests
{
    [Fact]
    public void A_sift_in_single_lanes_is_the_plain_sift() => SiftsAgree<LanesOne>();

    [Fact]
    public void A_sift_in_two_lanes_is_the_plain_sift() => SiftsAgree<Lanes128>();

    [Fact]
    public void A_sift_in_native_lanes_is_the_plain_sift() => SiftsAgree<LanesNative>();

    [Fact]
    public void A_sift_in_eight_lanes_is_the_plain_sift() => SiftsAgree<Lanes512>();

    [Fact]
    public unsafe void Extrema_and_zero_crossings_are_counted_as_a_plain_loop_counts_them()
    {
        foreach (double[] signal in AwkwardSignals())
        {
            int stride = ScratchRows.StrideFor(Envelopes.RowLength(signal.Length));
            double[] rows = [.. Enumerable.Repeat(double.NaN, Envelopes.Rows * stride)];
            fixed (double* memory = rows)
            {
                var envelopes = new Envelopes(memory, stride);
                envelopes.FindKnots(signal);
                Assert.Equal(PlainEmd.Extrema(signal).Count, envelopes.Extrema.Count);
                Assert.Equal(PlainEmd.ZeroCrossings(signal), envelopes.CountZeroCrossings<LanesOne>());
                Assert.Equal(PlainEmd.ZeroCrossings(signal), envelopes.CountZeroCrossings<LanesNative>());
                Assert.Equal(PlainEmd.ZeroCrossings(signal), envelopes.CountZeroCrossings<Lanes512>());
            }
        }
    }

    [Fact]
    public void A_plateau_counts_once_at_its_centre_and_a_ledge_not_at_all()
    {
        double[] signal = [0, 0, 1, 1, 2, 2, 1, 1, -1, -1, -1, 3, 3];
        double[] positions = new double[32];
        double[] values = new double[32];
        int count = Extrema.Find(signal, new ulong[2], new int[32], positions, values).Count;
        Assert.Equal([4.5, 9], positions[..count]);
        Assert.Equal([2.0, -1], values[..count]);
    }

    // Batches of one to six leave every number of slots idle.
    private static void SiftsAgree<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var waiting = new Queue<double[]>(AwkwardSignals());
        for (int size = 1; waiting.Count > 0; size = (size % 6) + 1)
        {
            double[][] signals = [.. Enumerable.Range(0, Math.Min(size, waiting.Count)).Select(_ => waiting.Dequeue())];
            using var sifter = new Sifter(new Emd { Sifts = 1 }, signals.Length, signals.Max(x => x.Length), default);
            sifter.LoadAll(signals);
            sifter.Sift<TLanes>();
            foreach ((int i, double[] signal) in signals.Index())
            {
                double[] expected = PlainEmd.Extrema(signal).Count < 2 ? [] : PlainEmd.Sift(signal);
                Assert.Equal(expected, sifter[i].ToArray(), (a, b) => Math.Abs(a - b) <= 1e-9);
            }
        }
    }

    /// <summary>
    /// Every short length and those around whole blocks of differences, with from no extrema to one at each sample,
    /// with and without plateaus.
    /// </summary>
    private static IEnumerable<double[]> AwkwardSignals()
    {
        var rng = new Rng(1);
        foreach (int length in Enumerable.Range(2, 70).Concat([127, 128, 129, 130, 1001]))
        {
            IEnumerable<int> samples = Enumerable.Range(0, length);
            double cycles = rng.Uniform(0, 5);
            yield return [.. samples.Select(_ => rng.Uniform(-1, 1))];
            yield return [.. samples.Select(_ => rng.Next(3) - 1.0)];
            yield return [.. samples.Select(i => (i % 2) + rng.Uniform(-0.6, -0.4))];
            yield return [.. samples.Select(i => Math.Sin(1 + (2 * Math.PI * cycles * i * i / length / length)))];
            yield return [.. samples.Select(i => Math.Round(3 * Math.Sin(2 * Math.PI * cycles * i / length)))];
        }

        // Each way of adding the mean has its range of distances between extrema.
        foreach (double period in (double[])[5, 9, 15, 25, 45, 90, 400])
        {
            yield return [.. Enumerable.Range(0, 700).Select(i => Math.Sin((7 * i / period) + Math.Sin(i / period)))];

            // A burst puts more pieces into a group of vectors than their mean length suggests.
            yield return
            [
                .. Enumerable.Range(0, 700).Select(i => i % 170 < 21 ? rng.Uniform(-1, 1) : Math.Sin(7 * i / period)),
            ];
        }
    }
}
