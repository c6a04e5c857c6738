using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

/// <summary>Training, validating and storing detectors of format 2.</summary>
public class Format2Tests
{
    private static readonly AnnotatedRecording[] Patients =
    [
        .. Enumerable.Range(1, 4).Select(seed => Annotated($"p{seed}", seed, SeizureTime)),
    ];

    private static readonly DetectorRecipe Quick = DetectorRecipe.FromJson(SmallDetector.Format2("features"));

    private static readonly Lazy<Detector> Trained = new(() => Detector.Train(Patients, Quick));

    [Theory]
    [InlineData("network")]
    [InlineData("rhythms")]
    [InlineData("features")]
    public void Each_scorer_learns_to_find_a_new_seizure_and_gives_the_same_bits_read_back_or_live(string scorer)
    {
        JsonObject json = SmallDetector.Format2(scorer);
        json["folds"] = 0;
        json["smoothing"] = 3;
        var detector = Detector.Train(Patients, DetectorRecipe.FromJson(json));
        Detections found = detector.Detect(Annotated("new", 9, SeizureTime).Open());
        found.ShouldBe(SeizureTime);

        var read = Detector.Parse(detector.ToJson());
        Assert.Equal(detector.ToJson(), read.ToJson());
        read.Detect(Annotated("new", 9, SeizureTime).Open()).ShouldEqual(found);

        // A file of several blocks is scored while its channels are measured, and live data afterwards.
        IReadOnlyList<Signal> signals = SyntheticEeg.Generate(400, SeizureTime);
        using var recording = Recording.FromSignals(signals);
        LiveDetection live = detector.Start(recording.Channels);
        live.Push([.. signals.Select(signal => signal.Samples.ToArray())]);
        detector.Detect(recording, run: new RunOptions { Threads = 4 }).ShouldEqual(live.Finish());
    }

    [Theory]
    [InlineData("detector-vmd")]
    [InlineData("detector-emd")]
    public void The_recipes_of_the_papers_methods_train_on_one_patient(string name)
    {
        JsonObject json = DetectorRecipe.Named(name).ToJsonObject();
        json["folds"] = 2;
        json["scorers"][0]["copies"] = 30;
        json["scorers"][0]["classifier"] = JsonNode.Parse(
            """{ "name": "boosting", "trees": 30, "depth": 2, "rate": 0.3 }"""
        );
        var detector = Detector.Train(
            [.. Patients.Select(one => one with { Patient = "anna" })],
            DetectorRecipe.FromJson(json)
        );
        Assert.NotNull(detector.Curve);
        detector.Detect(Annotated("anna", 9, SeizureTime).Open()).ShouldBe(SeizureTime);
    }

    [Fact]
    public void A_model_depends_on_the_seed_but_not_on_threads_or_the_order_of_recordings()
    {
        JsonObject json = SmallDetector.Format2("network", "features");
        json["folds"] = 2;
        json["scorers"][0]["batches"] = 5;
        var recipe = DetectorRecipe.FromJson(json);
        string model = Detector.Train(Patients, recipe, new RunOptions { Threads = 1 }).ToJson();
        Assert.Equal(model, Detector.Train([.. Patients.Reverse()], recipe, new RunOptions { Threads = 3 }).ToJson());
        Assert.NotEqual(model, Detector.Train(Patients, recipe, new RunOptions { Seed = 1 }).ToJson());
    }

    [Fact]
    public void A_left_out_fold_affects_neither_the_model_nor_the_threshold_that_judge_it()
    {
        AnnotatedRecording mislabelled = Patients[3] with { Seizures = [new Seizure(2, 10)] };
        PatientResult honest = DetectorValidation.InFolds(Patients, 4, Quick).Patients[3];
        PatientResult misled = DetectorValidation.InFolds([.. Patients[..3], mislabelled], 4, Quick).Patients[3];
        Assert.Equal((1, 0), (honest.Scores.SeizuresFound, misled.Scores.SeizuresFound));
        Assert.Equal(honest.Threshold, misled.Threshold);
        Assert.Equal(
            honest.Scores.BySample.TruePositives + honest.Scores.BySample.FalsePositives,
            misled.Scores.BySample.FalsePositives
        );
    }

    [Fact]
    public void Validation_counts_an_unmarked_seizure_as_a_false_alarm_of_its_source()
    {
        AnnotatedRecording unmarked = Annotated("q", 7, SeizureTime) with { Seizures = [], Source = "ward" };
        JsonObject json = SmallDetector.Format2("features");
        json["folds"] = 0;
        var result = DetectorValidation.BySource([.. Patients, unmarked], DetectorRecipe.FromJson(json));
        SourceResult source = Assert.Single(result.Sources);
        Assert.Equal(new SourceResult("ward", 1, 0, 0, new AlarmRate(1, 130 / 3600.0)), source);
    }

    [Fact]
    public void The_events_at_any_threshold_are_those_of_a_search_with_it()
    {
        var scored = new ScoredRecording(Patients[0], Trained.Value, RunOptions.Default);
        Assert.All(new[] { 0.01, 0.1, 0.6, 0.99 }, threshold =>
            Assert.Equal(
                Trained
                    .Value.Detect(Patients[0].Open(), new DetectOptions { Threshold = threshold })
                    .Select(one => one.Interval),
                scored.EventsAt(threshold)
            )
        );
    }

