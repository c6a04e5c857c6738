using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Typed;

namespace Ictus.Tests.Formats;

/// <summary>Which columns of a recording are EEG, whatever the others are called.</summary>
public class ColumnKindTests
{
    private const int Rows = 400;

    private static readonly Dictionary<string, Func<int, double>> Values = new()
    {
        ["binary"] = i => i < 150 ? 0 : 1,
        ["constant"] = _ => 1,
        ["stages"] = i => i * 7 % 6,
        ["counter"] = i => i % 128,
        ["unix"] = i => 1.7e12 + (i / 10 * 40),
        ["slow sensor"] = i => Math.Round(Noise(i / 25, 9), 2),
        ["motion"] = i => Math.Round(Noise(i, 9) / 1000, 5),
        ["pulse"] = i => Math.Round(72 + (Noise(i, 9) / 4), 2),
    };

    [Theory]
    [InlineData("Anfall", "binary")]
    [InlineData("发作", "constant")]
    [InlineData("stade", "stages")]
    [InlineData("Paket", "counter")]
    [InlineData("llegada", "unix")]
    [InlineData("Akku", "slow sensor")]
    [InlineData("Bewegung", "motion")]
    [InlineData("Herzschlag", "pulse")]
    public void A_column_whose_values_are_not_those_of_EEG_is_reported_as_a_guess(string heading, string kind)
    {
        Recording recording = Open(
            $"Fp1,{heading},Cz\n" + Lines(Rows, i => $"{Eeg(i, 1)},{Values[kind](i)},{Eeg(i, 2)}")
        );

        Assert.Equal(["Fp1", "Cz"], EegOf(recording));
        Diagnostic warning = Assert.Single(recording.Diagnostics);
        Assert.Equal(
            (DiagnosticCodes.ColumnKindGuessed, "channel", true),
            (warning.Code, warning.Option, warning.IsGuess)
        );
        Assert.Equal(Values[kind](Rows - 1), recording.Read(heading).Samples[^1]);
    }

    [Theory]
    [InlineData("binary")]
    [InlineData("constant")]
    [InlineData("unix")]
    [InlineData("slow sensor")]
    [InlineData("motion")]
    public void Without_headings_such_a_column_after_the_signals_is_not_EEG(string kind)
    {
        string text = Lines(Rows, i => $"{Eeg(i, 1)},{Eeg(i, 2)},{Eeg(i, 3)},{Eeg(i, 4)},{Values[kind](i)}");

        Assert.Equal(["ch1", "ch2", "ch3", "ch4"], EegOf(Open(text)));
    }

    [Theory]
    [InlineData("Fp1,Cz,O2\n")]
    [InlineData("Kanal 1,Kanal 2,Kanal 3\n")]
    [InlineData("links (uV),Mitte (uV),rechts (uV)\n")]
    [InlineData("")]
    public void A_flat_electrode_is_still_an_electrode(string headings)
    {
        Recording recording = Open(headings + Lines(Rows, i => $"{Eeg(i, 1)},0.0,{Eeg(i, 2)}"));

        Assert.Equal(3, EegOf(recording).Length);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("links,rechts,Dreh_x,Dreh_y,Dreh_z", 2)]
    [InlineData("links,rechts,a (m/s2),b [deg/s],c (bpm)", 2)]
    [InlineData("Fp1,Cz,links,rechts,Nacken", 5)]
    public void Signals_of_one_size_are_EEG_unless_they_have_three_axes_or_another_unit(string headings, int channels)
    {
        string text = Lines(Rows, i => $"{Eeg(i, 1)},{Eeg(i, 2)},{Eeg(i, 3)},{Eeg(i, 4)},{Eeg(i, 5)}");

        Assert.Equal(headings.Split(',')[..channels], EegOf(Open($"{headings}\n{text}")));
    }

