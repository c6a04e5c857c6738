using System.Text.Json.Nodes;
using Ictus.Cli.Tests.Promises;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Tests;

public sealed class PreparationFlagTests : IDisposable
{
    private static readonly string[] Steps =
    [
        "--exclude",
        "O1",
        "--montage",
        "bipolar",
        "--notch",
        "50",
        "--band",
        "1:30",
    ];

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_pair_is_formed_in_every_command()
    {
        string path = temp.Edf("a.edf", Electrodes(20, seconds: 12));
        using Recording stored = EegFile.Open(path);
        double[] pair =
        [
            .. stored.Read("F7").Samples.ToArray().Zip(stored.Read("O1").Samples.ToArray(), (a, b) => a - b),
        ];

        Cli.Succeed("decompose", path, "--method", "dwt", "--channel", "F7-O1", "-o", temp["modes.csv"]);
        double[][] modes = [.. Files.Columns(temp["modes.csv"]).Values.Skip(1).Select(Files.Numbers)];
        Close.OfLargest(pair, [.. pair.Select((_, i) => modes.Sum(mode => mode[i]))], 1e-9);

        Cli.Succeed("features", path, "--features", "mean", "--window", "6", "--channel", "F7-O1", "-o", temp["t.csv"]);
        Close.OfLargest(
            [pair[..1200].Average(), pair[1200..].Average()],
            Files.Columns(temp["t.csv"])["mean"].Numbers(),
            1e-9
        );

        JsonNode searched = Cli.Json("detect", path, "--channel", "F7-O1,T3-T5")["recordings"][0]["channels"];
        Assert.Equal("""["T7-P7","F7-O1"]""", searched.ToJsonString());
    }

    [Fact]
    public void Flags_and_a_recipe_prepare_the_recording_alike_before_it_is_cut()
    {
        string path = temp.Edf("a.edf", Electrodes(20, seconds: 12));
        string recipe = temp.Write(
            "recipe.json",
            """
            { "preparation": { "exclude": ["O1"], "montage": "bipolar", "notch": 50, "band": [1, 30] },
              "blocks": [{ "features": ["std"] }] }
            """
        );
        Cli.Succeed(["features", path, "--window", "2", "--features", "std", .. Steps, "-o", temp["flags.csv"]]);
        Cli.Succeed("features", path, "--window", "2", "--recipe", recipe, "-o", temp["recipe.csv"]);
        Assert.Equal(["F7-T7_std", "T7-P7_std"], Files.Columns(temp["flags.csv"]).Keys.TakeLast(2));
        Assert.Equal(File.ReadAllText(temp["flags.csv"]), File.ReadAllText(temp["recipe.csv"]));
    }

    [Fact]
    public void A_model_classifies_without_the_flags_that_it_was_trained_with()
    {
        for (int i = 0; i < 6; i++)
        {
            temp.Edf($"set/{(i < 3 ? "calm" : "fit")}/{i}.edf", Electrodes(20 + (9 * i)));
        }

        string model = temp["model.json"];
        Cli.Succeed([
            "train",
            temp["set"],
            "--window",
            "2",
            "--features",
            "std",
            "--method",
            "ewt",
            .. Steps,
            "-o",
            model,
        ]);
        string[] classify = ["classify", temp["set"], "--window", "2", "--model", model];
        Assert.Equal(Cli.Json([.. classify, .. Steps]).ToJsonString(), Cli.Json(classify).ToJsonString());
        Cli.Run([.. classify, "--band", "4:8"]).ShouldFail(0, "was trained with");
    }

