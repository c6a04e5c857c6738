using System.Runtime.CompilerServices;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

public class TextLayoutTests
{
    private static readonly double[] First = [1.5, -0.25, 1234.5],
        Second = [4, 5.5, -6];

    [Theory]
    [InlineData("1.5\n-0.25\n1234.5\n")]
    [InlineData("1.5\r\n-0.25\r\n1234.5")]
    [InlineData("1.5\r-0.25\r1234.5\r")]
    [InlineData("1.5\r\r\n-0.25\r\r\n1234.5\r\r\n")]
    [InlineData("\n  1.5 \n\n-0.25\n \t\n1234.5\n\n\u001a")]
    [InlineData("1.5\n-0.25\n1234.5\n\0\0\0\0\0\0")]
    [InlineData("   1.5000000e+00\n  -2.5000000e-01\n   1.2345000e+03\n")]
    [InlineData("1,5\n-0,25\n1234,5\n")]
    [InlineData("1,5;\n\u22120,25;\n1.234,5;\n")]
    [InlineData("1.5,\n-0.25,\n1234.5,\n")]
    [InlineData("\"1,5\"\n\"-0,25\"\n\"1234,5\"\n")]
    [InlineData("1.5\n-0.25\n1,234.5\n")]
    [InlineData("Patient 3, at rest\n\nEEG\n1.5\n-0.25\n1234.5\n")]
    [InlineData("# made today\n1.5\n# moved\n-0.25\n1234.5\n")]
    [InlineData("1.5,-0.25,1234.5")]
    [InlineData("1.5 -0.25 1234.5\n")]
    [InlineData("1,5;-0,25;1234,5;\n")]
    [InlineData(",0\n0,1.5\n1,-0.25\n2,1234.5\n")]
    [InlineData("\"\",\"x\"\n\"1\",1.5\n\"2\",-0.25\n\"3\",1234.5\n")]
    [InlineData("sample\n1.5\n-0.25\n1234.5\n")]
    public void One_channel_is_the_same_however_it_is_saved(string text) => Assert.Equal([First], Open(text).Values());

    [Theory]
    [InlineData("     1.500000,     4.000000\n    -0.250000,     5.500000\n  1234.500000,    -6.000000\n")]
    [InlineData("1.5,\t4\n-0.25,\t5.5\n1234.5,\t-6\n")]
    [InlineData("1.5\t4\t\n-0.25\t5.5\t\n1234.5\t-6\t\n")]
    [InlineData("  1.5   4\n -0.25\t 5.5\n 1234.5  -6  \n")]
    [InlineData("1,5 4\n-0,25 5,5\n1234,5 -6\n")]
    [InlineData("1.5|4\n-0.25|5.5\n1234.5|-6\n")]
    [InlineData("0,1\n1.5,4.0\n-0.25,5.5\n1234.5,-6.0\n")]
    [InlineData(",0,1\n0,1.5,4\n1,-0.25,5.5\n2,1234.5,-6\n")]
    [InlineData("1.5,-0.25,1234.5\n4,5.5,-6\n")]
    [InlineData("0,1,2\n1.5,-0.25,1234.5\n4,5.5,-6\n")]
    [InlineData(",0,1,2\n0,1.5,-0.25,1234.5\n1,4,5.5,-6\n")]
    [InlineData("```csv\n1.5,4\n-0.25,5.5\n1234.5,-6\n```\n")]
    public void Two_channels_without_names_are_numbered(string text)
    {
        Recording recording = Open(text);

        Assert.Equal([First, Second], recording.Values());
        Assert.Equal(["ch1", "ch2"], recording.Channels.Select(channel => channel.Label));
    }

