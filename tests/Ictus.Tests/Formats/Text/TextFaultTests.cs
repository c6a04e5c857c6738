using System.Runtime.InteropServices;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

public class TextFaultTests
{
    private static readonly ReadOptions Fill = new() { FillLinear = true };

    [Theory]
    [InlineData("", "a.csv is empty")]
    [InlineData("\n \n", "a.csv is empty")]
    [InlineData("time,Fp1\n", "a.csv holds no numbers")]
    [InlineData("time\n0\n0.1\n", "holds no signal")]
    [InlineData("1\n2\nthree\n4\n", "a.csv, line 3: \"three\" is not a number. Use ReadOptions.FillLinear")]
    [InlineData("1\r\n\r\n2\r\nNaN\r\n4\r\n", "line 4: \"NaN\" is not a number")]
    [InlineData("NaN\n1\n2\n", "line 1: \"NaN\"")]
    [InlineData("1\n2\nend", "line 3: \"end\"")]
    [InlineData("1\n#N/A\n3\n", "line 2: \"#N/A\"")]
    [InlineData("1\n-inf\n3\n", "line 2: \"-inf\"")]
    [InlineData("x\n1.5\n\"\"\n2.5\n", "line 3: a value is missing")]
    [InlineData("a,b\n1.5,2\n,\n3,4\n", "line 3: a value is missing in column \"a\"")]
    [InlineData("a,b\nabout 1.5,2\n3,4\n5,6\n", "line 2: \"about 1.5\" in column \"a\"")]
    [InlineData("a,b\n1.5,2\n3\n5,6\n", "line 3: it stops after 1 of 2 values")]
    [InlineData("a,b\n1.5,2\n3,4,5\n5,6\n", "line 3: the rows differ in length")]
    [InlineData("a,b\n1.5,NaN\n3,NaN\n", "no number at all")]
    [InlineData("a,b\n1.5,2 uV\n3,4 uV\n5,6 uV\n", "line 2: \"2 uV\"")]
    [InlineData("time,a\n0 s,2\n0.1 s,4\n", "line 2: \"0 s\"")]
    [InlineData("a,b,c\n1.5,2\n3,4\n", "line 1: there are 3 headings for 2 columns")]
    [InlineData("a;b\n1,5;2\n3.5;4\n", "line 3: \"3.5\" does not fit the decimal comma")]
    [InlineData("a,b\n1,5,2,5\n-3,5,4,5\n", "commas seem both to separate")]
    [InlineData("1,5,2,05\n-3,05,4,5\n", "commas seem both to separate")]
    [InlineData("12,5\n13,25\n", "line 1: \"12,5\" could be one number or two. Give ReadOptions.DecimalComma")]
    [InlineData(
        "a;b\n1.234;1\n987;2\n1.100;3\n2.005;4\n",
        "\"1.234\" could stand before decimals or between thousands"
    )]
    public void A_fault_is_named_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Refusal(text));

    [Fact]
    public void The_decimal_option_settles_what_could_be_read_in_two_ways()
    {
        Assert.Equal(
            [
                [12.5, 13.25],
            ],
            Open("12,5\n13,25\n", new ReadOptions { DecimalComma = true }).Values()
        );
        Assert.Equal(
            [
                [12, 13],
                [5, 25],
            ],
            Open("12,5\n13,25\n", new ReadOptions { DecimalComma = false }).Values()
        );
        Assert.Equal(
            [
                [1234, 987, 1100, 2005],
            ],
            Open("1.234\n987\n1.100\n2.005\n", new ReadOptions { DecimalComma = true }).Values()
        );
    }

    [Fact]
    public void A_decimal_comma_far_down_the_file_is_found() =>
        Assert.Equal([1234, 0.5], Open(Lines(1000, i => $"{i % 7};1.234") + "3;0,5\n").Values()[1][^2..]);

    [Fact]
    public void A_missing_rate_is_asked_for_only_when_it_is_needed()
    {
        Signal signal = Open("1\n2\n3\n").Read("1");

        Assert.Contains("ReadOptions.RateHz", Assert.Throws<InputException>(() => signal.RateHz).Message);
    }

    [Fact]
    public void Short_gaps_are_bridged_on_request_and_counted()
    {
        Recording recording = Open("a,b\n1,\nn/a,4\n,6\n7,NaN\n", Fill);

        Assert.Equal(
            [
                [1, 3, 5, 7],
                [4, 4, 6, 6],
            ],
            recording.Values()
        );
        Assert.Contains("bridged 4 missing samples", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void A_gap_is_short_up_to_16_samples_or_a_quarter_of_a_second()
    {
        static string Gap(int length) => "0\n" + Lines(length, _ => $"NaN") + "1\n";

        Assert.Equal(18, Open(Gap(16), Fill).Values()[0].Length);
        Assert.Contains("line 2: \"NaN\" is not a number. It begins a gap of 17 samples", Refusal(Gap(17), Fill));
        Assert.Equal(66, Open(Gap(64), Fill with { RateHz = 256 }).Values()[0].Length);
    }

    [Theory]
    [InlineData("7")]
    [InlineData("7,")]
    [InlineData("7,-")]
    [InlineData("7,1.5e-")]
    public void A_last_line_cut_short_is_left_out_with_a_warning(string last)
    {
        Recording recording = Open("a,b\n1.5,2\n3,4\n5,6\n" + last);

        Assert.Equal(
            [
                [1.5, 3, 5],
                [2, 4, 6],
            ],
            recording.Values()
        );
        Assert.Contains("line 5: the file stops in the middle", Assert.Single(recording.Warnings));
    }

    [Theory]
    [InlineData("Night 2\nFp1\n1.5\n2\n", "line 1: passed over the title \"Night 2\"")]
    [InlineData("about 1.5\n2\n3\n", "line 1: \"about 1.5\" is not a number")]
    [InlineData("1.5\n\n2\n", "line 2: passed over lines without numbers")]
    [InlineData("Fp1,Remarks\n1.5,moved\n2,\n", "column \"Remarks\"")]
    [InlineData("1,2,5.5\n4,3,1\n", "each of the 2 rows is taken for a channel")]
    public void What_is_passed_over_or_assumed_is_reported(string text, string expected) =>
        Assert.Contains(expected, Assert.Single(Open(text).Warnings));

    [Fact]
    public void More_than_4096_channels_are_refused()
    {
        static string Wide(int channels) =>
            string.Join(',', Enumerable.Range(1, channels).Select(c => $"e{c}"))
            + "\n"
            + string.Join(',', Enumerable.Repeat("1.5", channels))
            + "\n";

        Assert.Equal(4096, Open(Wide(4096)).Channels.Count);
        Assert.Contains("4,097 channels; the limit is 4,096", Refusal(Wide(4097)));
    }

    [Fact]
    public void More_than_500_million_samples_in_a_column_or_a_row_are_refused_before_memory_is_reserved()
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(2 * (Limits.SamplesHeld + 2));
        foreach (byte separator in "\n,"u8)
        {
            MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan()).Fill(BitConverter.ToUInt16([(byte)'1', separator]));

            Opening.Refused(() => TextRecording.Read("a.txt", bytes, new ReadOptions()), "the limit is 500 million");
        }
    }
}
