using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;
using static Ictus.Tests.Formats.PersystBytes;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

public class PersystTests
{
    [Theory]
    [InlineData("i2")]
    [InlineData("i4")]
    public void Samples_are_calibrated_to_microvolts(string type) =>
        Assert.Equal(
            Rows[1].Select(value => -0.25 * value),
            Files(type: type).Edit("Calibration=1", "Calibration=-0.25").Open().Read("Pz").Samples.ToArray()
        );

    [Theory]
    [InlineData("86398\n10=86399.02\n20=86460.02", 60)]
    [InlineData("86398\n10=86399\n20=60", 60)]
    [InlineData("86398\n20=0", 0)]
    public void Sample_times_give_gaps_across_midnight_and_none_for_drift(string times, double gapSeconds)
    {
        using Recording recording = Files($"[SampleTimes]\n0={times}\n[Comments]\n2.5,0.25,0,65543,seizure, left = 1")
            .Open();
        Assert.Equal(gapSeconds > 0 ? [new Interval(2, 2 + gapSeconds)] : [], recording.Gaps);
        Assert.Equal([new Annotation(2.5 + gapSeconds, 0.25, "seizure, left = 1")], recording.Annotations);
    }

    [Theory]
    [InlineData("2014.12.19", true)]
    [InlineData("12/19/2014", true)]
    [InlineData("19-12-2014", true)]
    [InlineData("unknown", false)]
    public void The_start_is_that_of_the_test(string date, bool isKnown)
    {
        using Recording recording = Files().Edit("2014.12.19", date).Open();
        Assert.Equal(isKnown ? new DateTime(2014, 12, 19, 23, 59, 58) : null, recording.Start);
        Assert.Equal(new TimeOnly(23, 59, 58), recording.StartTime);
    }

    [Theory]
    [InlineData("WaveformCount=2", "WaveformCount=2000000000", "the limit is 4,096")]
    [InlineData("HeaderLength=6", "HeaderLength=999999999999", "cut short")]
    [InlineData("DataType=0", "DataType=3", "0 (16 bits) or 7")]
    [InlineData("Interleaved", "EDF90", "another format")]
    [InlineData("Calibration=1", "", "has no Calibration")]
    public void A_layout_that_cannot_be_right_is_refused_at_once(string old, string replacement, string words) =>
        Refused(() => Files().Edit(old, replacement).Open(), words);

    [Fact]
    public void A_map_that_disagrees_with_the_count_is_warned_of() =>
        Files().Edit("WaveformCount=2", "WaveformCount=3").Open().Warnings.HasWarning("WaveformCount is 3", "name 2");
}
