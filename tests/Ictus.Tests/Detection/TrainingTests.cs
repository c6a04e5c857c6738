using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Signals;
using static Ictus.Tests.Detection.Scalp;

namespace Ictus.Tests.Detection;

/// <summary>Training and storing detectors of format 1.</summary>
public class TrainingTests
{
    private static readonly DetectorRecipe Small = DetectorRecipe.FromJson(SmallDetector.Recipe());
    private static readonly AnnotatedRecording[] Patients =
    [
        .. Enumerable.Range(1, 3).Select(seed => Annotated($"p{seed}", seed, SeizureTime)),
    ];
    private static readonly Detector Trained = Detector.Train(Patients, Small, new RunOptions { Threads = 1 });

    [Fact]
    public void An_edited_recipe_trains_a_detector_that_finds_a_new_seizure() =>
        Trained.Detect(Annotated("new", 9, SeizureTime).Open()).ShouldBe(SeizureTime);

    [Fact]
    public void The_model_depends_on_the_seed_but_not_on_threads_or_the_order_of_recordings()
    {
        Assert.Equal(
            Trained.ToJson(),
            Detector.Train([.. Patients.Reverse()], Small, new RunOptions { Threads = 3 }).ToJson()
        );
        Assert.NotEqual(Trained.ToJson(), Detector.Train(Patients, Small, new RunOptions { Seed = 1 }).ToJson());
    }

    [Fact]
    public void A_model_reads_back_to_the_same_text_and_scores()
    {
        var read = Detector.Parse(Trained.ToJson());
        Assert.Equal(Trained.ToJson(), read.ToJson());
        read.Detect(Patients[0].Open()).ShouldEqual(Trained.Detect(Patients[0].Open()));
    }

    [Fact]
    public void One_recording_trains_with_a_warning_that_nothing_could_be_left_out()
    {
        var warnings = new List<string>();
        var detector = Detector.Train([Patients[0]], Small, new RunOptions { OnWarning = warnings.Add });
        Assert.Equal(0.5, detector.Threshold);
        Assert.Contains("too little EEG", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Training_needs_seizures_and_background()
    {
        Assert.Contains(
            "needs seizures",
            Assert.Throws<InputException>(() => Detector.Train([], Small)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "needs seizures",
            Assert.Throws<InputException>(() => Detector.Train([Annotated("a", 1, null)], Small)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "needs background",
            Assert
                .Throws<InputException>(() => Detector.Train([Annotated("a", 1, new Interval(0, 130))], Small))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_left_out_patient_has_no_say_in_the_model_or_the_threshold_that_judge_it()
    {
        AnnotatedRecording mislabelled = Patients[2] with { Seizures = [new Seizure(10, 40)] };
        PatientResult honest = DetectorValidation.Run(Patients, Small).Patients[2],
            misled = DetectorValidation.Run([.. Patients[..2], mislabelled], Small).Patients[2];
        Assert.Equal((1, 0), (honest.Scores.SeizuresFound, misled.Scores.SeizuresFound));
        Assert.InRange(honest.Auc, 0.95, 1);
        Assert.Equal(honest.Threshold, misled.Threshold);
        Assert.Equal(
            honest.Scores.BySample.TruePositives + honest.Scores.BySample.FalsePositives,
            misled.Scores.BySample.FalsePositives
        );
    }

    [Fact]
    public void Leaving_one_patient_out_needs_two() =>
        Assert.Throws<InputException>(() =>
            DetectorValidation.Run([Patients[0], Annotated("healthy", 5, null)], Small)
        );

    [Fact]
    public void The_built_in_model_is_of_the_built_in_recipe_and_under_two_megabytes()
    {
        Assert.Equal(DetectorRecipe.BuiltIn.ToJson(), Detector.BuiltIn.Recipe.ToJson());
        Assert.InRange(Detector.BuiltIn.ToJson().Length, 1, 2_000_000);
    }

    [Theory]
    [InlineData("format", "3", "newer")]
    [InlineData("kind", "\"segments\"", "not the model of a detector")]
    [InlineData("treshold", "0.5", "Did you mean \"threshold\"")]
    [InlineData("threshold", "7", "from 0 to 1")]
    [InlineData("pipeline", "[]", "pipeline")]
    [InlineData("recipe", "null", "recipe")]
    public void A_damaged_or_foreign_model_is_a_clear_error(string key, string value, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Detector.Parse(With(Trained.ToJson(), key, value))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_recipe_is_not_taken_for_a_model_nor_a_model_with_another_recipe()
    {
        Assert.Contains(
            "Train it first",
            Assert.Throws<InputException>(() => Detector.Parse(Small.ToJson())).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "not a recipe",
            Assert.Throws<InputException>(() => DetectorRecipe.Parse(Trained.ToJson())).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "train again",
            Assert
                .Throws<InputException>(() =>
                    Detector.Parse(With(Trained.ToJson(), "recipe", DetectorRecipe.BuiltInText("detector-1")))
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("windw", "4", "Did you mean \"window\"")]
    [InlineData("hop", "1.5", "whole number of hops")]
    [InlineData("rate", "null", "\"rate\" must be a number")]
    [InlineData("method", "\"emd\"", "must be ewt")]
    [InlineData("method", "{\"name\":\"ewt\",\"bands\":[4,40]}", "half the sampling rate")]
    [InlineData("method", "{\"name\":\"ewt\",\"bands\":[4.05,4.1,20]}", "too short")]
    [InlineData("features", "[\"kurtosys\"]", "Did you mean \"kurtosis\"")]
    [InlineData("features", "[]", "is empty")]
    public void A_wrong_recipe_is_a_clear_error(string key, string value, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => DetectorRecipe.Parse(With(Small.ToJson(), key, value))).Message,
            StringComparison.Ordinal
        );

    private static string With(string text, string key, string value)
    {
        JsonNode json = JsonNode.Parse(text);
        json[key] = JsonNode.Parse(value);
        return json.ToJsonString();
    }
}
