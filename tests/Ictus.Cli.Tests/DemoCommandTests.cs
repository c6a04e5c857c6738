using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests;

public sealed class DemoCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void The_demo_says_that_it_is_synthetic_and_finds_its_seizure_and_nothing_else()
    {
        string said = Cli.Succeed("demo", "-o", temp["out"]).Out;
        Assert.All(["synthetic", "not a medical device", Path.Combine(temp["out"], "review.html")], words =>
            Assert.Contains(words, said, StringComparison.Ordinal)
        );
        Assert.True(File.Exists(temp["out/review.html"]));
        Assert.Matches(@"\n  ictus review \S+synthetic_eeg\.edf --events \S+detections\s*$", said);

        JsonNode score = Cli.Json("score", temp["out/synthetic_events.tsv"], temp["out/detected_events.tsv"]);
        Assert.Equal((1, 1, 0), ((int)score["seizures"], (int)score["seizuresFound"], (int)score["event"]["fp"]));
        Assert.InRange((double)score["sample"]["f1"], 0.8, 1);
    }
}
