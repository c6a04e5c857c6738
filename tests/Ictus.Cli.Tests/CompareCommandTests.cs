using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_result_is_what_evaluate_gives_with_an_interval_and_a_test()
    {
        string[] data = [folder.Rhythms(), "--rate", "200", "--folds", "3", "--seed", "5", "--classes", "calm,fit"];
        JsonArray results = Cli.Json([
                "compare",
                .. data,
                "--recipes",
                "kulkarni-emd,akbari-ewt",
                "--classifiers",
                "knn:k=1,tree",
            ])["results"]
            .AsArray();
        JsonNode entry = results.Single(result => (string)result["name"] == "akbari-ewt + tree");

        Assert.Equal(4, results.Count);
        Assert.All(Cli.Json(["evaluate", .. data, "--recipe", "akbari-ewt", "--classifier", "tree"]).AsObject(), pair =>
            Assert.True(JsonNode.DeepEquals(pair.Value, entry[pair.Key]), pair.Key)
        );
        Assert.InRange((double)entry["accuracy"], (double)entry["accuracyLow"], (double)entry["accuracyHigh"]);
        Assert.Null(results[0]["p"]);
        Assert.InRange((double)results[1]["p"], 0, 1);
    }

    [Fact]
    public void An_edited_copy_of_a_recipe_is_named_by_its_path()
    {
        string copy = folder.Write("mine.json", Cli.Succeed("recipes", "kulkarni-emd").Out);
        string text = Cli.Succeed(
            "compare",
            folder.Rhythms(),
            "--rate",
            "200",
            "--folds",
            "3",
            "--recipes",
            $"kulkarni-emd,{copy}"
        ).Out;
        Assert.All(["kulkarni-emd + svm", "mine.json + svm", "95% interval"], words => Assert.Contains(words, text));
    }

    [Fact]
    public void A_table_alone_is_given_to_every_classifier()
    {
        string table = folder.Write(
            "table.csv",
            "file,label,size,tone\n"
                + string.Concat(Enumerable.Range(0, 12).Select(i => $"f{i},{(i < 6 ? "a" : "b")},{i},{i % 3}\n"))
        );
        Assert.Equal(
            ["boosting", "forest", "knn", "lda", "logistic", "lssvm", "network", "svm", "tree"],
            Cli.Json("compare", table, "--folds", "2")["results"]
                .AsArray()
                .Select(result => (string)result["classifier"])
                .Order()
        );
    }

    [Theory]
    [InlineData("--recipes", "akbari-ewd", "Did you mean \"akbari-ewt\"")]
    [InlineData("--classifiers", "svm,nn", "Did you mean \"knn\"")]
    [InlineData("--folds", "13", "more than class calm has members (12)")]
    public void A_wrong_flag_is_refused_with_the_cause(string flag, string value, string expected) =>
        Cli.Run("compare", folder.Rhythms(), "--rate", "200", flag, value).ShouldFail(2, expected);
}
