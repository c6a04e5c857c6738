using System.IO.Compression;
using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Preparing;

public sealed class SidecarTests : IDisposable
{
    private const string Stem = "sub-01/ses-1/eeg/sub-01_ses-1_task-rest_run-1";
    private const string Table = "name\ttype\tunits\tstatus\nF7\tEEG\tuV\tgood\nT7\tEEG\tuV\tbad\nX1\tECG\tn/a\tn/a\n";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    public static TheoryData<string> SavedOtherwise =>
        [
            Table,
            Table.Replace("\n", "\r\n"),
            "\ufeff" + Table.Replace('\t', ';'),
            Table.Replace('\t', ',').ToUpperInvariant(),
            Table.Replace("EEG", "\uff25\uff25\uff27").Replace("F7", "F7\0"),
            "Channels of the study\n\n" + Table + "\t\t\t\n",
            "status\tname\ttype\n good \t\"F7\"\teeg\nBad\tT3\teeg\n\tX1\tecg",
        ];

    [Theory]
    [MemberData(nameof(SavedOtherwise))]
    public void A_table_gives_kinds_and_bad_channels_however_it_was_saved(string table)
    {
        temp.Write($"{Stem}_channels.tsv", table);
        using Recording recording = Open("EEG F7-Ref,EEG T7-Ref,EEG X1-Ref");
        Assert.Equal("Eeg Eeg,bad Other", Describe(recording));
        Assert.All(recording.Channels, channel => Assert.True(channel.IsKindStated));
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("sub-01/ses-1/eeg/sub-01_ses-1_task-rest_channels.tsv", true)]
    [InlineData("sub-01/sub-01_channels.tsv", true)]
    [InlineData("task-rest_channels.tsv", true)]
    [InlineData("channels.tsv", true)]
    [InlineData("task-sleep_channels.tsv", false)]
    [InlineData("sub-01/ses-1/eeg/sub-01_ses-1_task-rest_run-2_channels.tsv", false)]
    [InlineData("sub-02/sub-02_channels.tsv", false)]
    public void A_table_is_inherited_if_its_name_has_no_other_entity(string name, bool applies)
    {
        temp.Write(name, Table);
        using Recording recording = Open();
        Assert.Equal(applies, recording.Channels[1].IsBad);
    }

    [Fact]
    public void The_nearest_table_hides_those_above_it()
    {
        temp.Write("task-rest_channels.tsv", Table);
        temp.Write("sub-01/ses-1/sub-01_ses-1_channels.tsv", "name\ttype\nF7\tEOG\nT7\tEEG\nX1\tEEG\n");
        using Recording recording = Open();
        Assert.Equal("Other Eeg Eeg", Describe(recording));
    }

    [Fact]
    public void A_stated_kind_is_not_overridden_by_the_label_or_the_values()
    {
        temp.Write($"{Stem}_channels.tsv", "name\ttype\nC3\tEEG\nC4\tEEG\nEMG\tEEG\nstate\tEEG\n");
        Signal levels = new(Enumerable.Range(0, 400).Select(i => i / 50 % 2.0).ToArray(), 200) { Label = "state" };
        EdfFile.Write(temp[$"{Stem}_eeg.edf"], [.. Leads.Of("C3,C4,EMG").ReadAll(), levels]);
        using Recording recording = EegFile.Open(temp[$"{Stem}_eeg.edf"]);
        Assert.Equal("Eeg Eeg Eeg Eeg", Describe(recording));
    }

    [Theory]
    [InlineData("", 0.02, "mV", "mV", false)]
    [InlineData("uV", 20, "\u00b5V", "uV", false)]
    [InlineData("uV", 20, "V", "uV", true)]
    [InlineData("uV", 0.02, "mV", "mV", true)]
    public void Of_two_units_the_header_counts_unless_only_the_table_fits_and_both_are_named(
        string own,
        double size,
        string listed,
        string expected,
        bool disagree
    )
    {
        string table = temp.Write($"{Stem}_channels.tsv", $"name\ttype\tunits\nC3\tEEG\t{listed}\n");
        EdfFile.Write(temp[$"{Stem}_eeg.edf"], [Leads.Noise("C3", 1, size: size, unit: own)]);
        using Recording recording = EegFile.Open(temp[$"{Stem}_eeg.edf"]);
        Assert.Equal(expected, recording.Channels[0].Unit);
        string named = $"in {own}, but {table} says {listed}.";
        Assert.Equal(disagree ? 1 : 0, recording.Warnings.Count);
        Assert.All(recording.Warnings, warning => Assert.Contains(named, warning, StringComparison.Ordinal));
    }