    [Fact]
    public void A_stored_model_of_format_2_keeps_its_preparation()
    {
        var model = Model.Parse(File.ReadAllText(Promised.File("format-2/model-prepared.json")));
        var expected = new Preparation
        {
            Unit = VoltageUnit.Microvolt,
            Exclude = ["O1"],
            Montage = MontageKind.Bipolar,
            NotchHz = 50,
            HighPassHz = 1,
            LowPassHz = 30,
        };
        Assert.Equal(expected, model.Recipe.Preparation);

        // A strong hum would make the calm segment look like the other class, if the filters were lost.
        Signal[] calm =
        [
            .. Electrodes(20).Select((one, c) => one.WithSamples(Toy.Tone(50, 200 * c, noise: 20, seed: c).Memory)),
        ];
        var segments = new Dataset([new Segment("a", "", calm), new Segment("b", "", Electrodes(200))]);
        Assert.Equal(["calm", "fit"], model.Classify(segments).Select(prediction => prediction.Label));
    }

    [Theory]
    [InlineData(2, "--unit", "kV", "V, mV, uV or nV")]
    [InlineData(2, "--montage", "bipolr", "\"bipolar\"")]
    [InlineData(2, "--band", "30", "\"0.5:40\"")]
    [InlineData(2, "--band", "30:1", "lower edge")]
    [InlineData(2, "--notch", "fifty", "a number")]
    [InlineData(2, "--exclude", "T77", "\"T7\"")]
    [InlineData(1, "--exclude", "F7,T7,P7,O1", "none of its EEG")]
    [InlineData(1, "--band", "150:", "holds nothing above")]
    public void A_wrong_step_is_named(int exitCode, string flag, string value, string words) =>
        Cli.Run("features", temp.Edf("a.edf", Electrodes(20)), "--features", "std", flag, value)
            .ShouldFail(exitCode, flag, words);

    [Fact]
    public void Each_output_replaces_its_own_kind_and_no_other()
    {
        string recording = temp.Edf("a.edf", Electrodes(20));
        string set = temp.Rhythms();
        Cli.Succeed("train", set, "--rate", "200", "--features", "std", "--method", "ewt", "-o", temp["m.json"]);
        (FileKind Kind, string Name, string[] Command)[] outputs =
        [
            (FileKind.Events, "events.tsv", ["detect", recording]),
            (FileKind.Modes, "modes.tsv", ["decompose", recording, "--method", "dwt"]),
            (FileKind.FeatureTable, "features.tsv", ["features", recording, "--features", "std"]),
            (
                FileKind.Predictions,
                "labels.tsv",
                ["classify", $"{set}/fit", "--rate", "200", "--model", temp["m.json"]]
            ),
            (FileKind.Recipe, "recipe.tsv", ["recipes", "default"]),
            (FileKind.Model, "model.tsv", ["train", set, "--rate", "200", "--features", "std", "--method", "ewt"]),
        ];
        Array.ForEach(outputs, output => Cli.Succeed([.. output.Command, "-o", temp[output.Name]]));
        Assert.Equal(outputs.Select(output => output.Kind), outputs.Select(output => FileKinds.Of(temp[output.Name])));

        string samples = temp.Text("samples.tsv", Toy.Tone(3));
        foreach ((_, string own, string[] command) in outputs)
        {
            Cli.Succeed([.. command, "-o", temp[own]]);
            IEnumerable<string> others = outputs.Where(other => other.Name != own).Select(other => temp[other.Name]);
            Assert.All(others.Append(samples), other =>
                Cli.Run([.. command, "-o", other]).ShouldFail(2, "would replace")
            );
        }
    }

    [Fact]
    public void Modes_replace_modes_but_not_a_recording_of_the_same_format()
    {
        string[] decompose = ["decompose", temp.Edf("a.edf", Electrodes(20)), "--method", "dwt", "-o"];
        Assert.All(["m.edf", "m.edf", "m.npy", "m.npy"], name => Cli.Succeed([.. decompose, temp[name]]));
        Cli.Run([.. decompose, temp.Edf("b.edf", Electrodes(30))]).ShouldFail(2, "would replace");
    }

    private static Signal[] Electrodes(double size, double seconds = 4) =>
        [
            .. "F7,T7,P7,O1"
                .Split(',')
                .Select((label, c) => Toy.Tone(0, 0, 200, seconds, label, size, seed: c + (int)size)),
        ];
}
