using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Reports.Tests.Review;

public class TraceTests
{
    [Theory]
    [InlineData(173.61)]
    [InlineData(256)]
    [InlineData(500)]
    [InlineData(2048)]
    public void A_one_sample_spike_keeps_its_height_and_time(double rateHz)
    {
        Signal spike = Waves.Of(30, rateHz, t => Math.Abs(t - 14.3) <= 0.5 / rateHz ? -200 : 0, "C3-P3");
        double[] points = new ReviewPage(Recording.FromSignals([spike]), []).Points(page: 1);
        Assert.Equal(-200, points.Min(), 3.0);
        Assert.Equal(4.3, 10.0 * Array.IndexOf(points, points.Min()) / points.Length, 0.01);
    }

    [Fact]
    public void A_bipolar_trace_is_front_minus_back_in_microvolts_without_offset()
    {
        Signal front = Waves.Of(30, 256, t => 3 + (0.05 * Waves.Sine(16, t)), "C3", "mV");
        Signal back = Waves.Of(30, 256, t => 20 * Waves.Sine(16, t), "P3");
        double[] points = new ReviewPage(Recording.FromSignals([back, front]), []).Points(page: 1);
        Close.OfLargest(Waves.Of(10, 256, t => 30 * Waves.Sine(16, t)).Samples, points, 0.07);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Mains_hum_is_removed_and_the_page_says_so(double hertz)
    {
        var page = new ReviewPage(
            Recording.FromSignals([
                Waves.Of(30, 256, t => (20 * Waves.Sine(10, t)) + (100 * Waves.Sine(hertz, t)), "C3-P3"),
            ]),
            []
        );
        Assert.Equal(0.5, (double)page.Data["overview"]["filters"]["lowCutHz"]);
        Assert.Equal(hertz, page.NotchHz);
        Assert.Equal(20, page.Points(page: 1).Max(), 1.5);
    }

    [Fact]
    public void Clean_eeg_gets_no_notch() =>
        Assert.Equal(0, new ReviewPage(Recording.FromSignals(SyntheticEeg.Generate(30, null, 1)), []).NotchHz);

    [Fact]
    public void A_gap_is_blank_and_later_times_stay_true()
    {
        using var recording = new Interrupted(
            Waves.Of(20, 100, t => Math.Abs(t - 14) < 0.005 ? 100 : 0, "C3-P3"),
            new Interval(12, 15)
        );
        double[] points = new ReviewPage(recording, []).Points(page: 1);
        Assert.Equal(Enumerable.Range(200, 300), Enumerable.Range(0, 1000).Where(i => double.IsNaN(points[i])));
        Assert.Equal(700, Array.FindIndex(points, point => point > 50));
    }

    [Fact]
    public void A_sample_that_is_no_number_spoils_no_other()
    {
        Signal signal = Waves.Of(
            30,
            100,
            t => Math.Abs(t - 12) < 0.005 ? double.PositiveInfinity : Waves.Sine(5, t),
            "C3-P3"
        );
        Assert.Single(new ReviewPage(Recording.FromSignals([signal]), []).Points(page: 1), double.IsNaN);
    }

    private sealed class Interrupted(Signal signal, Interval gap) : Recording
    {
        public override string Name => "gap.edf";

        public override string Format => "EDF+D";

        public override IReadOnlyList<Channel> Channels =>
            [new(signal.Label, signal.RateHz, signal.Unit, signal.Length)];

        public override double? DurationSeconds => (signal.Length / signal.RateHz) + gap.DurationSeconds;

        public override IReadOnlyList<Interval> Gaps => [gap];

        public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
            signal.Samples.Slice((int)firstSample, destination.Length).CopyTo(destination);
    }
}
