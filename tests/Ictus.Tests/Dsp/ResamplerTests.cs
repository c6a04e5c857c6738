using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Tests.Dsp;

public class ResamplerTests
{
    public static TheoryData<double, double> Rates =>
        new()
        {
            { 256, 128 },
            { 250, 128 },
            { 173.61, 256 },
            { 512, 173.61 },
            { 128, 512 },
            { 5000, 100.1 },
            { 256, 256.001 },
        };

    [Theory]
    [MemberData(nameof(Rates))]
    public void A_tone_that_both_rates_hold_keeps_its_height_and_its_time(double fromHz, double toHz)
    {
        foreach (double hz in (double[])[1, 0.2 * Math.Min(fromHz, toHz), 0.37 * Math.Min(fromHz, toHz)])
        {
            Signal resampled = new Signal(Samples.Tone((int)(3 * fromHz), hz, fromHz), fromHz).Resample(toHz);
            Range inside = (int)toHz..(int)(2 * toHz);
            Assert.Equal(toHz, resampled.RateHz);
            Close.OfLargest(Samples.Tone(resampled.Length, hz, toHz).AsSpan(inside), resampled.Samples[inside], 3e-4);
        }
    }

    [Theory]
    [InlineData(256, 64.5)]
    [InlineData(256, 100)]
    [InlineData(499.7, 65)]
    [InlineData(1000, 240)]
    public void A_tone_above_the_new_nyquist_frequency_does_not_fold_back(double fromHz, double hz) =>
        Assert.All(new Signal(Samples.Tone(3000, hz, fromHz), fromHz).Resample(128).Samples[30..^30].ToArray(), value =>
            Assert.InRange(value, -2e-4, 2e-4)
        );

    [Theory]
    [MemberData(nameof(Rates))]
    public void A_stream_gives_the_same_bits_for_any_blocks(double fromHz, double toHz)
    {
        double[] x = Samples.Noise(9001);
        var resampler = new Resampler(fromHz, toHz);
        foreach (int blockLength in (int[])[1, 37, 2049, 5000])
        {
            ResampleStream stream = resampler.Start();
            var room = new double[stream.MaxOutput(blockLength)];
            List<double> output = [.. x.Chunk(blockLength).SelectMany(block => room[..stream.Process(block, room)])];
            output.AddRange(room[..stream.Finish(room)]);
            Assert.Equal(resampler.Resample(x), output);
        }
    }

    [Theory]
    [InlineData(1, 256, 128, 1)]
    [InlineData(1001, 256, 128, 501)]
    [InlineData(1000, 250, 128, 512)]
    [InlineData(4097, 173.61, 256, 6042)]
    public void A_flat_signal_stays_exactly_flat_and_lasts_as_long(
        int length,
        double fromHz,
        double toHz,
        int newLength
    ) =>
        Assert.Equal(
            Enumerable.Repeat(0.3, newLength),
            new Resampler(fromHz, toHz).Resample([.. Enumerable.Repeat(0.3, length)])
        );

    [Fact]
    public void Equal_rates_change_nothing() =>
        Assert.Equal(Samples.Noise(3000), new Resampler(173.61, 173.61).Resample(Samples.Noise(3000)));

    [Theory]
    [InlineData(1.4747)]
    [InlineData(1.25)]
    [InlineData(2)]
    public void Every_vector_width_interpolates_alike(double step)
    {
        var table = new SincTable(step);
        double[] x = Samples.Noise(400);
        double[] plain = new double[100];
        double[] native = new double[100];
        double[] wide = new double[100];
        table.Interpolate<LanesOne>(x, 0, plain, 50);
        table.Interpolate<LanesNative>(x, 0, native, 50);
        table.Interpolate<Lanes512>(x, 0, wide, 50);
        Close.OfLargest(plain, native, 1e-14);
        Close.OfLargest(plain, wide, 1e-14);
    }

    [Fact]
    public void Rates_too_far_apart_are_refused() =>
        Assert.Contains("10,000 times", Assert.Throws<OptionException>(() => new Resampler(256, 0.001)).Message);
}
