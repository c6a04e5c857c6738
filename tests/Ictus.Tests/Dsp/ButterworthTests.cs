using System.Globalization;
using System.Numerics;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Tests.Dsp;

public class ButterworthTests
{
    [SharedTheory]
    [InlineData("sosfilt", false)]
    [InlineData("sosfiltfilt", true)]
    public void The_low_pass_matches_scipy(string function, bool zeroPhase)
    {
        double[] x =
        [
            .. File.ReadLines(Shared.Data("bern/Data_F_Ind3009.txt"))
                .Take(2048)
                .Select(line => double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture)),
        ];
        Close.OfLargest(
            Shared.Reference("filters")["butterworth"][function].Numbers(),
            new Signal(x, 512).LowPass(60, 6, zeroPhase).Samples,
            1e-8
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(8)]
    public void Each_kind_has_the_gain_of_its_closed_form(int order)
    {
        static double W(double hz) => Math.Tan(Math.PI * hz / 200);
        var impulse = new Signal(Enumerable.Range(0, 4000).Select(n => n == 0 ? 1.0 : 0).ToArray(), 200);
        foreach (double hz in (double[])[1, 3, 8, 20, 30, 45, 70])
        {
            void AssertGain(Signal response, double prototypeFrequency) =>
                Assert.Equal(
                    1 / Math.Sqrt(1 + Math.Pow(prototypeFrequency, 2 * order)),
                    response
                        .Samples.ToArray()
                        .Select((h, n) => Complex.FromPolarCoordinates(h, Math.PI * hz * n / 100))
                        .Aggregate(Complex.Add)
                        .Magnitude,
                    1e-9
                );
            AssertGain(impulse.LowPass(30, order, zeroPhase: false), W(hz) / W(30));
            AssertGain(impulse.HighPass(8, order, zeroPhase: false), W(8) / W(hz));
            AssertGain(
                impulse.BandPass(3, 45, order, zeroPhase: false),
                ((W(hz) * W(hz)) - (W(3) * W(45))) / (W(hz) * (W(45) - W(3)))
            );
        }
    }

    [Fact]
    public void Filtering_both_ways_delays_nothing()
    {
        double[] alpha = Samples.Tone(2000, 10, 200);
        Signal filtered = new Signal(
            Samples.Sum(alpha, Samples.Tone(2000, 0.2, 200, 5), Samples.Tone(2000, 80, 200)),
            200
        ).BandPass(4, 25);
        Close.OfLargest(alpha.AsSpan(500, 1000), filtered.Samples.Slice(500, 1000), 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(10)]
    [InlineData(3000)]
    public void A_flat_signal_of_any_length_stays_exactly_flat(int length)
    {
        var flat = new Signal(Enumerable.Repeat(0.3, length).ToArray(), 100);
        Assert.Equal(flat.Samples, flat.LowPass(10).Samples);
        Assert.Equal(new double[length], flat.HighPass(1).Samples);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(1025)]
    public void A_stream_gives_the_same_bits_for_any_blocks(int blockLength)
    {
        var filter = Butterworth.BandPass(3, 10, 40, 256);
        double[] whole = [0, .. Samples.Noise(3000), .. new double[9000]];
        double[][] blocks = [.. whole.Chunk(blockLength)];
        filter.Start().Process(whole);
        FilterStream stream = filter.Start();
        Array.ForEach(blocks, block => stream.Process(block));
        Assert.Equal(whole, blocks.SelectMany(block => block));
        Assert.Equal(0, whole[^1]);
    }

    [Fact]
    public void A_filter_that_cannot_exist_is_refused_with_the_reason()
    {
        var signal = new Signal(Samples.Noise(100), 100);
        Assert.Contains("below 50 Hz", Assert.Throws<OptionException>(() => signal.LowPass(60)).Message);
        Assert.Contains("lower edge", Assert.Throws<OptionException>(() => signal.BandPass(30, 4)).Message);
        Assert.Contains("\"order\"", Assert.Throws<OptionException>(() => signal.HighPass(1, order: 0)).Message);
    }
}
