using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

/// <summary>The flags that <c>evaluate</c> and <c>compare</c> have for a study.</summary>
public sealed class StudyCommandTests : IDisposable
{
    private static readonly string[] Quick = ["--method", "dwt", "--features", "std", "--classifier", "lda"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_changed_recipe_keeps_its_name_and_says_what_was_run()
    {
        string[] args = ["evaluate", Patients("a"), "--folds", "2", "--method", "ewt", "--features", "std"];
        const string Title = "default (changed: std of ewt:bands=2,4,8,16,30,45 at 173.61 Hz)";
        JsonNode json = Cli.Json([.. args, "--report", folder["page.html"]]);

        Assert.Equal("default", (string)json["recipe"]);
        Assert.Equal(Title, (string)json["title"]);
        Assert.Equal([2, 4, 8, 16, 30, 45], json["recipeAsRun"]["blocks"][0]["method"]["bands"].Numbers());
        Assert.StartsWith($"Recipe {Title}", Cli.Succeed(args).Out);
        Assert.Contains($"<h1>{Title} on a</h1>", File.ReadAllText(folder["page.html"]));
        Assert.Contains("Value (µV)", File.ReadAllText(folder["page.html"]));
    }

    [Fact]
    public void The_tables_hold_the_numbers_of_the_result()
    {
        string[] args =
        [
            "evaluate",
            Patients("a"),
            "--features",
            "skewness",
            "--folds",
            "patient",
            "-o",
            folder["out"],
        ];
        JsonNode json = Cli.Json(args);
        var predictions = Files.Columns(folder["out/predictions.csv"]);
        double right = predictions["label"].Zip(predictions["predicted"]).Count(row => row.First == row.Second);

        Assert.True((bool)json["grouped"]);
        Assert.Equal(["file", "label", "predicted", "fold"], predictions.Keys.Take(4));
        Assert.Equal((double)json["accuracy"], right / 24);
        Assert.Equal(4, predictions["fold"].Zip(predictions["patient"]).Distinct().Count());
        Assert.Equal(
            Files.Columns(folder["out/folds.csv"])["accuracy"],
            Files.Columns(folder["out/patients.csv"])["accuracy"]
        );
        Assert.Equal((int)json["features"], Files.Columns(folder["out/importance.csv"])["feature"].Length);
        Assert.Contains($",{json["kappa"]},{json["mcc"]},", File.ReadAllText(folder["out/summary.csv"]));
        Assert.Equal(json.ToJsonString(), Cli.Json(args).ToJsonString());
    }

    [Fact]
    public void Tables_are_not_written_where_they_would_be_taken_for_data()
    {
        string[] args = ["evaluate", Patients("a"), .. Quick, "--folds", "patient", "-o"];
        Cli.Run([.. args, folder["a/results"]]).ShouldFail(2, "lies in the data set");
        Cli.Succeed([.. args, folder["a-results"]]);
    }

    [Fact]
    public void A_file_of_another_kind_is_never_replaced()
    {
        string mine = folder.Write("out/patients.csv", "patient,age\np1,40\n");
        Cli.Run("evaluate", Patients("a"), "-o", folder["out"]).ShouldFail(2, "patients.csv", "another folder");
        Assert.Equal("patient,age\np1,40\n", File.ReadAllText(mine));
    }

    [Fact]
    public void Text_stays_text_in_spreadsheets_and_latex()
    {
        const string Name = @"=[a]\input{x}&50%_$#^~";
        var recipe = new JsonObject { ["name"] = Name + "\nend", ["classifier"] = "lda" };
        string rows = string.Concat(Enumerable.Range(0, 8).Select(i => $"@f{i},=c{i % 2},+p{i / 2},{i % 3},{i}\n"));
        string table = folder.Write("table.csv", "file,label,group,mean,std\n" + rows);
        string path = folder.Write("recipe.json", recipe.ToJsonString());
        Cli.Succeed("evaluate", table, "--recipe", path, "--folds", "patient", "-o", folder["out"]);
        string[] latex = File.ReadAllLines(folder["out/summary.tex"]);

        Assert.StartsWith("'@f0,'=c0,'=c", File.ReadAllLines(folder["out/predictions.csv"])[1]);
        Assert.StartsWith("'+p0,\"'=[a]", File.ReadAllLines(folder["out/patients.csv"])[1]);
        Assert.Contains(latex, line =>
            line.StartsWith(
                @"={[}a{]}\textbackslash{}input\{x\}\&50\%\_\$\#\textasciicircum{}\textasciitilde{} end + lda & ",
                StringComparison.Ordinal
            )
        );
        Assert.StartsWith(@"\begin{tabular}", latex.First(line => !line.StartsWith('%')));
    }

    [Fact]
    public void A_test_set_at_another_rate_gets_what_train_and_classify_give()
    {
        string[] recipe = ["--recipe", "kulkarni-emd"];
        string test = Patients("b", rateHz: 256);
        JsonNode json = Cli.Json(["evaluate", Patients("a"), .. recipe, "--test", test, "-o", folder["out"]]);
        Cli.Succeed(["train", folder["a"], .. recipe, "-o", folder["model.json"]]);
        JsonArray classified = Cli.Json("classify", test, "--model", folder["model.json"])["results"].AsArray();

        Assert.Equal(24, (int)json["trainingSegments"]);
        Assert.Equal(
            classified.Select(result => (double)result["probabilities"]["seizure"]),
            Files.Columns(folder["out/predictions.csv"])["p_seizure"].Numbers()
        );
    }

    [Fact]
    public void Each_compared_method_is_what_evaluate_gives_also_on_a_test_set()
    {
        string[] data = [Patients("a"), "--features", "std,kurtosis", "--test", Patients("b")];
        string[] methods = ["--methods", "dwt,ewt:bands=4,8,13,none", "--report", folder["page.html"]];
        JsonArray results = Cli.Json(["compare", .. data, .. methods])["results"].AsArray();
        JsonNode alone = Cli.Json(["evaluate", .. data, "--method", "ewt:bands=4,8,13"]);
        JsonNode entry = results.Single(result => (string)result["recipe"] == "ewt:bands=4,8,13");

        Assert.Equal([2, 6, 10], results.Select(result => (int)result["features"]).Order());
        Assert.All(["confusion", "auc", "accuracyLow"], key =>
            Assert.True(JsonNode.DeepEquals(alone[key], entry[key]))
        );
    }

    [Fact]
    public void The_choice_of_each_fold_is_given_and_a_flag_fixes_a_tuned_option()
    {
        string recipe = folder.Write(
            "recipe.json",
            """{ "blocks": [{ "method": "dwt", "features": ["std"] }], "tune": { "method.levels": [1, 2], "c": [1] } }"""
        );
        string[] args = ["evaluate", Patients("a"), "--recipe", recipe, "--folds", "patient"];

        Assert.Equal(4, Cli.Json(args)["tuned"].AsArray().Count(fold => fold["method.levels"] is not null));
        Assert.Equal("""{"c":1}""", Cli.Json([.. args, "--levels", "3"])["tuned"][0].ToJsonString());

        // The table of such a recipe has every form, so it can be tuned on too.
        Cli.Succeed("features", folder["a"], "--recipe", recipe, "-o", folder["table.csv"]);
        Assert.Equal(
            Cli.Json(args)["tuned"].ToJsonString(),
            Cli.Json(["evaluate", folder["table.csv"], .. args[2..]])["tuned"].ToJsonString()
        );
    }

    [Theory]
    [InlineData("--folds patient", "these data name none")]
    [InlineData("--folds patients", "a whole number or \"patient\"")]
    [InlineData("--folds 3 --test other", "--folds and --repeats do not apply")]
    public void A_design_that_cannot_be_had_is_refused(string flags, string expected) =>
        Cli.Run(["evaluate", folder.Rhythms(), "--rate", "200", .. Quick, .. flags.Split(' ')]).ShouldFail(2, expected);

    /// <summary>Four patients with three segments of each class.</summary>
    private string Patients(string name, double rateHz = 200)
    {
        for (int i = 0; i < 24; i++)
        {
            bool isSeizure = i % 2 == 1;
            Signal tone = Toy.Tone(isSeizure ? 3 : 10, 20 + i, rateHz, noise: 30, seed: i + name[0] * 100);
            string path = $"{name}/{(isSeizure ? "seizure" : "background")}/sub-{name}{i / 6}/{i}.edf";
            folder.Edf(path, new Signal(tone.Memory, rateHz) { Label = "C3", Unit = "uV" });
        }

        return folder[name];
    }
}
