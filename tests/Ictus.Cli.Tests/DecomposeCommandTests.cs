using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

public sealed class DecomposeCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Output => folder["modes.csv"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("emd")]
    [InlineData("eemd", "--trials", "4")]
    [InlineData("ceemdan", "--trials", "4", "--modes", "3")]
    [InlineData("ewt", "--bands", "4,8,16")]
    [InlineData("ewt", "--bands", "auto", "--modes", "2")]
    [InlineData("vmd", "--modes", "2", "--alpha", "500")]
    [InlineData("dwt", "--wavelet", "sym5", "--levels", "3")]
    public void The_columns_add_up_to_the_samples_that_were_chosen(params string[] method)
    {
        Signal signal = Toy.Tone(7, 50, noise: 10);

        Cli.Succeed([
            "decompose",
            folder.Text("x.txt", signal),
            "--rate",
            "200",
            "--samples",
            "100:601",
            "-o",
            Output,
            "--method",
            .. method,
        ]);

        var columns = Files.Columns(Output);
        Assert.Equal(("time", "residue"), (columns.Keys.First(), columns.Keys.Last()));
        Close.OfLargest([.. Enumerable.Range(100, 501).Select(i => i / 200.0)], columns["time"].Numbers(), 1e-14);
        double[][] modes = [.. columns.Values.Skip(1).Select(Files.Numbers)];
        Close.OfLargest(
            signal.Samples[100..601],
            [.. Enumerable.Range(0, 501).Select(i => modes.Sum(mode => mode[i]))],
            1e-12
        );
    }

    [Fact]
    public void Json_gives_the_centre_and_the_share_of_each_mode()
    {
        double[] sum = [.. Toy.Tone(5, 2).Samples.ToArray().Zip(Toy.Tone(40).Samples.ToArray(), (a, b) => a + b)];

        JsonNode modes = Cli.Json(
            "decompose",
            folder.Text("x.txt", new Signal(sum, 200)),
            "--rate",
            "200",
            "--method",
            "vmd",
            "--modes",
            "2"
        )["modes"];

        Close.OfLargest([5, 40], [.. modes.AsArray().Select(mode => (double)mode["centreHz"])], 0.01);
        Close.OfLargest([0.8, 0.2], [.. modes.AsArray().Select(mode => (double)mode["energyShare"])], 0.03);
    }

    [Fact]
    public void Every_eeg_channel_is_done_at_its_own_rate_and_prefixed()
    {
        string edf = folder.Edf("x.edf", Toy.Ramp(40, 20, "C3"), Toy.Ramp(40, 20, "ECG"), Toy.Ramp(20, 10, "C4"));

        Cli.Succeed("decompose", edf, "--method", "dwt", "--levels", "1", "-o", Output);

        var columns = Files.Columns(Output);
        Assert.Equal(["time", "C3_d1", "C3_residue", "C4_d1", "C4_residue"], columns.Keys);
        Assert.Equal(
            Enumerable.Range(0, 40).Select(i => i % 2 == 1),
            columns["C4_d1"].Select(cell => cell.Length == 0)
        );
    }

    [SharedFact]
    public void Gaps_keep_times_true_and_are_refused_where_the_format_has_none()
    {
        string edf = Shared.Data("edf/edfreader_edfPlusD.edf");

        Cli.Succeed("decompose", edf, "--method", "emd", "--channel", "1", "-o", Output);

        Assert.Equal(
            [0, 2, 4, 5, 6, 7, 8, 9, 12, 15, 19],
            Files.Columns(Output)["time"].Numbers().Select(time => (int)time).Distinct()
        );
        Cli.Run("decompose", edf, "--method", "emd", "-o", folder["modes.edf"]).ShouldFail(1, "gaps", "--from");
    }

    [Theory]
    [InlineData("modes.edf", 1e-4)]
    [InlineData("modes.npy", 1e-12)]
    public void Other_formats_hold_the_same_modes(string name, double tolerance)
    {
        string[] command =
        [
            "decompose",
            folder.Text("x.txt", Toy.Tone(7, 50, noise: 10)),
            "--rate",
            "200",
            "--method",
            "ewt",
            "-o",
        ];
        Cli.Succeed([.. command, Output]);
        Cli.Succeed([.. command, folder[name]]);

        using Recording written = EegFile.Open(folder[name]);
        Close.OfLargest(Files.Columns(Output)["theta"].Numbers(), written.ReadAll()[1].Samples, tolerance);
    }

    [Theory]
    [InlineData("", 1, "empty", "--rate", "1")]
    [InlineData("1\n2\nthree\n4\n", 1, "line 3", "--rate", "1")]
    [InlineData("1\n2\nNaN\n4\n", 1, "line 3", "--rate", "1")]
    [InlineData("1\n2\n3\n", 1, "--rate")]
    [InlineData("1\n2\n3\n", 1, "has 3 samples", "--rate", "1", "--samples", "0:9")]
    [InlineData("1\n2\n3\n", 2, "A below B", "--rate", "1", "--samples", "2:1")]
    [InlineData("1\n2\n3\n", 2, "not of emd", "--rate", "1", "--alpha", "5")]
    [InlineData("1\n2\n3\n", 2, "Did you mean \"--modes\"", "--rate", "1", "--mods", "5")]
    [InlineData("1\n2\n3\n", 2, "must be a number", "--rate", "173,61")]
    [InlineData("1\n2\n3\n", 2, "Unknown channel", "--rate", "1", "--channel", "2")]
    public void Bad_input_is_named_and_the_old_output_stays(
        string text,
        int exitCode,
        string cause,
        params string[] flags
    )
    {
        folder.Write("modes.csv", "old");

        Cli.Run(["decompose", folder.Write("x.txt", text), "--method", "emd", "-o", Output, .. flags])
            .ShouldFail(exitCode, cause);

        Assert.Equal("old", File.ReadAllText(Output));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void An_output_never_replaces_the_input()
    {
        string input = folder.Write("x.csv", "1\n2\n3\n");

        Cli.Run("decompose", input, "--rate", "1", "--method", "emd", "-o", Path.Combine(folder.Root, ".", "x.csv"))
            .ShouldFail(2, "would replace");
    }
}
