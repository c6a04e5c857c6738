using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

/// <summary>A scorer that is all in this file gets input, smoothing, events, validation and storage.</summary>
public class OwnScorerTests
{
    [Fact]
    public void A_new_scorer_is_trained_and_validated_finds_a_seizure_and_names_its_channels()
    {
        JsonObject json = SmallDetector.Format2();
        json["scorers"] = JsonNode.Parse("""[{ "name": "loudness", "weight": 1 }]""");
        var recipe = DetectorRecipe.FromJson(
            json,
            [.. ScorerKinds.All, new("loudness", (_, _) => new LoudnessRecipe())]
        );
        AnnotatedRecording[] patients =
        [
            .. Enumerable.Range(1, 3).Select(i => Scalp.Annotated($"p{i}", i, Scalp.SeizureTime)),
        ];

        var detector = Detector.Train(patients, recipe);
        Assert.Equal(1, detector.Curve.AtThreshold(detector.Threshold).Value.Sensitivity);

        Scorer stored = recipe.Scorer.Read(detector.Scorer.ToJson());
        Detections found = new Detector(recipe, stored, detector.Threshold).Detect(
            Recording.FromSignals(Scalp.WithSeizure)
        );
        found.ShouldBe(Scalp.SeizureTime);
        Assert.Contains("T7-P7", found.Seizures[0].Channels);
        Assert.DoesNotContain("T8-P8", found.Seizures[0].Channels);
    }

    private sealed class LoudnessRecipe : TrainableScorerRecipe
    {
        public override Scorer Read(JsonNode stored) => new LoudnessScorer((double)stored["usual"]);

        public override ScorerFit Prepare(IReadOnlyList<Clip> clips, RunOptions run) =>
            (isSeen, _) =>
                new LoudnessScorer(2 * clips.Where(isSeen).Average(clip => clip.Samples[0].Average(Math.Abs)));
    }

    private sealed class LoudnessScorer(double usualMicrovolts) : Scorer
    {
        public override IScoreStream Start(int channels) => new LoudnessStream(channels, usualMicrovolts);

        public override JsonObject ToJson() => new() { ["usual"] = usualMicrovolts };
    }

    private sealed class LoudnessStream(int channels, double usualMicrovolts) : IScoreStream
    {
        private readonly Meter[] meters = [.. Enumerable.Range(0, channels).Select(_ => new Meter())];

        public IReadOnlyList<IWindowSink> Channels => meters;

        public void Score(ScoreQueue scores, bool hasEnded)
        {
            while (meters.All(meter => meter.Powers.Count > 0))
            {
                double[] parts = [.. meters.Select(meter => Math.Log(meter.Powers.Dequeue()))];
                scores.Add(parts.Max() - (2 * Math.Log(usualMicrovolts)), parts);
            }
        }
    }

    private sealed class Meter : IWindowSink
    {
        private readonly Queue<double> newPowers = new();

        public Queue<double> Powers { get; } = new();

        public void Add(ReadOnlySpan<double> window, bool isReadable) =>
            newPowers.Enqueue(isReadable ? window.ToArray().Average(sample => sample * sample) : double.NaN);

        public void HandOver() => newPowers.MoveTo(Powers);

        public void EndStretch() { }
    }
}
