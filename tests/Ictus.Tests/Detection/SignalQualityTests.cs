using Ictus.Detection;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

public class SignalQualityTests
{
    // A step is left out if its window of 4 s touches the fault, which reaches 1.5 s further each way.
    private static readonly Interval LeftOut = new(18.5, 41.5);

    public static TheoryData<string, UnreadableCause> Faults =>
        new()
        {
            { "constant", UnreadableCause.Flat },
            { "clipped", UnreadableCause.Saturated },
            { "huge", UnreadableCause.Disconnected },
            { "nan", UnreadableCause.Disconnected },
            { "infinite", UnreadableCause.Disconnected },
        };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_time_when_no_channel_can_be_read_is_reported_and_has_no_score(string fault, UnreadableCause cause)
    {
        Detections found = Detect(WithSeizure.Select(signal => Spoil(signal, fault)));
        Assert.Equal(new UnreadableStretch(LeftOut, cause, null), Assert.Single(found.Unreadable));
        Assert.Equal(140 - LeftOut.DurationSeconds, found.ReadableSeconds);
        Assert.All(found.Probabilities, moment =>
            Assert.Equal(moment.Seconds is > 18.5 and < 41.5, double.IsNaN(moment.Probability))
        );
        found.ShouldBe(SeizureTime);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void One_bad_electrode_takes_only_its_own_pairs_out(string fault, UnreadableCause cause)
    {
        Detections found = Detect(WithSeizure.Select(signal => signal.Label == "C4" ? Spoil(signal, fault) : signal));
        Assert.Equal(
            [new UnreadableStretch(LeftOut, cause, "F4-C4"), new UnreadableStretch(LeftOut, cause, "C4-P4")],
            found.Unreadable
        );
        Assert.Equal(140, found.ReadableSeconds);
        found.ShouldBe(SeizureTime);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Inputs_that_carry_only_mains_hum_are_disconnected(double hz)
    {
        Detections found = Detect([
            Toy.Tone(hz, 200, 256, 60, "C3-P3", noise: 0.3),
            Toy.Tone(hz, 900, 256, 60, "C4-P4"),
        ]);
        Assert.Empty(found.Seizures);
        Assert.InRange(found.ReadableSeconds, 0, 8);
        Assert.All(found.Unreadable, stretch => Assert.Equal(UnreadableCause.Disconnected, stretch.Cause));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void Amplifier_noise_before_the_electrodes_are_plugged_in_is_no_past_to_compare_with(double hum)
    {
        var rng = new Rng(1);
        Detections found = Detect(
            SyntheticEeg
                .Generate(220, seed: 3)
                .Select(
                    (signal, i) =>
                        signal.Changed(
                            (sample, seconds) =>
                                seconds >= 120
                                    ? sample
                                    : rng.Normal() + (hum * i / 19 * Math.Sin(Math.Tau * 50 * seconds))
                        )
                )
        );
        Assert.Empty(found.Seizures);
        Assert.InRange(found.ReadableSeconds, 96, 106);
        Assert.Equal(0, found.Unreadable.First(stretch => stretch.Channel is null).Interval.StartSeconds);
        Assert.All(found.Unreadable, stretch => Assert.Equal(UnreadableCause.Disconnected, stretch.Cause));
    }

    [Fact]
    public void EEG_as_faint_as_amplifier_noise_is_still_searched()
    {
        Detections found = Detect(WithSeizure.Select(signal => signal.Changed((sample, _) => sample / 12)));
        Assert.Equal(140, found.ReadableSeconds);
        found.ShouldBe(SeizureTime);
    }

    [Fact]
    public void Two_bridged_electrodes_give_a_flat_pair()
    {
        Detections found = Detect([WithSeizure[2], WithSeizure[2].Named("P3")]);
        Assert.Equal(
            new UnreadableStretch(new Interval(0, 140), UnreadableCause.Flat, null),
            Assert.Single(found.Unreadable)
        );
    }

    [Fact]
    public void A_channel_that_rests_at_the_limit_of_its_range_is_saturated() =>
        Assert.Equal(
            UnreadableCause.Saturated,
            SignalQuality.OfChannel(
                [.. Enumerable.Repeat(-3.2, 256)],
                new Channel("C3", 256, "mV", 256) { Range = (-3.2, 3.2) },
                1000
            )
        );

    [Fact]
    public void An_offset_of_a_third_of_a_volt_does_no_harm()
    {
        Detections found = Detect(
            WithSeizure.Select((signal, i) => signal.Changed((sample, _) => sample + (i % 2 * 300_000)))
        );
        Assert.Empty(found.Unreadable);
        found.ShouldBe(SeizureTime);
    }

    private static Signal Spoil(Signal signal, string fault) =>
        signal.Changed(
            (sample, seconds) =>
                seconds is < 20 or >= 40
                    ? sample
                    : fault switch
                    {
                        "constant" => 12,
                        "clipped" => Math.Clamp(400 * sample, -500, 500) is var clipped && seconds % 0.5 < 0.02
                            ? -clipped
                            : clipped,
                        "huge" => 10_000 * sample,
                        "nan" => double.NaN,
                        _ => double.PositiveInfinity,
                    }
        );
}
