using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public class EdfHeaderTests
{
    private static readonly EdfBytes Clean = new();

    [Fact]
    public void A_clean_file_is_described_without_warnings()
    {
        using Recording edf = Clean.Open();
        Assert.Equal(("EDF", 3, new DateTime(2002, 3, 2, 9, 1, 17)), (edf.Format, edf.DurationSeconds, edf.Start));
        Assert.Equal([new Channel("Cz", 10, "uV", 30) { Range = (-1000, 1000) }], edf.Channels);
        Assert.Empty(edf.Warnings);
    }

    [Theory]
    [InlineData("-", "0", "0")]
    [InlineData("", "", "")]
    [InlineData("--1", "-1000", "1000")]
    [InlineData("Spare", "5", "5")]
    public void A_placeholder_is_flagged_and_its_neighbours_are_exact(string label, string min, string max)
    {
        using Recording edf = (
            Clean with
            {
                Tracks = [new("C3"), new(label) { Stored = (min, max) }, new("C4")],
            }
        ).Open();
        Assert.Equal(
            [ChannelKind.Eeg, ChannelKind.Placeholder, ChannelKind.Eeg],
            edf.Channels.Select(channel => channel.Kind)
        );
        Assert.Equal(EdfBytes.Expected(2, 30), edf.Stored(2));
        Assert.All(edf.Stored(1), value => Assert.True(double.IsFinite(value)));
        edf.Warnings.HasWarning("placeholders", "channel 2");
    }

    [Fact]
    public void A_file_with_no_label_at_all_still_has_eeg() =>
        Assert.Equal([0, 1], (Clean with { Tracks = [new(""), new("")] }).Open().EegChannels);

    [Fact]
    public void A_repeated_label_picks_the_first_and_a_number_the_other()
    {
        using Recording edf = (Clean with { Tracks = [new("T8-P8"), new("T8-P8")] }).Open();
        Assert.Equal(EdfBytes.Expected(0, 30), edf.Read("T8-P8").Samples);
        Assert.Equal(EdfBytes.Expected(1, 30), edf.Read("2").Samples);
    }

    [Theory]
    [InlineData("-1", 0, 30, "\"-1\"")]
    [InlineData("2", 0, 30, "\"2\"")]
    [InlineData("99999999", 0, 30, "\"99999999\"")]
    [InlineData("3", -5, 20, "15 bytes")]
    [InlineData("3", 7, 30, "7 bytes")]
    public void Every_whole_record_is_read_whatever_the_count_says(
        string count,
        int extraBytes,
        int samples,
        string words
    )
    {
        byte[] bytes = (Clean with { RecordsField = count }).ToBytes();
        Array.Resize(ref bytes, bytes.Length + extraBytes);
        using Recording edf = Open(bytes, "a.edf");
        Assert.Equal(EdfBytes.Expected(0, samples), edf.Stored(0));
        edf.Warnings.HasWarning(words, $"{samples / 10} whole records");
    }

    [Theory]
    [InlineData("0.5", 128, 256, 1.5)]
    [InlineData("2", 25, 12.5, 6)]
    [InlineData("0.1", 30, 300, 0.3)]
    [InlineData("0.07", 7, 100, 0.21)]
    public void The_rate_is_samples_per_record_over_its_duration(
        string seconds,
        int samples,
        double rateHz,
        double duration
    )
    {
        using Recording edf = (Clean with { RecordSeconds = seconds, Tracks = [new("Cz", samples)] }).Open();
        Assert.Equal((rateHz, duration), (edf.Channels[0].RateHz, edf.DurationSeconds));
    }

    [Fact]
    public void A_physical_minimum_above_the_maximum_inverts_the_sign() =>
        Assert.Equal(
            EdfBytes.Expected(0, 30).Select(value => 0 - value),
            (Clean with { Tracks = [new("Cz") { Physical = ("1000", "-1000") }] }).Open().Stored(0)
        );

    [Fact]
    public void Decimal_commas_nul_padding_and_latin1_are_read_as_meant()
    {
        using Recording edf = (
            Clean with
            {
                Padding = '\0',
                RecordSeconds = "0,5",
                Tracks = [new("Süd") { Unit = "µV", Physical = ("-62,5", "62,5") }],
            }
        ).Open();
        Assert.Equal(new Channel("Süd", 20, "µV", 30) { Range = (-62.5, 62.5) }, edf.Channels[0]);
        Assert.Equal(EdfBytes.Expected(0, 30).Select(value => value / 16), edf.Stored(0));
        Assert.All(["decimal commas", "NUL", "Latin-1"], (string repair) => edf.Warnings.HasWarning(repair));
    }

    [Theory]
    [InlineData("V", 1e6)]
    [InlineData("mV", 1e3)]
    [InlineData("nV", 1e-3)]
    [InlineData("\u00c2\u00b5V", 1)]
    [InlineData("\u00e6V", 1)]
    [InlineData("\u0083\u00caV", 1)]
    public void Voltages_are_analysed_in_microvolts(string unit, double factor)
    {
        Signal signal = (Clean with { Tracks = [new("Cz") { Unit = unit }] }).Open().Read("Cz");
        Assert.Equal(("µV", 7 * factor), (signal.Unit, signal.Samples[7]));
    }

    [Fact]
    public void A_start_time_may_have_colons()
    {
        using Recording edf = (Clean with { Time = "09:01:17" }).Open();
        Assert.Equal(new DateTime(2002, 3, 2, 9, 1, 17), edf.Start);
        edf.Warnings.HasWarning("09:01:17");
    }

    [Theory]
    [InlineData("00.00.00", "", null)]
    [InlineData("01.01.85", "Startdate X X X X", null)]
    [InlineData("01.01.85", "", 1985)]
    [InlineData("06.11.76", "", 2076)]
    [InlineData("06.11.76", "Startdate 06-NOV-1976 X X X", 1976)]
    [InlineData("02.03.yy", "Startdate 02-MAR-2090 X X X", 2090)]
    public void The_date_is_what_the_header_means_or_unknown(string date, string recording, int? year)
    {
        using Recording edf = (Clean with { Date = date, Recording = recording }).Open();
        Assert.Equal((year, new TimeOnly(9, 1, 17)), (edf.Start?.Year, edf.StartTime));
    }

    [Fact]
    public void A_wrong_header_size_is_believed_only_if_the_file_bears_it_out()
    {
        EdfBytes claimsMore = Clean with { HeaderSize = "1024" };
        byte[] bytes = claimsMore.ToBytes();
        Assert.Equal(EdfBytes.Expected(0, 30), claimsMore.Open().Stored(0));
        Assert.Equal(
            EdfBytes.Expected(0, 30),
            Open([.. bytes[..512], .. new byte[512], .. bytes[512..]], "a.edf").Stored(0)
        );
    }

    [Fact]
    public void Heart_muscle_status_and_trigger_channels_are_listed_but_are_not_eeg()
    {
        using Recording edf = (
            Clean with
            {
                Tracks = [new("ECG"), new("Cz"), new("EMG chin"), new("Status"), new("DIG DTRIG")],
            }
        ).Open();
        Assert.Equal(5, edf.Channels.Count);
        Assert.Equal([1], edf.EegChannels);
    }

    [Fact]
    public void The_header_keeps_its_rate_against_the_option_and_says_so()
    {
        using Recording edf = Clean.Open(new ReadOptions { RateHz = 256 });
        Assert.Equal(10, edf.Channels[0].RateHz);
        edf.Warnings.HasWarning("256 Hz was not used");
    }

    [Fact]
    public void Damage_that_leaves_the_samples_in_doubt_is_an_error_that_names_the_field()
    {
        Refused(
            () => (Clean with { Tracks = [new("Cz") { Physical = ("low", "1") }] }).Open(),
            "a.edf, byte 360",
            "physical minimum of signal 1",
            "\"low\""
        );
        Refused(() => (Clean with { RecordSeconds = "0" }).Open(), "duration of a record");
        Refused(() => Open(Clean.ToBytes()[..300], "a.edf"), "cut short", "512");
        Refused(
            () => Open([.. (Clean with { Tracks = [new("Cz", 99_999_999)] }).Header(), 1, 2], "a.edf"),
            "no whole record",
            "199,999,998"
        );
    }

    [Fact]
    public void The_limit_is_4096_channels()
    {
        static byte[] Of(int count) =>
            (Clean with { Records = 1, Tracks = [.. Enumerable.Repeat(new EdfBytes.Track("", 1), count)] }).ToBytes();
        Assert.Equal(4096, Open(Of(4096), "a.edf").Channels.Count);
        byte[] justOver = Of(4097),
            farOver = Of(9999)[..256];
        Refused(() => Open(justOver, "a.edf"), "4,097 channels", "4,096");
        Refused(() => Open(farOver, "a.edf"), "9,999 channels", "4,096");
    }
}