    [Theory]
    [InlineData("Fp1,Cz\n1.5,4\n-0.25,5.5\n1234.5,-6\n,\n,\n")]
    [InlineData("Fp1;Cz\n1,5;4\n-0,25;5,5\n1.234,5;-6\n")]
    [InlineData("sep=;\nFp1;Cz\n1.5;4\n-0.25;5.5\n1234.5;-6\n")]
    [InlineData("Fp1\tCz\n1,5\t4\n-0,25\t5,5\n1\u00a0234,5\t-6\n")]
    [InlineData("\"Fp1\",\"Cz\"\n\"1,5\",\"4\"\n\"-0,25\",\"5,5\"\n\"1234,5\",\"-6\"\n")]
    [InlineData("Fp1,Cz\n1.5,4\n-0.25,5.5\n\"1,234.5\",-6\n")]
    [InlineData("Night 2,\n,\nExported: today\nFp1 ,Cz ,\n1.5,4,\n-0.25,5.5,\n1234.5,-6,\n")]
    [InlineData("Fp1,Cz\n-,-\n1.5,4\n-0.25,5.5\n1234.5,-6\n")]
    [InlineData("Left,Middle\nFp1,Cz\n1.5,4\n-0.25,5.5\n1234.5,-6\n")]
    [InlineData("# Fp1,Cz\n1.5,4\n-0.25,5.5\n1234.5,-6\n")]
    [InlineData("      Fp1   Cz\n0     1.5  4.0\n1   -0.25  5.5\n2  1234.5 -6.0\n")]
    [InlineData("# Fp1 Cz\n1.5 4\n-0.25 5.5\n1234.5 -6\n")]
    [InlineData("Unnamed: 0,Fp1,Cz\n7,1.5,4\n8,-0.25,5.5\n9,1234.5,-6\n")]
    [InlineData("\"Fp1\" \"Cz\"\n\"1\" 1.5 4\n\"2\" -0.25 5.5\n\"3\" 1234.5 -6\n")]
    [InlineData("Fp1,Cz,Sample\n1.5,4,1\n-0.25,5.5,2\n1234.5,-6,3\n")]
    [InlineData("Fp1,Cz,label,Remarks\n1.5,4,0,\n-0.25,5.5,1,\"moved,\ntwice\"\n1234.5,-6,1,\n")]
    [InlineData("Fp1,1.5,-0.25,1234.5\nCz,4,5.5,-6\n")]
    [InlineData(",0,1,2\nFp1,1.5,-0.25,1234.5\nCz,4,5.5,-6\n")]
    public void Two_named_channels_are_the_same_however_they_are_saved(string text)
    {
        Recording recording = Open(text);

        Assert.Equal([First, Second], recording.Values());
        Assert.Equal(["Fp1", "Cz"], recording.Channels.Select(channel => channel.Label));
    }

    [Theory]
    [InlineData("Time (ms),Fp1 (mV)\n0,1.5\n4,2\n8,3\n")]
    [InlineData("time_ms,Fp1_mV\n0,1.5\n4,2\n8,3\n")]
    [InlineData("Time [ms] Fp1 [mV]\n0 1.5\n4 2\n8 3\n")]
    [InlineData("t/s;Fp1/mV\n0;1,5\n0,004;2\n0,008;3\n")]
    [InlineData("time,Fp1\nms,mV\n0,1.5\n4,2\n8,3\n")]
    [InlineData("'Elapsed time','Fp1'\n'hh:mm:ss.mmm','mV'\n'0:00.000',1.5\n'0:00.004',2\n'0:00.008',3\n")]
    [InlineData("time (s),0,0.004,0.008\nFp1 (mV),1.5,2,3\n")]
    public void Units_in_headings_or_under_them_give_microvolts_and_the_rate(string text)
    {
        Signal signal = Open(text).Read("Fp1");

        Assert.Equal([1500, 2000, 3000], signal.Samples.ToArray());
        Assert.Equal(250, signal.RateHz);
    }

    [Fact]
    public void An_OpenBCI_file_gives_its_rate_and_its_EEG_despite_its_rough_timestamps()
    {
        // Samples arrive in packets of ten.
        static double UnixTime(int i) => 1.6e9 + (i / 10 * 0.04) + (i % 10 * 1e-5);
        static string Clock(int i) => FormattableString.Invariant($"2020-09-13 12:26:{40 + (i / 10 * 0.04):00.000}");
        Recording recording = Open(
            "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n"
                + "%Board = OpenBCI_GUI$BoardCytonSerial\n"
                + "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Other, "
                + "Timestamp, Timestamp (Formatted)\n"
                + Lines(600, i => $"{i % 256}.0, {i % 7}.5, -{i % 5}.25, 0.0, 192.0, {UnixTime(i):E14}, {Clock(i)}")
        );

        Assert.Equal(
            ["EXG Channel 0", "EXG Channel 1"],
            recording.EegChannels.Select(c => recording.Channels[c].Label)
        );
        Assert.Equal(250, recording.Channels[0].RateHz);
        Assert.Equal([0.5, 1.5, 2.5], recording.Values()[0][..3]);
    }