    [Fact]
    public void A_model_remembers_its_preparation_and_applies_it()
    {
        JsonObject json = SmallDetector.Format2("features");
        json["folds"] = 0;
        json["preparation"] = JsonNode.Parse("""{ "exclude": ["P7"], "notch": 20 }""");
        var detector = Detector.Parse(Detector.Train(Patients, DetectorRecipe.FromJson(json)).ToJson());
        Assert.Equal(new Preparation { Exclude = ["P7"], NotchHz = 20 }, detector.Preparation);
        Assert.Equal(["F7-T7"], detector.Detect(Patients[0].Open()).Channels);
        Assert.Equal(
            DiagnosticCodes.PreparationDiffers,
            Assert.Single(detector.StartMicrovolts(["F7-T7"], 100).Diagnostics).Code
        );
    }

    [Fact]
    public void The_time_after_a_bare_onset_is_no_background_and_a_rejected_event_always_is()
    {
        AnnotatedRecording hour = new("a", "a", [new Seizure(2000, 0)], () =>
            Recording.FromSignals([Toy.Tone(10, 30, 64, 3600, "C3-P3", noise: 5)])
        )
        {
            HardBackground = [new Interval(1000, 1010)],
        };
        double BackgroundSeconds(double wanted) =>
            ClipReader
                .Read([hour], Quick.Input, wanted, new Rng(0), RunOptions.Default)
                .SelectMany(clip => clip.Background)
                .Sum(time => time.DurationSeconds);

        Assert.InRange(BackgroundSeconds(3600), 1990, 2000);
        Assert.InRange(BackgroundSeconds(0), 180, 520);
    }

    [Fact]
    public void Too_little_background_gives_a_warning_and_no_low_threshold()
    {
        var warnings = new List<Diagnostic>();
        var detector = Detector.Train(Patients[..2], Quick, new RunOptions { OnDiagnostic = warnings.Add });
        Assert.Equal(DiagnosticCodes.ThresholdNotValidated, Assert.Single(warnings).Code);
        Assert.InRange(detector.Threshold, 0.5, 1);
    }

    [Fact]
    public void A_rate_of_false_alarms_needs_a_curve_and_no_threshold_beside_it()
    {
        var rate = new DetectOptions { FalseAlarmsPerDay = 2 };
        Assert.Equal(
            DiagnosticCodes.NoCurve,
            Assert.Throws<OptionException>(() => Detector.Named("detector-1").ThresholdFor(rate)).Diagnostic.Code
        );
        Assert.Throws<OptionException>(() => Trained.Value.ThresholdFor(rate with { Threshold = 0.5 }));
        Assert.Throws<OptionException>(() => Trained.Value.ThresholdFor(new DetectOptions { FalseAlarmsPerDay = -1 }));
    }

    [Fact]
    public void A_model_whose_recipe_was_edited_to_other_columns_is_refused()
    {
        JsonNode model = JsonNode.Parse(Trained.Value.ToJson());
        model["recipe"]["scorers"][0]["blocks"][0]["features"][0] = "kurtosis";
        Assert.Contains(
            "train again",
            Assert.Throws<InputException>(() => Detector.Parse(model.ToJsonString())).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("network", "name", "\"netwrk\"", "Did you mean \"network\"")]
    [InlineData("network", "widths", "[]", "multiple of 16")]
    [InlineData("network", "headWidth", "20", "multiple of 16")]
    [InlineData("network", "headTaps", "[4]", "odd numbers")]
    [InlineData("network", "weight", "0", "weight")]
    [InlineData("features", "blocks", "[{\"features\":[\"kurtosys\"]}]", "Did you mean \"kurtosis\"")]
    [InlineData("features", "blocks", "[]", "blocks")]
    public void A_wrong_scorer_is_a_clear_error(string scorer, string key, string value, string words)
    {
        JsonObject json = SmallDetector.Format2(scorer);
        json["scorers"][0][key] = JsonNode.Parse(value);
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => DetectorRecipe.Parse(json.ToJsonString())).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_built_in_recipe_takes_the_edits_that_a_program_made_to_that_of_the_first_release()
    {
        JsonObject json = DetectorRecipe.BuiltIn.ToJsonObject();
        foreach ((string key, JsonNode value) in SmallDetector.Recipe().Where(pair => pair.Key != "format"))
        {
            json[key] = value.DeepClone();
        }

        var scorers = (EnsembleRecipe)DetectorRecipe.Parse(json.ToJsonString()).Scorer;
        Assert.Equal(24, scorers.Members.OfType<RhythmsRecipe>().Single().Copies);
        Assert.Equal(7, scorers.Members.OfType<NetworkRecipe>().First().Widths.Length);
    }

    [Fact]
    public void Another_classifier_replaces_that_of_every_scorer_that_has_one()
    {
        JsonNode scorers = DetectorRecipe
            .FromJson(SmallDetector.Format2("network", "features"))
            .WithClassifier(new Knn())
            .ToJsonObject()["scorers"];
        Assert.Equal("knn", (string)scorers[1]["classifier"]["name"]);
        Assert.Throws<OptionException>(() =>
            DetectorRecipe.FromJson(SmallDetector.Format2("network")).WithClassifier(new Knn())
        );
    }
}
