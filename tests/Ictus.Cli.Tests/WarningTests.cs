using System.Text;
using Ictus.Cli.Shell;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

/// <summary>How the command warns, and what it does when it cannot print.</summary>
public sealed class WarningTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_warning_about_many_files_is_one_line_with_a_count_and_json_has_them_all()
    {
        string[] command = ["features", Leaking(), "--features", "std"];

        string line = Assert.Single(Cli.Succeed(command).Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));

        Assert.All(["--channel", "holds for 12 files", "0.csv", "and 9 more"], words => Assert.Contains(words, line));
        Assert.Equal(12, Cli.Json(command)["warnings"].AsArray().Count);
    }

    [Fact]
    public void A_column_of_labels_gives_no_feature() =>
        Assert.Equal(
            ["std"],
            Cli.Json("features", Leaking(), "--features", "std")["columns"].AsArray().Select(c => (string)c)
        );

    [Theory]
    [InlineData("--channel", "C3")]
    [InlineData("--label-column", "crise")]
    public void Strict_refuses_a_guess_until_a_flag_settles_it(string flag, string value)
    {
        string[] command = ["evaluate", Leaking(), "--rate", "200", "--features", "std", "--folds", "2", "--strict"];

        Cli.Run([.. command, "--quiet"]).ShouldFail(1, "\"crise\"", "--strict");
        Cli.Succeed([.. command, flag, value]);
    }

    [Fact]
    public void Strict_lets_a_warning_pass_that_is_not_about_a_guess() =>
        Assert.Contains(
            "warning: ",
            Cli.Succeed("info", temp.Write("a.csv", "Night 2\nCz\n1.5\n2\n"), "--strict").Error
        );

    [Fact]
    public void The_flags_for_folders_settle_classes_and_patients()
    {
        foreach ((int i, string folder) in "anna/open anna/closed bob/open bob/closed".Split(' ').Index())
        {
            temp.Text($"set/{folder}/a.txt", Toy.Ramp(10 + i, 10));
        }

        string[] command = ["features", temp["set"], "--features", "mean", "--strict", "-o", temp["t.csv"]];

        Cli.Run(command).ShouldFail(1, "--class-level N", "--patient-level N");
        Cli.Succeed([.. command, "--class-level", "1", "--patient-level", "2"]);
        Assert.Equal(["closed", "open", "closed", "open"], Files.Columns(temp["t.csv"])["group"]);
        Cli.Run([.. command, "--patient-level", "0"]).ShouldFail(2, "--patient-level");
    }

    [Theory]
    [InlineData("cp1251")]
    [InlineData("Windows_1251")]
    [InlineData("1251")]
    public void An_encoding_goes_by_any_of_its_names(string name)
    {
        string path = temp.Write(
            "a.csv",
            CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("Лоб\n1.5\n2\n")
        );

        Assert.Equal("Лоб", (string)Cli.Json("info", path, "--encoding", name)["channels"][0]["label"]);
        Cli.Run("info", path, "--encoding", name + "x").ShouldFail(2, "Unknown encoding");
    }

    [Theory]
    [InlineData("--method", "svmd", "\"svmd\" is not implemented")]
    [InlineData("--method", "vmdd", "Did you mean \"vmd\"")]
    [InlineData("--classifier", "CNN", "\"CNN\" is not implemented")]
    [InlineData("--features", "spectral_flux", "is not implemented")]
    [InlineData("--features", "linelength", "Did you mean \"line_length\"")]
    public void A_misspelt_name_gets_the_nearest_and_an_absent_method_does_not(string flag, string name, string words)
    {
        Cli result = Cli.Run("evaluate", temp.Rhythms(), flag, name);

        result.ShouldFail(2, words);
        Assert.Equal(words.StartsWith("Did", StringComparison.Ordinal), result.Error.Contains("Did you mean"));
    }

    [Fact]
    public void A_full_disk_under_either_stream_gives_exit_code_1_and_the_file_is_still_written()
    {
        string[] command = ["features", Leaking(), "--features", "std", "-o", temp["t.csv"]];
        using var said = new StringWriter();
        using var full = new FullDisk();

        Assert.Equal(1, App.Run(command, new Terminal(full, said)));
        Assert.Contains("error: Standard output could not be written: No space left on device.", said.ToString());
        File.Delete(temp["t.csv"]);
        Assert.Equal(1, App.Run(command, new Terminal(said, full)));
        Assert.Equal(12, Files.Columns(temp["t.csv"])["std"].Length);
    }

    // Noise, with the class in a column beside it.
    private string Leaking()
    {
        for (int i = 0; i < 12; i++)
        {
            Signal noise = Toy.Tone(10, 0, noise: 20, seed: i);
            IEnumerable<string> rows = noise
                .Samples.ToArray()
                .Select(x => FormattableString.Invariant($"{x:F2},{i % 2}"));
            temp.Write($"set/{(i % 2 == 0 ? "rest" : "seizure")}/{i}.csv", $"C3,crise\n{string.Join('\n', rows)}\n");
        }

        return temp["set"];
    }

    private sealed class FullDisk : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
