using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

/// <summary>What the other variables of a file say of its signal.</summary>
public class ArrayMeaningTests
{
    [Theory]
    [InlineData(64, 40)]
    [InlineData(40, 40)]
    [InlineData(64, 256)]
    public void A_fieldtrip_trial_has_a_row_for_each_channel_and_positions_are_not_signals(int channels, int samples)
    {
        var positions = new Fields
        {
            ["chanpos"] = Signal(channels, 3),
            ["tra"] = Signal(channels, channels),
            ["unit"] = "mm",
        };
        Fields data = FieldTrip(channels, samples, 128);
        data["fsample"] = 128;
        data["elec"] = positions;
        using Recording recording = Read(new Fields { ["data"] = data });
        Assert.Equal(channels, recording.Channels.Count);
        Assert.Equal(new Channel("E2", 128, "", samples), recording.Channels[1]);
        Assert.Equal(EdfBytes.Expected(1, samples), recording.Stored(1));
    }

    [Fact]
    public void Times_beside_the_signal_count_before_a_header_s_rate_and_both_are_named()
    {
        Fields data = FieldTrip(8, 128, 256);
        data["hdr"] = new Fields { ["Fs"] = 1024 };
        using Recording recording = Read(new Fields { ["data"] = data });
        Assert.Equal(256, recording.Channels[0].RateHz);
        recording.Warnings.HasWarning("data.hdr.Fs is 1024 Hz", "256 Hz is used");
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1000, false)]
    [InlineData(4, true)]
    public void A_rate_beside_the_times_is_kept_and_warned_of_if_no_unit_of_time_explains_them(double scale, bool warns)
    {
        Matrix times = Matrix.Vector(Enumerable.Range(0, 100).Select(i => scale * i / 2000));
        using Recording recording = Read(
            new Fields
            {
                ["x"] = Signal(2, 100),
                ["fs"] = 2000,
                ["t"] = times,
            }
        );
        Assert.Equal(2000, recording.Channels[0].RateHz);
        Assert.Equal(warns, recording.Codes().Contains(DiagnosticCodes.RateConflict));
    }

    [Theory]
    [InlineData("labels", 128)]
    [InlineData("nchan", 128)]
    [InlineData("time", 128)]
    [InlineData("label", 100)]
    public void Names_a_count_or_times_settle_the_axis_and_classes_of_samples_do_not(string name, int channels)
    {
        object value = name switch
        {
            "labels" => Names(128),
            "nchan" => 128,
            "time" => Matrix.Vector(Enumerable.Range(0, 100).Select(i => i / 100.0)),
            _ => Enumerable.Range(0, 128).Select(i => (object)(i < 64 ? "rest" : "ictal")).ToArray(),
        };
        Assert.Equal(channels, Read(new Fields { ["data"] = Signal(128, 100), [name] = value }).Channels.Count);
    }

    [Fact]
    public void Positions_of_named_channels_are_not_a_second_signal() =>
        Assert.Equal(
            100,
            Read(
                new Fields
                {
                    ["eeg"] = Signal(40, 100),
                    ["xyz"] = Signal(40, 3),
                    ["labels"] = Names(40),
                }
            )
                .Channels[0]
                .SampleCount
        );

    [Theory]
    [InlineData("units", "mV", "mV")]
    [InlineData("Einheit", "microvolts", "microvolts")]
    [InlineData("yunit", "V", "V")]
    [InlineData("initial", "V", "")]
    [InlineData("units", "s", "")]
    public void A_text_that_is_a_voltage_states_the_unit(string name, string text, string unit) =>
        Assert.Equal(unit, Read(new Fields { ["data"] = Signal(2, 100), [name] = text }).Channels[1].Unit);

    [Fact]
    public void Each_channel_may_have_its_own_unit() =>
        Assert.Equal(
            ["uV", "bpm"],
            Read(new Fields { ["data"] = Signal(2, 100), ["chanunit"] = new object[] { "uV", "bpm" } })
                .Channels.Select(channel => channel.Unit)
        );

    [Theory]
    [InlineData(30, false)]
    [InlineData(1000, true)]
    public void A_level_4_file_is_refused_by_that_name(int type, bool isBigEndian) =>
        Refused(
            () =>
                Open(
                    [.. SavedFiles.Encode([type, 1, 256, 0, 4], "i4", isBigEndian), .. "val\0"u8, .. new byte[2048]],
                    "a.mat"
                ),
            "Level 4",
            "-v7"
        );

    private static Recording Read(Fields variables) => Open(MatBytes.Of(variables), "a.mat");

    private static Matrix Signal(int rows, int columns) =>
        Matrix.OfRows([.. Enumerable.Range(0, rows).Select(row => EdfBytes.Expected(row, columns))]);

    private static object[] Names(int count) => [.. Enumerable.Range(1, count).Select(number => $"E{number}")];

    private static Fields FieldTrip(int channels, int samples, double rateHz) =>
        new()
        {
            ["label"] = Names(channels),
            ["trial"] = new object[] { Signal(channels, samples) },
            ["time"] = new object[] { Matrix.Vector(Enumerable.Range(0, samples).Select(i => i / rateHz)) },
        };
}