    [Theory]
    [InlineData("# fs = 256\n")]
    [InlineData("Sampling rate: 256 Hz\n")]
    [InlineData("Sampling frequency (Hz),256\n")]
    [InlineData("% sample_rate=0.256 kHz\n")]
    public void A_line_above_the_numbers_can_state_the_rate(string note)
    {
        Recording recording = Open(note + "1.5,4\n-0.25,5.5\n1234.5,-6\n");

        Assert.Equal(256, recording.Channels[0].RateHz);
        Assert.Equal([First, Second], recording.Values());
    }

    [Fact]
    public void Many_pairs_show_by_their_digits_whether_they_are_one_number_or_two()
    {
        Assert.Equal(
            [2000, 2007],
            Open(Lines(200, i => $"{2000 + (i * 7 % 90)},{2100 - (i * 3 % 70)}")).Values()[0][..2]
        );
        Assert.Equal([20.0, 27.07], Open(Lines(200, i => $"{20 + (i * 7 % 90)},{i * 7 % 100:00}")).Values()[0][..2]);
        Assert.Equal([20.0, 27.3], Open(Lines(200, i => $"{20 + (i * 7 % 90)},{i * 3 % 10}")).Values()[0][..2]);
    }

    [Theory]
    [InlineData("0", "{0:F3}", 40, "taken for their headings")]
    [InlineData("0", "{0:0.0##}", 40, "taken for their headings")]
    [InlineData("1,2", "{0:R}1,{0:R}2", 40, "taken for their headings")]
    [InlineData("0", "{0:R}", 41, "taken for a sample")]
    public void Counting_numbers_are_headings_only_where_samples_are_written_otherwise(
        string top,
        string format,
        int length,
        string warning
    )
    {
        Recording recording = Open(
            top
                + "\n"
                + Lines(40, i =>
                    FormattableStringFactory.Create(format, i == 20 && length == 40 && top == "0" ? 3 : Math.Sin(i + 1))
                )
        );

        Assert.Equal(length, recording.Channels[0].SampleCount);
        Assert.Contains(warning, Assert.Single(recording.Warnings));
    }

    [Fact]
    public void An_unnamed_first_row_that_only_rises_is_no_channel() =>
        Assert.Equal(
            "Cz",
            Assert.Single(Open(",0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8\nCz,1.5,2,1,2,1,2,1,2\n").Channels).Label
        );

    [Fact]
    public void An_unnamed_first_column_that_only_rises_is_no_channel_and_gives_no_rate()
    {
        Recording recording = Open(Lines(20, i => $"{i * 0.004:0.000} {i % 3}"));

        Assert.Null(Assert.Single(recording.Channels).RateHz);
        Assert.Contains("name it \"time\"", Assert.Single(recording.Warnings));
    }

    [Theory]
    [InlineData("S001.txt", 4097, 1, 173.61)]
    [InlineData("sets/n100.TXT", 4097, 1, 173.61)]
    [InlineData("Data_F_Ind0125.txt", 10240, 2, 512.0)]
    [InlineData("S001.txt", 4000, 1, null)]
    [InlineData("night.txt", 4097, 1, null)]
    public void Bonn_and_Bern_are_known_by_name_and_length_together(
        string name,
        int length,
        int channels,
        double? rateHz
    )
    {
        Recording recording = Open(Lines(length, i => $"{(i % 9) - 4}{(channels == 2 ? ",  1.5" : "")}"), name: name);

        Assert.Equal(rateHz, recording.Channels[0].RateHz);
        Assert.Equal(rateHz is null ? 0 : 1, recording.Warnings.Count);
        Assert.DoesNotContain(recording.Warnings, warning => warning.Contains(name, StringComparison.Ordinal));
    }

    [Fact]
    public void A_gzipped_file_is_read_like_the_plain_one() =>
        Assert.Equal([First], EegFile.Open("a.CSV.GZ", Gzipped("1.5\n-0.25\n1234.5\n"), new ReadOptions()).Values());

    [SharedFact]
    public void A_Bonn_file_gives_its_numbers() =>
        Assert.Equal([Shared.Bonn("N052")], EegFile.Open(Shared.Data("bonn/N/N052.TXT")).Values());
}
