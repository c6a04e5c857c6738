using System.Text.Json.Nodes;
using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Preparing;

public class StoredPreparationTests
{
    private static readonly Preparation Steps = new()
    {
        Unit = VoltageUnit.Volt,
        Exclude = ["O1"],
        Montage = MontageKind.Bipolar,
        NotchHz = 50,
        HighPassHz = 1,
    };

    private static readonly Recipe Plain = new() { Blocks = [new(null, [Feature.Named("std")])] };

    [Fact]
    public void The_json_has_the_steps_that_are_set_and_reads_back()
    {
        const string Json = """{"unit":"V","exclude":["O1"],"montage":"bipolar","notch":50,"band":[1,null]}""";
        Assert.Equal(Json, Steps.ToJsonObject().ToJsonString());
        Assert.Equal(Steps, Preparation.FromJson(JsonNode.Parse(Json)));
        Assert.Empty(Preparation.None.ToJsonObject());
    }

    [Theory]
    [InlineData("""{ "unit": "volts", "exclude": "O1", "montage": "Bipolar", "notch": "50", "band": "1:" }""")]
    public void Values_may_be_typed_as_flags_are(string json) =>
        Assert.Equal(Steps, Preparation.FromJson(JsonNode.Parse(json)));

    [Theory]
    [InlineData("""{ "notsh": 50 }""", "notch")]
    [InlineData("""{ "unit": "kV" }""", "V, mV, uV or nV")]
    [InlineData("""{ "montage": "avarage" }""", "average")]
    [InlineData("""{ "band": [30, 1] }""", "lower edge")]
    [InlineData("""{ "band": 30 }""", "lower and an upper edge")]
    [InlineData("""{ "band": [0.0001, 30] }""", "at least 0.01")]
    [InlineData("""{ "notch": 0 }""", "at least 1")]
    [InlineData("""{ "exclude": [""] }""", "empty")]
    [InlineData("[]", "object")]
    public void A_wrong_step_of_a_recipe_is_named(string json, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Recipe.Parse($$"""{ "preparation": {{json}} }""")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Only_a_recipe_or_model_with_a_preparation_has_format_2()
    {
        Recipe prepared = Plain with { Preparation = Steps };
        string[] files =
        [
            Plain.ToJson(),
            Plain.Train(Data(Preparation.None)).ToJson(),
            prepared.ToJson(),
            prepared.Train(Data(Preparation.None)).ToJson(),
        ];
        Assert.Equal([1, 1, 2, 2], files.Select(text => (int)JsonNode.Parse(text)["format"]));
        Assert.Equal(Steps, Recipe.Parse(prepared.ToJson()).Preparation);
    }

    [Fact]
    public void A_recipe_gives_the_features_of_recordings_that_are_prepared_first_and_takes_no_step_twice()
    {
        Recipe prepared = Plain with { Preparation = Steps };
        FeatureTable expected = Plain.Extract(Data(Steps));
        Assert.Equal(["C3-P3_std", "C4-P4_std"], expected.Columns);
        Assert.All((Preparation[])[Preparation.None, new() { Unit = VoltageUnit.Volt }, Steps], done =>
            Close.OfLargest(Values(expected), Values(prepared.Extract(Data(done))), 1e-12)
        );
    }

    [Fact]
    public void A_model_remembers_how_its_recordings_were_prepared()
    {
        var model = Model.Parse(Plain.Train(Data(Steps)).ToJson());
        Assert.Equal(Steps, model.Recipe.Preparation);
        Close.OfLargest(Scores(model, Data(Steps)), Scores(model, Data(Preparation.None)), 1e-9);
    }

    [Fact]
    public void A_remembered_unit_does_not_rescale_a_file_whose_own_unit_fits()
    {
        Model model = Plain.Train(Data(Steps));
        var codes = new HashSet<string>();
        var run = new RunOptions { Threads = 1, OnDiagnostic = warning => codes.Add(warning.Code) };
        Close.OfLargest(Scores(model, Data(Steps)), Scores(model, Data(Preparation.None, "uV", 1), run), 1e-9);
        Assert.Equal([DiagnosticCodes.UnitConflict], codes);

        // Volts that a header calls millivolts are too small for EEG, so the remembered unit holds.
        Close.OfLargest(Scores(model, Data(Steps)), Scores(model, Data(Preparation.None, "mV")), 1e-9);
    }

    [Fact]
    public void A_model_warns_of_another_filter_than_it_was_trained_with()
    {
        var warnings = new List<string>();
        var run = new RunOptions { Threads = 1, OnWarning = warnings.Add };
        Plain.Train(Data(Steps)).Classify(Data(Steps with { NotchHz = 60 }), run);
        Assert.Matches("trained with .*notch 50.* has .*notch 60", warnings[0]);
    }

    [Fact]
    public void A_model_of_a_pair_forms_it_from_the_electrodes_of_a_segment()
    {
        Dataset electrodes = Data(Preparation.None, "uV", 1);
        Signal Pair(Segment segment) => Recording.FromSignals(segment.Read()).Read("C3-P4");
        var pairs = new Dataset([.. electrodes.Segments.Select(one => new Segment(one.Name, one.Label, Pair(one)))]);
        Model model = Plain.Train(pairs);
        Assert.Equal(Scores(model, pairs), Scores(model, electrodes));
    }

    private static double[] Values(FeatureTable table) => [.. table.Rows.SelectMany(row => row.Values.ToArray())];

    private static double[] Scores(Model model, Dataset data, RunOptions run = null) =>
        [.. model.Classify(data, run).Select(prediction => prediction.Probabilities[1])];

    /// <summary>Segments of two classes. By default they are in volts, and do not say so.</summary>
    private static Dataset Data(Preparation preparation, string unit = "", double scale = 1e-6) =>
        new([
            .. Enumerable
                .Range(0, 12)
                .Select(i =>
                {
                    IEnumerable<Signal> signals = "C3,P3,C4,P4,O1"
                        .Split(',')
                        .Select(
                            (label, c) => Leads.Noise(label, (10 * i) + c, size: (20 + (4 * i)) * scale, unit: unit)
                        );
                    Recording recording = Recording.FromSignals([.. signals]).Prepare(preparation);
                    return new Segment($"s{i}", i < 6 ? "calm" : "fit", recording.ReadAll());
                }),
        ]);
}
