using System.Text.Json.Nodes;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

public sealed class FeaturesCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Output => folder["table.csv"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_data_set_gives_one_labelled_row_for_each_file()
    {
        folder.Write("set/a/1.txt", "1\n2\n3\n");
        folder.Write("set/b/2.txt", "4\n4\n4\n");

        Cli result = Cli.Succeed("features", folder["set"], "--features", "mean,energy,kurtosis", "-o", Output);

        Assert.Equal(
            ["file,label,mean,energy,kurtosis", "a/1.txt,a,2,14,1.5", "b/2.txt,b,4,48,"],
            File.ReadLines(Output).Select(line => line.Replace("1.5000000000000002", "1.5"))
        );
        Assert.Contains("kurtosis is undefined", Assert.Single(result.Error.Trim().Split('\n')));
    }

    [Fact]
    public void A_method_puts_its_modes_before_the_features()
    {
        Cli.Succeed(
            "features",
            folder.Text("x.txt", Toy.Tone(5, noise: 1)),
            "--features",
            "std,iqr",
            "--method",
            "vmd",
            "--modes",
            "2",
            "-o",
            Output
        );

        Assert.Equal(["file", "label", "mode1_std", "mode1_iqr", "mode2_std", "mode2_iqr"], Files.Columns(Output).Keys);
    }

    [Fact]
    public void Windows_take_their_labels_from_the_annotations()
    {
        string edf = folder.Edf("x_eeg.edf", Toy.Ramp(100, 10, "Cz"));
        folder.Write("x_events.tsv", "onset\tduration\teventType\n4.5\t3\tsz\n");

        Cli.Succeed("features", edf, "--features", "mean", "--window", "4", "--hop", "2", "-o", Output);

        var columns = Files.Columns(Output);
        Assert.Equal([0, 2, 4, 6], columns["start"].Numbers());
        Assert.Equal([19.5, 39.5, 59.5, 79.5], columns["mean"].Numbers());
        Assert.Equal(["background", "background", "seizure", "background"], columns["label"]);
    }

    [SharedFact]
    public void No_window_spans_a_gap()
    {
        Cli.Succeed(
            "features",
            Shared.Data("edf/edfreader_edfPlusD.edf"),
            "--channel",
            "1",
            "--features",
            "mean",
            "--window",
            "2",
            "--hop",
            "1",
            "-o",
            Output
        );

        Assert.Equal([4, 5, 6, 7, 8], Files.Columns(Output)["start"].Numbers());
    }

    [Fact]
    public void Recordings_with_different_channels_are_averaged_over_them()
    {
        folder.Edf("set/a.edf", Level(1, "C3"), Level(3, "C4"));
        folder.Edf("set/b.edf", Level(5, "O1"));

        Cli result = Cli.Succeed("features", folder["set"], "--features", "mean", "-o", Output);

        Assert.Equal([2, 5], Files.Columns(Output)["mean"].Numbers());
        Assert.Contains("averaged over the channels", result.Error);
    }

    [Fact]
    public void One_bad_file_is_named_and_the_rest_are_done()
    {
        string set = folder.Rhythms();
        folder.Write("set/calm/calm0.txt", "1\nword\n3\n");

        Cli.Run("features", set, "--features", "mean", "-o", Output).ShouldFail(1, "calm0.txt", "line 2");

        Assert.Equal(23, Files.Columns(Output)["file"].Length);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5, "--window", "1")]
    public void The_shards_together_are_the_whole_table(int count, params string[] flags)
    {
        for (int i = 1; i <= 4; i++)
        {
            Signal[] channels = [Level(i, "C3", 20 * i), Level(-i, "C4", 20 * i)];
            folder.Edf($"set/{i}.edf", i % 2 == 0 ? channels : [channels[1], channels[0]]);
        }

        string[] Lines(params string[] more)
        {
            Cli.Succeed(["features", folder["set"], "--features", "mean", "-o", Output, .. flags, .. more]);
            return File.ReadAllLines(Output);
        }

        string[] whole = Lines();
        string[][] shards = [.. Enumerable.Range(0, count).Select(i => Lines("--shard", $"{i}/{count}"))];

        Assert.All(shards, shard => Assert.Equal(whole[0], shard[0]));
        Assert.Equal(whole.Skip(1).Order(), shards.SelectMany(shard => shard.Skip(1)).Order());
    }

    [Fact]
    public void Among_recordings_that_mark_their_own_seizures_one_without_a_mark_is_background()
    {
        Formats.EdfFile.Write(folder["plus/a.edf"], [Toy.Tone(3, label: "C3")], annotations: [new(2, 2, "Seizure")]);
        Formats.EdfFile.Write(folder["plus/b.edf"], [Toy.Tone(3, label: "C3")]);
        JsonNode table = Cli.Json("features", folder["plus"], "--window", "2", "--features", "std");
        Assert.Equal(
            ["background", "seizure", "background", "background"],
            table["rows"].AsArray().Select(row => (string)row["label"])
        );
    }

    [Fact]
    public void The_list_defines_every_feature() =>
        Assert.Equal(
            Feature.All.Select(feature => feature.Name),
            Cli.Json("features", "--list")["features"].AsArray().Select(feature => (string)feature["name"])
        );

    [Theory]
    [InlineData(2, "Did you mean \"kurtosis\"", "--features", "kurtosys")]
    [InlineData(1, "--rate", "--features", "spectral_centroid")]
    [InlineData(2, "needs --method", "--features", "mean", "--modes", "3")]
    [InlineData(2, "--hop needs --window", "--features", "mean", "--hop", "3")]
    [InlineData(1, "shorter --window", "--features", "mean", "--rate", "1", "--window", "30")]
    public void A_fault_is_named_and_no_table_is_written(int exitCode, string cause, params string[] flags)
    {
        Cli.Run(["features", folder.Write("x.txt", "1\n2\n3\n"), "-o", Output, .. flags]).ShouldFail(exitCode, cause);

        Assert.False(File.Exists(Output));
    }

    [Fact]
    public void An_output_never_replaces_a_file_of_the_data_set() =>
        Cli.Run("features", folder.Rhythms(), "--features", "mean", "-o", folder["set/fit/fit12.txt"])
            .ShouldFail(2, "would replace");

    private static Signal Level(double value, string label, int length = 20) =>
        new(Enumerable.Repeat(value, length).ToArray(), 10) { Label = label };
}
