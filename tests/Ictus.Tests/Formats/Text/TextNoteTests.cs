using System.Text;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

/// <summary>What the lines above the numbers say, and what the user says in their place.</summary>
public class TextNoteTests
{
    private const string Samples = "1.5\n-0.25\n7.5\n";

    [Theory]
    [InlineData("# Sampling rate: 1,000 Hz", 1000)]
    [InlineData("# Abtastrate: 2.048 Hz", 2048)]
    [InlineData("# fs = 1 024", 1024)]
    [InlineData("# fs = 256,000", 256)]
    [InlineData("# fs = 173,61 Hz", 173.61)]
    [InlineData("# fs = 1.024 kHz", 1024)]
    [InlineData("# Sampling interval: 4 ms", 250)]
    [InlineData("# fs = 500\n# Low-pass filter: 120 Hz\n# 0.5-150 Hz", 500)]
    public void A_stated_rate_is_read_however_it_is_written(string lines, double rateHz)
    {
        Recording recording = Open($"{lines}\n{Samples}");

        Assert.Equal(rateHz, recording.Channels[0].RateHz);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("# Original sampling rate: 1024 Hz\n# Sampling rate: 256 Hz", 256)]
    [InlineData("# Sampling rate: 256 Hz\n# Amplifier's sampling rate: 1024 Hz", 256)]
    [InlineData("# Sampling rate: 1024 Hz\n# Ausgedünnt auf 256 Hz", 1024)]
    public void Of_two_rates_one_is_a_guess_that_names_both_until_the_user_gives_one(string lines, double rateHz)
    {
        Recording recording = Open($"{lines}\n{Samples}");

        Assert.Equal(rateHz, recording.Channels[0].RateHz);
        Assert.True(Assert.Single(recording.Diagnostics).IsGuess);
        recording.Warnings.HasWarning("256 Hz", "1024 Hz");
        Assert.Empty(Open($"{lines}\n{Samples}", new ReadOptions { RateHz = rateHz }).Warnings);
    }

    [Fact]
    public void Times_choose_between_two_stated_rates()
    {
        Recording recording = Open("# fs = 250\n# fs = 1000\ntime,Cz\n0,1.5\n0.004,2\n0.008,1\n");

        Assert.Equal(250, recording.Channels[0].RateHz);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("# Fréquence d'échantillonnage : 256 Hz", 256.0)]
    [InlineData("# 采样率：500Hz", 500.0)]
    [InlineData("# Netz: 50 Hz", null)]
    [InlineData("# Tiefpass: 200 Hz", null)]
    public void A_lone_high_frequency_under_another_name_is_guessed_to_be_the_rate(string line, double? rateHz)
    {
        Recording recording = Open($"{line}\n{Samples}");

        Assert.Equal(rateHz, recording.Channels[0].RateHz);
        Assert.Equal(rateHz is not null, recording.Diagnostics.Any(warning => warning.IsGuess));
    }

    [Theory]
    [InlineData("ChannelTitle=\tleft\tright\nRange=\t2.000 mV\t2.000 mV\n", true)]
    [InlineData("ChannelTitle=\tleft\tright\nRange=\t2.000 mV\t2.000 mV\n", false)]
    [InlineData("Kanäle=\tleft\tright\nRange=\t10 V\t10 V\nUnitName=\tmV\tmV\nTopValue=\t5\t5\n", true)]
    public void Lines_with_keys_give_the_names_the_units_and_the_rate(string lines, bool hasTimes)
    {
        string Time(int i) => hasTimes ? FormattableString.Invariant($"{i * 0.002:0.###}\t") : "";
        Recording recording = Open(
            $"Interval=\t0.002 s\nTimeFormat=\tStartOfBlock\n{lines}"
                + Lines(20, i => $"{Time(i)}{i % 7}.5\t-{i % 3}.25")
        );

        Assert.Equal(
            [("left", "mV", 500.0, 20L), ("right", "mV", 500.0, 20L)],
            recording.Channels.Select(channel =>
                (channel.Label, channel.Unit, channel.RateHz.Value, channel.SampleCount)
            )
        );
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData(936, "左额叶")]
    [InlineData(1251, "Лобный")]
    public void The_user_s_code_page_settles_text_that_is_not_Unicode(int codePage, string label)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage);
        byte[] bytes = encoding.GetBytes($"{label}\n{Samples}");
        var options = new ReadOptions { TextEncoding = encoding };

        Assert.Equal("encoding", Assert.Single(Opening.Open(bytes, "a.csv").Diagnostics, w => w.IsGuess).Option);
        Assert.Equal(label, Opening.Open(bytes, "a.csv", options).Channels[0].Label);
        Assert.Empty(Opening.Open(bytes, "a.csv", options).Warnings);
        Assert.Equal(label, Open($"\ufeff{label}\n{Samples}", options).Channels[0].Label);
    }

    [Theory]
    [InlineData("hidden")]
    [InlineData("veryHidden")]
    public void A_hidden_sheet_is_read_only_on_request(string state)
    {
        // The name is written into the sheet's tag as it is.
        byte[] workbook = Xlsx(($"old\" state=\"{state}", "O2\n1\n5\n3\n4\n"), ("new", "Cz\n1\n5\n3\n"));

        Assert.Equal("Cz", Opening.Open(workbook, "a.xlsx").Channels[0].Label);
        Assert.Equal("O2", Opening.Open(workbook, "a.xlsx", new ReadOptions { Variable = "old" }).Channels[0].Label);
    }
}
