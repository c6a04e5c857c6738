namespace Ictus.Cli.Tests;

public sealed class ReportFlagsTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("--plot", "figure.png", "must end in .svg")]
    [InlineData("--report", "page.pdf", "must end in .html")]
    [InlineData("--report", "signal.html", "would replace")]
    [InlineData("--plot", "", "not a folder")]
    public void A_wrong_path_is_refused_before_anything_is_written(string flag, string name, string message)
    {
        string input = Signal("signal.html");
        Cli.Run("decompose", input, "--rate", "100", "--method", "emd", "-o", folder["modes.csv"], flag, folder[name])
            .ShouldFail(2, message);
        Assert.Equal([input], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void The_same_command_writes_the_same_page_and_keeps_its_json_clean()
    {
        string[] command =
        [
            "decompose",
            Signal("signal.txt"),
            "--rate",
            "100",
            "--method",
            "eemd",
            "--trials",
            "4",
            "--report",
            folder["page.html"],
            "--plot",
            folder["figure.svg"],
        ];
        Assert.Equal("eemd", (string)Cli.Json(command)["method"]);
        string page = File.ReadAllText(folder["page.html"]);
        string figure = File.ReadAllText(folder["figure.svg"]);
        Cli.Json(command);
        Assert.Equal((page, figure), (File.ReadAllText(folder["page.html"]), File.ReadAllText(folder["figure.svg"])));
    }

    public void Dispose() => folder.Dispose();

    private string Signal(string name) =>
        folder.Write(name, string.Join('\n', Enumerable.Range(0, 300).Select(i => i * i % 37)));
}
