using System.Text;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class EdfFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(173.61, 4097, 1e-6)]
    [InlineData(173.61, 4099, 1e-6)]
    [InlineData(256, 7680, 0)]
    [InlineData(250, 7681, 0)]
    [InlineData(512, 10_007, 1e-6)]
    [InlineData(0.5, 10, 0)]
    [InlineData(1000, 1, 0)]
    public void Every_sample_comes_back_and_no_other(double rateHz, int length, double rateError)
    {
        Signal wave = Wave(length, rateHz);
        Assert.Empty(EdfFile.Write(folder["a.edf"], [wave]));
        using Recording edf = EegFile.Open(folder["a.edf"]);
        Assert.Equal(("EDF+C", null, "Cz", "uV"), (edf.Format, edf.Start, edf.Channels[0].Label, edf.Channels[0].Unit));
        Close.Relative(rateHz, edf.Channels[0].RateHz.Value, rateError);
        Close.OfLargest(wave.Samples, edf.Stored(0), 1.001 / 65535);
        Assert.Empty(edf.Warnings);
        Assert.Empty(edf.Annotations);
    }

    [Theory]
    [InlineData("a.edf", 1e12, 2e-5)]
    [InlineData("a.edf", 1e-3, 2e-5)]
    [InlineData("a.edf", 1e-12, 2e-5)]
    [InlineData("a.BDF", 80, 1e-7)]
    public void Precision_follows_each_signal_s_own_size(string name, double amplitude, double tolerance)
    {
        Signal wave = Wave(500, 250, amplitude);
        EdfFile.Write(folder[name], [Wave(500, 250), wave]);
        Close.OfLargest(wave.Samples, Back(name).Stored(1), tolerance);
    }

    [Fact]
    public void Whole_numbers_and_flat_signals_are_exact()
    {
        double[][] rows =
        [
            [-32768, 0, 1885, 32767],
            [0, 0, 0, 0],
            [-2.5, -2.5, -2.5, -2.5],
            [1e6, 1e6, 1e6, 1e6],
        ];
        EdfFile.Write(folder["a.edf"], [.. rows.Select(row => new Signal(row, 4))]);
        Recording edf = Back("a.edf");
        Assert.Equal([0, 1, 2, 3], edf.EegChannels);
        Assert.Equal(rows[0], edf.Stored(0));
        Assert.All(Enumerable.Range(1, 3), (int c) => Close.OfLargest(rows[c], edf.Stored(c), 1e-15));
    }

    [Fact]
    public void Padding_that_cannot_be_avoided_is_annotated_and_warned_of()
    {
        EdfFile.Write(folder["a.edf"], [Wave(250, 100), Wave(30, 10)]).HasWarning("from 2.5 s to 3 s");
        Recording edf = Back("a.edf");
        Assert.Equal(
            [(100, 300), (10, 30)],
            edf.Channels.Select(channel => (channel.RateHz.Value, channel.SampleCount))
        );
        Assert.Equal([new Annotation(2.5, 0.5, "BAD_ACQ_SKIP")], edf.Annotations);
    }

    [Fact]
    public void A_length_without_divisors_is_padded_so_that_records_keep_the_recommended_size()
    {
        EdfFile.Write(folder["a.edf"], [.. Enumerable.Repeat(Wave(10_007, 256), 10)]).HasWarning("BAD_ACQ_SKIP");
        using ByteSource source = ByteSource.Open(folder["a.edf"]);
        Assert.InRange(new EdfHeader(source, new WarningList("")).RecordBytes, 1, 61_440);
    }

    [Fact]
    public void A_time_of_day_is_kept_where_the_date_is_hidden()
    {
        using Recording hidden = new EdfBytes
        {
            Recording = "Startdate X X X X",
            Date = "01.01.85",
            Time = "23.59.30",
        }.Open();
        EdfFile.WriteExcerpt(folder["a.edf"], [Wave(600, 10).Slice(500, 100)], hidden, []);
        Assert.Equal((null, new TimeOnly(0, 0, 20)), (Back("a.edf").Start, Back("a.edf").StartTime));
    }

    [Theory]
    [InlineData(2084, "01.02.84")]
    [InlineData(2150, "01.02.yy")]
    public void A_year_after_2084_is_written_yy(int year, string shortDate)
    {
        var start = new DateTime(year, 2, 1, 4, 5, 6);
        EdfFile.Write(folder["a.edf"], [Wave(10, 10)], start);
        Assert.Equal(shortDate, Encoding.ASCII.GetString(File.ReadAllBytes(folder["a.edf"]), 168, 8));
        Assert.Equal(start, Back("a.edf").Start);
    }

    [Fact]
    public void Annotations_alone_keep_the_start_of_their_recording()
    {
        using Recording recording = new EdfBytes().Open();
        EdfFile.WriteAnnotations(folder["a.edf"], [new Annotation(1.5, 2, "sz")], recording);
        Recording notes = Back("a.edf");
        Assert.Equal((0, recording.Start), (notes.Channels.Count, notes.Start));
        Assert.Equal([new Annotation(1.5, 2, "sz")], notes.Annotations);
    }

    [Fact]
    public void An_annotation_that_is_stored_for_each_of_its_channels_is_one_and_is_written_so_again()
    {
        using Recording edf = EdfBytes.Annotated("+0||\0+1~2|Seizure@@C3|Seizure@@C4|", "+1||\0+2|a@@Cz|@@|").Open();
        Annotation[] notes =
        [
            new(1, 2, "Seizure") { Channels = ["C3", "C4"] },
            new(2, null, "a") { Channels = ["Cz"] },
            new(2, null, "@@"),
        ];
        Assert.Equal(notes, edf.Annotations);
        EdfFile.Write(folder["a.edf"], [Wave(30, 10)], null, notes);
        Assert.Equal(notes, Back("a.edf").Annotations);
    }

    [Fact]
    public void Records_may_last_0_s_if_no_signal_has_more_than_one_sample_in_each()
    {
        var edf = new EdfBytes
        {
            Variant = "EDF+D",
            Records = 2,
            RecordSeconds = "0.00",
            Tracks = [new("Crc16", 1), EdfBytes.Notes("+0||\0+10~20|Seizure|", "+0||\0+70|Arousal|")],
        };
        using Recording events = edf.Open();
        Assert.Equal([new(10, 20, "Seizure"), new Annotation(70, null, "Arousal")], events.Annotations);
        Assert.Empty(events.EegChannels);
        Refused(() => (edf with { Tracks = [new("Cz", 2), edf.Tracks[1]] }).Open(), "a time above 0 s");
    }

    [Fact]
    public void The_start_and_the_annotations_move_with_the_first_sample()
    {
        Annotation[] notes = [new(1.5, 0.5, "Anfall ü 仰"), new(2, null, "a\u0014b"), new(2.5, null, "c")];
        EdfFile.Write(folder["a.edf"], [Wave(325, 100).Slice(125, 200)], new DateTime(2024, 12, 31, 23, 59, 59), notes);
        Recording edf = Back("a.edf");
        Assert.Equal(new DateTime(2025, 1, 1, 0, 0, 0, 250), edf.Start);
        Assert.Equal([new(0.25, 0.5, "Anfall ü 仰"), new(0.75, null, "a b"), new(1.25, null, "c")], edf.Annotations);
    }

    [Fact]
    public void Labels_that_do_not_fit_stay_distinct_in_an_ascii_header()
    {
        string[] names =
        [
            "EEG Fp1-Ref_imf10",
            "left temporal one_residue",
            "left temporal two_residue",
            "Süd",
            "EDF Annotations",
        ];
        EdfFile
            .Write(folder["a.edf"], [.. names.Select(name => new Signal(new double[4], 4) { Label = name })])
            .HasWarning("5 were changed");
        Assert.Equal(
            ["Fp1-Ref_imf10", "left tem~residue", "left te~esidue#3", "S?d", "EDF Ann~ations#5"],
            Back("a.edf").Channels.Select(channel => channel.Label)
        );
        Assert.True(Ascii.IsValid(File.ReadAllBytes(folder["a.edf"]).AsSpan(0, 256 * 7)));
    }

    [Fact]
    public void What_edf_cannot_hold_is_refused_and_the_old_file_stays()
    {
        string path = folder.Write("a.edf", "old");
        Refused(() => EdfFile.Write(path, [new Signal(new[] { 1, double.NaN }, 1)]), "missing or infinite");
        Refused(() => EdfFile.Write(path, [new Signal(new double[2], null)]), "ReadOptions.RateHz");
        Refused(() => EdfFile.Write(path, [Wave(9, 1), Wave(12, 1).Slice(3, 9)]), "start together");
        Assert.Equal("old", File.ReadAllText(path));
    }

    private static Signal Wave(int length, double rateHz, double amplitude = 80) =>
        new(Enumerable.Range(1, length).Select(i => amplitude * Math.Sin(0.37 * i)).ToArray(), rateHz)
        {
            Label = "Cz",
            Unit = "µV",
        };

    private Recording Back(string name) => Open(File.ReadAllBytes(folder[name]), name);
}
