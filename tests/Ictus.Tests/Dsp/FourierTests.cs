using System.Numerics;
using Ictus.Dsp;

namespace Ictus.Tests.Dsp;

public class FourierTests
{
    // Every radix, Rader's and Bluestein's lengths, and grids with sides that are not whole vectors.
    public static TheoryData<int> Awkward =>
        [
            89,
            178,
            256,
            289,
            512,
            667,
            1000,
            1024,
            1296,
            1517,
            2209,
            4097,
            4099,
            8194,
            10240,
            40009,
            70001,
            77824,
            102_541,
        ];

    [Fact]
    public void Every_short_fft_is_the_sum_that_defines_it_at_every_vector_width()
    {
        for (int length = 1; length <= 160; length++)
        {
            AssertIsDft(length);
        }
    }

    [Theory]
    [MemberData(nameof(Awkward))]
    public void An_awkward_fft_is_the_sum_that_defines_it_at_every_vector_width(int length) => AssertIsDft(length);

    [Theory]
    [MemberData(nameof(Awkward))]
    public void The_inverse_fft_gives_the_signal_back(int length)
    {
        double[] re = Samples.Noise(length);
        double[] im = Samples.Noise(length, 2);
        Fft.Of(length).Forward(re, im);
        Fft.Of(length).Inverse(re, im);
        Close.OfLargest(Samples.Noise(length), re, 1e-13);
        Close.OfLargest(Samples.Noise(length, 2), im, 1e-13);
    }

    [Fact]
    public void The_real_fft_is_the_lower_half_of_the_complex_one_and_can_be_undone()
    {
        foreach (int length in Enumerable.Range(1, 80).Concat([178, 1000, 4097, 8194]))
        {
            var fft = RealFft.Of(length);
            double[] x = Samples.Noise(length);
            double[] allRe = [.. x];
            double[] allIm = new double[length];
            double[] back = new double[length];
            double[] re = new double[fft.Bins];
            double[] im = new double[fft.Bins];
            Fft.Of(length).Forward(allRe, allIm);
            fft.Forward(x, re, im);
            fft.Inverse(re, im, back);
            Close.OfLargest([.. allRe[..fft.Bins], .. allIm[..fft.Bins]], [.. re, .. im], 1e-13);
            Close.OfLargest(x, back, 1e-13);
        }
    }

    [Fact]
    public void The_dct_is_the_sum_that_defines_it_and_can_be_undone_alone_or_several_at_once()
    {
        foreach (int length in Enumerable.Range(1, 70).Concat([178, 257]))
        {
            var dct = Dct.Of(length);
            double[][] signals = [Samples.Noise(length, 1), Samples.Noise(length, 2), Samples.Noise(length, 3)];
            double[][] spectra = Array.ConvertAll(signals, Samples.Cosines);
            double[] inPlace = [.. signals[0]];
            dct.Forward(inPlace, inPlace);
            Close.OfLargest(spectra[0], inPlace, 1e-12);

            dct.InverseEach([.. spectra]);
            Assert.All([0, 1, 2], i => Close.OfLargest(signals[i], spectra[i], 1e-12));
        }
    }

    [Fact]
    public void A_transform_allocates_nothing_once_it_is_planned()
    {
        double[] x = Samples.Noise(4099);
        double[] y = new double[4099];
        void Transform()
        {
            Dct.Of(4099).Forward(x, y);
            Dct.Of(4097).Inverse(y);
            Hilbert.Transform(x.AsSpan(0, 1000), y);
        }

        Transform();
        long least = Enumerable
            .Range(0, 5)
            .Min(_ =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                Transform();
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
        Assert.Equal(0, least);
    }

    [Fact]
    public void Threads_that_share_a_plan_get_the_same_bits()
    {
        static double[] Spectrum(int seed)
        {
            double[] x = Samples.Noise(1499, seed);
            Dct.Of(x.Length).Forward(x, x);
            return x;
        }

        Assert.Equal(
            Enumerable.Range(0, 100).AsParallel().AsOrdered().Select(Spectrum).ToArray(),
            Enumerable.Range(0, 100).Select(Spectrum)
        );
    }

    [Fact]
    public void The_plan_cache_keeps_no_more_than_its_budget()
    {
        var cache = new PlanCache<long, SizedPlan>(bytes => new SizedPlan(bytes), budgetBytes: 100_000);
        SizedPlan first = cache[60_000];
        Assert.NotSame(cache[200_000], cache[200_000]);
        Assert.Same(first, cache[60_000]);
        Assert.Same(cache[50_000], cache[50_000]);
        Assert.NotSame(first, cache[60_000]);
    }

    private static void AssertIsDft(int length)
    {
        double[] re = Samples.Noise(length);
        double[] im = Samples.Noise(length, 2);
        int[] bins =
            length <= 160
                ? [.. Enumerable.Range(0, length)]
                : [0, 1, length / 2, length - 1, .. Enumerable.Range(1, 12).Select(i => (int)(i * 7919L * i % length))];
        Complex[] roots =
        [
            .. Enumerable.Range(0, length).Select(k => Complex.FromPolarCoordinates(1, -2 * Math.PI * k / length)),
        ];
        Complex[] sums = Array.ConvertAll(bins, k =>
            Enumerable
                .Range(0, length)
                .Aggregate(Complex.Zero, (sum, n) => sum + (new Complex(re[n], im[n]) * roots[(long)k * n % length]))
        );
        foreach (
            Fft fft in (Fft[])[Fft.Plan<LanesOne>(length), Fft.Plan<LanesNative>(length), Fft.Plan<Lanes512>(length)]
        )
        {
            double[] fastRe = [.. re];
            double[] fastIm = [.. im];
            fft.Forward(fastRe, fastIm);
            Close.OfLargest(
                [.. sums.SelectMany(sum => new[] { sum.Real, sum.Imaginary })],
                [.. bins.SelectMany(k => new[] { fastRe[k], fastIm[k] })],
                1e-12
            );
        }
    }

    private sealed record SizedPlan(long Bytes) : IPlan;
}
