using System.Globalization;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

public class TimeColumnTests
{
    public static TheoryData<double, string> RatesAndFormats
    {
        get
        {
            var cases = new TheoryData<double, string>();
            foreach (double rateHz in new[] { 10, 100, 128, 173.61, 250, 256, 500, 512, 1000, 1024, 2048 })
            {
                Array.ForEach(["R", "F6", "F4", "F3", "F2", "G5", "E18"], format => cases.Add(rateHz, format));
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(RatesAndFormats))]
    public void Times_rounded_to_any_digits_give_the_exact_rate(double rateHz, string format)
    {
        Recording recording = Open(
            Timed("time", 8000, i => (i / rateHz).ToString(format, CultureInfo.InvariantCulture))
        );

        // Hundredths over 46 s cannot tell 173.61 Hz from 173.6 Hz.
        Assert.Equal(
            rateHz,
            Assert.Single(recording.Channels).RateHz.Value,
            rateHz == 173.61 && format == "F2" ? 0.011 : 0
        );
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("Time (ms)", 0, 4)]
    [InlineData("timeMs", 0, 4)]
    [InlineData("time_us", 0, 4000)]
    [InlineData("Zeit [s]", -1, 0.004)]
    [InlineData("SECONDS", 3600, 0.004)]
    [InlineData("timestamp", 1.7e9, 0.004)]
    [InlineData("timestamp", 1.7e12, 4)]
    [InlineData("timestamp", 1.7e18, 4e6)]
    public void The_unit_comes_from_the_heading_or_the_size_of_a_Unix_time(string heading, double first, double step) =>
        Assert.Equal(250, Assert.Single(Open(Timed(heading, 500, i => $"{first + (i * step)}")).Channels).RateHz);

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm:ss.ffffff")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fff+01:00")]
    [InlineData("'\"'dd.MM.yyyy HH:mm:ss,fff'\"'")]
    [InlineData("M/d/yyyy h:mm:ss.fff tt")]
    [InlineData("HH:mm:ss.FFF")]
    public void Clock_times_give_the_rate_across_midnight(string format)
    {
        var start = new DateTime(2024, 2, 1, 23, 59, 58);

        Assert.Equal(
            256,
            Assert
                .Single(
                    Open(
                        Timed("", 2000, i => start.AddSeconds(i / 256.0).ToString(format, CultureInfo.InvariantCulture))
                    ).Channels
                )
                .RateHz
        );
    }

    [Fact]
    public void Steps_that_are_too_long_for_seconds_are_milliseconds_with_a_warning()
    {
        Recording recording = Open(Timed("Time", 100, i => $"{i * 3.90625}"));

        Assert.Equal(256, recording.Channels[0].RateHz);
        Assert.Contains("milliseconds", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void Steps_of_one_could_be_row_numbers_and_give_no_rate() =>
        Assert.Null(Assert.Single(Open(Timed("time", 100, i => $"{i}")).Channels).RateHz);

    [Theory]
    [InlineData(100, "F2", 1)]
    [InlineData(256, "F3", 1)]
    [InlineData(512, "F3", 1)]
    [InlineData(173.61, "R", 1)]
    [InlineData(250, "F3", 500)]
    [InlineData(250, "F3", -1)]
    [InlineData(250, "F3", -300)]
    public void Lost_and_repeated_rows_are_an_error_at_their_line_even_with_a_rate(
        double rateHz,
        string format,
        int jump
    )
    {
        string text = Timed("time", 1000, i =>
            ((i + (i >= 300 ? jump : 0)) / rateHz).ToString(format, CultureInfo.InvariantCulture)
        );

        Assert.Contains("a.csv, line 302: the time steps are uneven", Refusal(text));
        Assert.Contains("line 302", Refusal(text, new ReadOptions { RateHz = rateHz }));
    }

    [Fact]
    public void A_change_of_rate_is_an_error_where_it_happens() =>
        Assert.Contains(
            "line 603: the time steps are uneven",
            Refusal(Timed("time", 1000, i => $"{(i <= 600 ? i * 0.004 : 2.4 + ((i - 600) * 0.005)):F6}"))
        );

    [Fact]
    public void Jitter_is_an_error_until_the_rate_is_given()
    {
        string text = Timed("time", 1000, i => $"{(i * 0.004) + (0.0015 * Math.Sin(i * i)):F6}");

        Assert.Contains("ReadOptions.RateHz", Refusal(text));
        Assert.Equal(250, Open(text, new ReadOptions { RateHz = 250 }).Channels[0].RateHz);
    }

    [Fact]
    public void A_given_rate_beats_the_times_with_a_warning()
    {
        Recording recording = Open(Timed("time", 100, i => $"{i * 0.004:F3}"), new ReadOptions { RateHz = 256 });

        Assert.Equal(256, recording.Channels[0].RateHz);
        Assert.Contains("250 Hz", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void A_stated_rate_that_the_times_contradict_is_an_error() =>
        Assert.Contains(
            "states a rate of 500 Hz, but its times give 250 Hz",
            Refusal("# fs = 500\n" + Timed("time", 100, i => $"{i * 0.004:F3}"))
        );

    private static string Timed(string heading, int rows, Func<int, string> time)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        return $"{heading},Cz\n" + Lines(rows, i => $"{time(i)},{i % 5}.5");
    }
}
