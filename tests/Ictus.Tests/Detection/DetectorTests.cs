using Ictus.Detection;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

public class DetectorTests
{
    private static readonly Detections Plain = Detect(WithSeizure);

    [Fact]
    public void A_seizure_is_found_with_its_time_and_the_channels_around_its_focus()
    {
        Plain.ShouldBe(SeizureTime);
        Assert.InRange(Plain.Seizures[0].Confidence.Value, Plain.Threshold, 1);
        Assert.Contains("T7-P7", Plain.Seizures[0].Channels);
        Assert.DoesNotContain(Plain.Seizures[0].Channels, label => label.IndexOfAny(['2', '4', '8']) >= 0);
        Assert.Equal((140, 140, 18), (Plain.DurationSeconds, Plain.ReadableSeconds, Plain.Channels.Count));
        Assert.Equal(
            Enumerable.Range(2, 137).Select(second => (double)second),
            Plain.Probabilities.Select(moment => moment.Seconds)
        );
    }

    [Fact]
    public void The_seizure_of_the_demo_and_nothing_else_is_found_whatever_the_seed()
    {
        var time = new Interval(250, 300);
        Assert.All(Enumerable.Range(0, 6), seed =>
            Detect(SyntheticEeg.Generate(400, time, seed, rateHz: 128)).ShouldBe(time)
        );
    }

    [Fact]
    public void A_seizure_with_no_past_before_it_is_found() =>
        Detect(SyntheticEeg.Generate(40, new Interval(-5, 40))).ShouldBe(new Interval(0, 40));

    [Theory]
    [InlineData(100)]
    [InlineData(173.61)]
    [InlineData(500)]
    [InlineData(2000)]
    public void Any_usual_rate_works(double rateHz) =>
        Detect(SyntheticEeg.Generate(125, SeizureTime, rateHz: rateHz)).ShouldBe(SeizureTime);

    [Theory]
    [InlineData("mV", 1e-3)]
    [InlineData("V", 1e-6)]
    public void The_unit_does_not_change_the_events(string unit, double factor) =>
        Assert.Equal(
            Plain.Select(seizure => seizure.Interval),
            Detect(Scaled(factor, unit)).Select(seizure => seizure.Interval)
        );

    // The network sees amplitudes, so the edges of an event may move a little. The trees see only ratios.
    [Theory]
    [InlineData(-1)]
    [InlineData(0.25)]
    [InlineData(4)]
    public void Polarity_and_gain_neither_hide_a_seizure_nor_make_one(double factor)
    {
        Detect(Scaled(factor, "uV")).ShouldBe(SeizureTime);

        IEnumerable<Interval> ByTrees(IEnumerable<Signal> signals) =>
            Detector
                .Named("detector-1")
                .Detect(Recording.FromSignals([.. signals]))
                .Select(seizure => seizure.Interval);

        Assert.Equal(ByTrees(WithSeizure), ByTrees(Scaled(factor, "uV")));
    }

    [Fact]
    public void Bipolar_channels_give_what_the_electrodes_give()
    {
        Signal Pair(string label)
        {
            Signal[] ends =
            [
                .. label.Split('-').Select(electrode => WithSeizure.First(signal => signal.Label == electrode)),
            ];
            return ends[0]
                .Changed((sample, seconds) => sample - ends[1].Samples[(int)Math.Round(seconds * 256)])
                .Named(label);
        }

        Detect(Plain.Channels.Reverse().Select(Pair)).ShouldEqual(Plain);
        Detect([Pair("T7-P7"), Pair("T8-P8")]).ShouldBe(SeizureTime);
    }

    [Fact]
    public void Sixty_four_unknown_channels_are_used_as_they_are_with_a_warning()
    {
        var warnings = new List<string>();
        Detections found = Detect(
            Enumerable.Range(0, 64).Select(i => WithSeizure[i % 19].Named($"E{i + 1}")),
            warnings: warnings
        );
        found.ShouldBe(SeizureTime);
        Assert.Equal(64, found.Channels.Count);
        Assert.Contains("used as recorded", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Channels_of_different_rates_and_lengths_are_searched_together()
    {
        Signal fast = SyntheticEeg.Generate(130, SeizureTime, rateHz: 500)[6].Named("a");
        Detections found = Detect([fast, WithSeizure[6].Named("b")]);
        found.ShouldBe(SeizureTime);
        Assert.Equal(
            new UnreadableStretch(new Interval(128.5, 140), UnreadableCause.Gap, "a"),
            Assert.Single(found.Unreadable)
        );
    }

    [Fact]
    public void Chosen_channels_are_the_only_ones_searched()
    {
        Detections right = Detect(WithSeizure, new DetectOptions { Channels = ["F8", "t8", "19"] });
        Assert.Equal(["F8-T8", "T8-P8"], right.Channels);
        Assert.Empty(right);
    }

    [Fact]
    public void Threads_do_not_change_a_bit() =>
        Detector
            .BuiltIn.Detect(Recording.FromSignals(WithSeizure), run: new RunOptions { Threads = 4 })
            .ShouldEqual(Plain);

    [Fact]
    public void A_threshold_of_zero_flags_everything_and_one_out_of_range_is_refused()
    {
        Assert.Equal(
            new Interval(0, 140),
            Assert.Single(Detect(WithSeizure.Take(2), new DetectOptions { Threshold = 0 })).Interval
        );
        Assert.Throws<OptionException>(() => Detect(WithSeizure, new DetectOptions { Threshold = 80 }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(512)]
    public void A_recording_shorter_than_a_window_has_no_event_and_was_not_read(int samples)
    {
        Detections found = Detect(WithSeizure.Select(signal => signal.Slice(0, samples)));
        Assert.Empty(found);
        Assert.Equal(0, found.ReadableSeconds);
        Assert.All(found.Unreadable, stretch => Assert.Equal(UnreadableCause.TooShort, stretch.Cause));
    }

    [Theory]
    [InlineData("ECG", 256.0, "no good EEG channel")]
    [InlineData("C3", 10.0, "50 Hz")]
    [InlineData("C3", null, "ReadOptions.RateHz")]
    public void A_recording_without_usable_EEG_is_refused(string label, double? rateHz, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() => Detect([new Signal(new double[999], rateHz) { Label = label }]))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Detection_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Detector.BuiltIn.Detect(
                Recording.FromSignals(WithSeizure),
                run: new RunOptions { Cancellation = new CancellationToken(true) }
            )
        );

    private static IEnumerable<Signal> Scaled(double factor, string unit) =>
        WithSeizure.Select(signal => signal.Changed((sample, _) => sample * factor).Named(signal.Label, unit));
}
