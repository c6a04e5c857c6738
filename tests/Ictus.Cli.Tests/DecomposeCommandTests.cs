using System.Text.Json.Nodes;
using Ictus.Decomposition;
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
    [InlineData("iceemdan", "--trials", "4")]
    [InlineData("tqwt", "--q", "2", "--redundancy", "4", "--levels", "5")]
    [InlineData("wpd", "--wavelet", "sym5", "--levels", "3")]
    [InlineData("mvmd", "--modes", "2")]
    [InlineData("memd", "--noise-channels", "2", "--directions", "16")]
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

    [Fact]
    public void Mvmd_gives_all_channels_the_same_centres()
    {
        string edf = folder.Edf("x.edf", Labelled("C3", Toy.Tone(5, 50)), Labelled("C4", Toy.Tone(40, 50)));

        JsonNode modes = Cli.Json("decompose", edf, "--method", "mvmd", "--modes", "2")["modes"];

        Close.OfLargest([5, 40, 5, 40], [.. modes.AsArray().Select(mode => (double)mode["centreHz"])], 0.01);
        Close.OfLargest([1, 0, 0, 1], [.. modes.AsArray().Select(mode => (double)mode["energyShare"])], 0.03);
    }

    [Fact]
    public void A_pair_that_is_not_stored_is_formed_and_decomposed()
    {
        Signal tone = Toy.Tone(5, 50);
        string edf = folder.Edf("x.edf", Labelled("F7", tone), Labelled("T7", Toy.Tone(5, 20)));

        Cli.Succeed("decompose", edf, "--channel", "F7-T7", "--method", "ewt", "--bands", "30", "-o", Output);

        var columns = Files.Columns(Output);
        double[] sum = [.. columns["band1"].Numbers().Zip(columns["residue"].Numbers(), (a, b) => a + b)];
        Close.OfLargest(Toy.Tone(5, 30).Samples, sum, 1e-3);
    }

    [Fact]
    public void Channels_at_two_rates_cannot_be_taken_together()
    {
        string edf = folder.Edf("x.edf", Toy.Ramp(40, 20, "C3"), Toy.Ramp(20, 10, "C4"));

        Cli.Run("decompose", edf, "--method", "memd")
            .ShouldFail(1, "one rate", "C4 has 20 samples at 10 Hz", "--channel");
    }

    [Fact]
    public void Vmd_says_whether_it_converged()
    {
        string[] command =
        [
            "decompose",
            folder.Text("x.txt", Toy.Tone(7)),
            "--rate",
            "200",
            "--method",
            "vmd",
            "--modes",
            "1",
        ];

        JsonNode settled = Cli.Json(command);
        JsonNode cutShort = Cli.Json([.. command, "--iterations", "2"]);

        Assert.True((bool)settled["converged"]);
        Assert.InRange((int)settled["iterations"], 3, 100);
        Assert.Equal((2, false), ((int)cutShort["iterations"], (bool)cutShort["converged"]));
    }

    [Fact]
    public void The_hilbert_spectrum_of_a_tone_lies_at_its_frequency_and_sums_to_the_marginal()
    {
        string input = folder.Text("x.txt", Toy.Tone(20.25, 3));

        Cli.Succeed(
            "decompose",
            input,
            "--rate",
            "200",
            "--method",
            "emd",
            "--hilbert",
            folder["h.csv"],
            "--marginal",
            folder["m.csv"],
            "--hilbert-top",
            "60"
        );

        var cells = Files.Columns(folder["h.csv"]);
        var marginal = Files.Columns(folder["m.csv"]);
        double[] energies = marginal["energy"].Numbers();
        Assert.Equal(["channel", "time", "frequency", "energy"], cells.Keys);
        Assert.Equal(20.25, marginal["frequency"].Numbers()[Array.IndexOf(energies, energies.Max())]);
        Close.Relative(energies.Sum(), cells["energy"].Numbers().Sum(), 1e-12);
        Close.Relative(9.0 * Toy.Tone(1).Length, energies.Sum(), 0.05);
    }

    [Fact]
    public void An_array_of_modes_needs_no_rate()
    {
        Signal signal = Toy.Tone(7, 50, noise: 10);

        Cli.Succeed("decompose", folder.Text("x.txt", signal), "--method", "vmd", "-o", folder["modes.npy"]);

        using Recording written = EegFile.Open(folder["modes.npy"]);
        Close.OfLargest(new Vmd().Decompose(signal)[0].Samples, written.ReadAll()[0].Samples, 1e-9);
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
    [InlineData("1\n2\n3\n", 2, "--noise-channels is an option of memd", "--rate", "1", "--noise-channels", "2")]
    [InlineData("1\n2\n3\n", 2, "needs --hilbert", "--rate", "1", "--hilbert-top", "2")]
    [InlineData("1\n2\n3\n", 2, "does not write", "--rate", "1", "--hilbert", "spectrum.edf")]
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

    private static Signal Labelled(string label, Signal signal) => signal.WithSamples(signal.Memory, label);
}
