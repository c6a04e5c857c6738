using System.IO.Compression;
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
    public void Without_data_it_points_to_the_files_of_the_paper() =>
        Cli.Run("reproduce", "fasil").ShouldFail(2, "Data_F_50.zip and Data_N_50.zip", "doi:10.34810/data502");

    [Fact]
    public void The_two_zips_of_fasil_are_taken_as_downloaded_or_in_a_folder()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["zips"]);
        foreach (char set in "FN")
        {
            for (int i = 0; i < 2; i++)
            {
                double[] noise = Toy.Tone(9, rateHz: 512, noise: set, seed: set + i).Samples.ToArray();
                IEnumerable<string> lines = noise
                    .Chunk(2)
                    .Select(pair => FormattableString.Invariant($"{pair[0]}, {pair[1]}"));
                folder.Write($"{set}/Data_{set}_Ind000{i}.txt", string.Join('\n', lines));
            }

            ZipFile.CreateFromDirectory(folder[$"{set}"], folder[$"zips/Data_{set}_50.zip"]);
        }

        string Rows(params string[] data) =>
            Cli.Json(["reproduce", "fasil", .. data, "--rate", "512"])["rows"].ToJsonString();
        string ofZips = Rows(folder["zips/Data_F_50.zip"], folder["zips/Data_N_50.zip"]);

        Assert.Contains("4 pairs (2 N, 2 F)", ofZips);
        Assert.Equal(ofZips, Rows(folder["zips"]));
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