    [Fact]
    public void A_column_that_the_user_names_as_the_labels_is_left_out_without_a_guess()
    {
        string text = "Cz,Ground Truth\n" + Lines(Rows, i => $"{Eeg(i, 1)},{i / 200}");
        Recording recording = Open(text, new ReadOptions { LabelColumn = "ground_truth" });

        Assert.Equal("Cz", Assert.Single(recording.Channels).Label);
        Assert.DoesNotContain(recording.Diagnostics, warning => warning.IsGuess);
    }

    [Theory]
    [InlineData("X_Value", 0.004, null, true)]
    [InlineData("X_Value", 0.004, 250.0, false)]
    [InlineData("Verlauf [ms]", 4, null, false)]
    public void Times_under_any_heading_give_the_rate(string heading, double step, double? givenHz, bool isGuess)
    {
        string text = $"{heading},Cz\n" + Lines(Rows, i => $"{i * step:0.###},{Eeg(i, 1)}");
        Recording recording = Open(text, new ReadOptions { RateHz = givenHz });

        Assert.Equal(["Cz"], EegOf(recording));
        Assert.Equal(250, recording.Read("Cz").RateHz);
        Assert.Equal(isGuess ? ["rate"] : [], recording.Diagnostics.Select(warning => warning.Option));
    }

    [Fact]
    public void Gaps_matter_only_in_the_EEG()
    {
        static string Unless(bool isMissing, double value) => isMissing ? "" : FormattableString.Invariant($"{value}");
        static string Text(bool hasGapInEeg) =>
            "Fp1,Cz,Leistung,Accel X\n"
            + Lines(Rows, i =>
                $"{Eeg(i, 1)},{Unless(hasGapInEeg && i == 9, Eeg(i, 2))},{Unless(i % 16 > 0, i)},{Unless(i % 2 > 0, 1)}"
            );

        Assert.Equal(["Fp1", "Cz"], Open(Text(false)).Channels.Select(channel => channel.Label));
        Assert.Contains("line 11: a value is missing in column \"Cz\"", Refusal(Text(true)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(350)]
    public void Rows_of_events_under_a_spare_heading_are_not_samples(int eventRow)
    {
        string Event(int i) => i > 0 && i == eventRow ? FormattableString.Invariant($"\n{i * 0.01:0.00},,,blink") : "";
        Recording recording = Open(
            "time,links,rechts,Ereignis\n" + Lines(Rows, i => $"{i * 0.01:0.00},{Eeg(i, 1)},{Eeg(i, 2)}{Event(i)}")
        );

        Assert.Equal(["links", "rechts"], EegOf(recording));
        Assert.Equal(Enumerable.Range(0, Rows).Select(i => Eeg(i, 2)), recording.Values()[1]);
        Assert.Equal(100, recording.Channels[0].RateHz);
    }

    [Fact]
    public void A_spare_heading_that_names_an_electrode_means_that_a_column_is_lost() =>
        Assert.Contains(
            "4 headings for 3 columns",
            Refusal("time,Fp1,Cz,O2\n" + Lines(Rows, i => $"{i * 0.01:0.00},{Eeg(i, 1)},{Eeg(i, 2)}"))
        );

    [Theory]
    [InlineData("")]
    [InlineData("\ufeff")]
    public void Headings_that_come_again_are_named_as_the_cause_and_never_bridged(string mark)
    {
        string part = "Fp1,Cz\n" + Lines(Rows, i => $"{Eeg(i, 1)},{Eeg(i, 2)}");
        string message = Refusal(part + mark + part, new ReadOptions { FillLinear = true });

        Assert.Contains("line 402: the headings are repeated", message);
        Assert.DoesNotContain("Fill", message);
    }

    private static string[] EegOf(Recording recording) =>
        [.. recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Label)];

    private static double Eeg(int i, int channel) => Math.Round(Noise(i, channel), 2);

    private static double Noise(int i, int channel) => 30 * Math.Sin((i + 1.0) * (i + channel) * channel);
}
