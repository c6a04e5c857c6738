using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests;

public class ReproduceCommandTests
{
    [SharedFact]
    public void Each_row_has_the_published_and_the_measured_value()
    {
        string file = Shared.Data("bonn/S/S001.txt");
        JsonNode json = Cli.Json("reproduce", "khaleelulla", file);
        JsonNode row = json["rows"].AsArray().Single(row => (string)row["name"] == "S001: kurtosis, mode1");

        Assert.Equal("khaleelulla", (string)json["paper"]);
        Assert.Equal(491.4882, (double)row["published"]);
        Assert.InRange((double)row["measured"], 1, 5);
        Assert.Contains("spectral centroid", (string)row["note"]);
        Assert.Matches(@"std +189\.6\d+ \(189\.606\)", Cli.Succeed("reproduce", "khaleelulla", file).Out);
    }

    [Fact]
    public void A_misspelt_paper_is_named_before_the_data_are_opened() =>
        Cli.Run("reproduce", "akbary", "nowhere").ShouldFail(2, "Did you mean \"akbari\"");

    [Fact]
    public void Other_data_than_the_papers_are_refused()
    {
        using var folder = new TempFolder();
        Cli.Run("reproduce", "akbari", folder.Rhythms(), "--rate", "200")
            .ShouldFail(1, "needs the Bonn sets N, F and S", "calm, fit", "use compare or evaluate");
    }
}