    [Fact]
    public void An_array_gets_its_rate_and_labels_from_inherited_sidecars()
    {
        temp.Write("task-rest_eeg.json", """{ "SamplingFrequency": 100, "PowerLineFrequency": "n/a" }""");
        temp.Write("sub-01/sub-01_eeg.json", """{ "SamplingFrequency": 200 }""");
        temp.Write($"{Stem}_eeg.json", """{ "TaskName": "rest" }""");
        temp.Write($"{Stem}_channels.tsv", Table);
        NpyFile.Write(temp[$"{Stem}_eeg.npy"], Leads.Of("a,b,c").ReadAll());
        using Recording recording = EegFile.Open(temp[$"{Stem}_eeg.npy"]);
        Assert.Equal(("F7,T7,X1", "Eeg Eeg,bad Other"), (recording.Labels(), Describe(recording)));
        Assert.Equal((200, 2), (recording.Channels[0].RateHz, recording.DurationSeconds));
    }

    [Theory]
    [InlineData("eeg.json", """{ "SamplingFrequency": 256 }""", "200 Hz, but", "256 Hz")]
    [InlineData("eeg.json", """{ "RecordingDuration": 600 }""", "lasts 2 s", "600 s")]
    [InlineData("eeg.json", """{ "PowerLineFrequency": 60 }""", "60 Hz", "50 Hz")]
    [InlineData("eeg.json", """{ "SamplingFrequency": """, "not valid JSON", "read without it")]
    [InlineData("channels.tsv", "name\ttype\nF7\tscalp\nT7\tEEG\nX1\tECG\n", "\"scalp\"", "\"F7\"")]
    [InlineData("channels.tsv", "F7\tEEG\n", "headings", "read without it")]
    [InlineData("channels.tsv", "name\ttype\nF7\tEEG\nT7\tEEG\nX1\tECG\nCz\tEEG\n", "\"Cz\"", "lacks")]
    [InlineData("channels.tsv", "name\ttype\nF7\tEEG\nX1\tECG\n", "no row", "\"T7\"")]
    [InlineData("channels.tsv", "name\ttype\na\tEEG\nb\tEEG\nc\tECG\n", "\"a\"", "in their order")]
    [InlineData("channels.tsv", "name\ttype\tstatus\nF7\tEEG\tschlecht\nT7\tEEG\nX1\tECG\n", "schlecht", "\"F7\"")]
    public void A_sidecar_that_does_not_fit_is_named_with_what_it_says(
        string suffix,
        string text,
        string one,
        string other
    )
    {
        string sidecar = temp.Write($"{Stem}_{suffix}", text);
        using Recording recording = Open(options: new() { Preparation = new() { NotchHz = 50 } });
        string warning = Assert
            .Single(recording.Diagnostics, found => found.Code != DiagnosticCodes.KindGuessed)
            .Message;
        Assert.All([sidecar, one, other], words => Assert.Contains(words, warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_disagreement_is_an_error_if_guesses_are_refused()
    {
        temp.Write($"{Stem}_eeg.json", """{ "SamplingFrequency": 256 }""");
        InputException error = Assert.Throws<InputException>(() => Open("F7,T7", new() { Strict = true }));
        Assert.Equal(DiagnosticCodes.RateConflict, error.Diagnostic.Code);
    }

    [Fact]
    public void A_table_beside_a_recording_in_a_zip_applies()
    {
        temp.Write($"{Stem}_channels.tsv", Table);
        Open().Dispose();
        ZipFile.CreateFromDirectory(temp["sub-01"], temp["all.zip"]);
        DataFile packed = Archive
            .FilesOf(DataFile.OnDisk(temp["all.zip"]), "")
            .Single(file => file.Name.EndsWith(".edf", StringComparison.Ordinal));
        using Recording recording = packed.OpenRecording(new ReadOptions());
        Assert.Equal("Eeg Eeg,bad Other", Describe(recording));
    }

    [Fact]
    public void No_damage_to_a_sidecar_stops_the_recording_from_opening()
    {
        Open().Dispose();
        var random = new Random(13);
        (string Name, string Text)[] sidecars =
        [
            ("channels.tsv", Table),
            ("eeg.json", """{ "SamplingFrequency": 200 }"""),
        ];
        for (int trial = 0; trial < 200; trial++)
        {
            (string name, string text) = sidecars[trial % 2];
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            temp.Write($"{Stem}_{name}", trial % 5 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            using Recording recording = EegFile.Open(temp[$"{Stem}_eeg.edf"]);
            Assert.Equal(("F7,T7,X1", 2), (recording.Labels(), recording.DurationSeconds));
        }
    }

    private static string Describe(Recording recording) =>
        string.Join(' ', recording.Channels.Select(channel => channel.Kind + (channel.IsBad ? ",bad" : "")));

    private Recording Open(string labels = "F7,T7,X1", ReadOptions options = null)
    {
        EdfFile.Write(temp[$"{Stem}_eeg.edf"], Leads.Of(labels).ReadAll());
        return EegFile.Open(temp[$"{Stem}_eeg.edf"], options);
    }
}
