using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

public class NetworkTests
{
    private static readonly DetectorRecipe Recipe = DetectorRecipe.FromJson(SmallDetector.Format2("network"));

    [Fact]
    public void The_gradient_is_the_slope_of_the_loss()
    {
        NetworkScorer network = RandomNetwork();
        var gradient = new NetworkGradient(network, 12) { InvisibleShare = 0.05f };
        double Loss()
        {
            gradient.Clear();
            return gradient.Add(Example());
        }

        Loss();
        (float[] Values, float[] Slopes)[] parts =
        [
            .. gradient.Layers.Select(one => (one.Layer.Weights, one.Weights.ToArray())),
            .. gradient.Layers.Select(one => (one.Layer.Biases, one.Biases.ToArray())),
            (network.ChannelReadout.Parameters, gradient.ChannelReadout.ToArray()),
            (network.StepReadout.Parameters, gradient.StepReadout.ToArray()),
        ];
        Assert.All(parts, part =>
        {
            // Along the gradient itself, the slope is its length.
            const float Reach = 1e-3f;
            double length = Math.Sqrt(part.Slopes.Sum(slope => (double)slope * slope));
            float[] start = [.. part.Values];
            double LossAt(float distance)
            {
                float[] moved =
                [
                    .. start.Zip(part.Slopes, (value, slope) => (float)(value + (distance * slope / length))),
                ];
                moved.CopyTo(part.Values, 0);
                return Loss();
            }

            double measured = (LossAt(Reach) - LossAt(-Reach)) / (2 * Reach);
            start.CopyTo(part.Values, 0);
            Close.Relative(length, measured, 0.03);
        });
    }

    [Fact]
    public void A_search_gives_the_log_odds_that_training_saw()
    {
        // The steps of a search lie half a second later than those of an excerpt.
        NetworkScorer network = RandomNetwork();
        Signal[] signals = [.. SyntheticEeg.Generate(91, new Interval(30, 60), rateHz: 64).Skip(5).Take(3)];
        double[][] traces = [.. signals.Select(signal => signal.Samples.Slice(32, 90 * 64).ToArray())];
        float[] trained = new NetworkGradient(network, 90).Forward(
            LabelledExcerpt.Of(traces, new StepLabel[90], Recipe.Input)
        );

        using var recording = Recording.FromSignals([.. signals.Select((signal, i) => signal.Named($"X{i}"))]);
        Detections found = new Detector(Recipe, network, 0.5).Detect(recording);
        double[] searched =
        [
            .. found.Probabilities.Select(moment => Math.Log(moment.Probability / (1 - moment.Probability))),
        ];
        Assert.Equal(88, searched.Length);
        Close.OfLargest([.. trained[26..66].Select(value => (double)value)], searched.AsSpan(25..65), 1e-3);
    }

    [Theory]
    [InlineData(0, 2, 0)]
    [InlineData(-0.02, 0.3, -0.4)]
    public void Steadiness_tells_a_steady_rhythm_from_one_that_glides(
        double glidePerSecond,
        double sameness,
        double glide
    )
    {
        double Phase(double seconds) =>
            glidePerSecond == 0 ? 8 * seconds : 8 * Math.Exp(glidePerSecond * seconds) / glidePerSecond;

        var steadiness = new Steadiness(RandomNetwork().Recipe);
        float[] features = new float[Steadiness.Features];
        for (int step = 0; step < 21; step++)
        {
            steadiness.Add([.. Enumerable.Range(64 * step, 256).Select(i => Math.Sin(Math.Tau * Phase(i / 64.0)))]);
        }

        steadiness.Flush();
        for (int step = 0; step <= 10; step++)
        {
            steadiness.Take(features);
        }

        // These are of the longest lag, ten steps to each side.
        Assert.False(steadiness.IsReady(hasEnded: false));
        Assert.InRange(features[12], sameness - 0.3, sameness);
        Assert.Equal(glide, features[13] * 0.16, 0.02);
    }

    private static LabelledExcerpt Example()
    {
        double[][] traces =
        [
            .. SyntheticEeg
                .Generate(12, new Interval(5, 12), rateHz: 64)
                .Skip(5)
                .Take(3)
                .Select(signal => signal.Samples.ToArray()),
        ];
        traces[2][100] = double.NaN;
        StepLabel[] labels =
        [
            .. Enumerable.Range(0, 12).Select(step => step < 4 ? StepLabel.Background : StepLabel.Seizure),
        ];
        labels[4] = StepLabel.Unsure;
        return LabelledExcerpt.Of(traces, labels, Recipe.Input);
    }

    private static NetworkScorer RandomNetwork()
    {
        var rng = new Rng(1);
        var network = new NetworkScorer((NetworkRecipe)((EnsembleRecipe)Recipe.Scorer).Members[0]);
        foreach ((_, float[] values) in network.Parameters)
        {
            foreach (ref float value in values.AsSpan())
            {
                value = (float)(0.15 * rng.Normal());
            }
        }

        return network;
    }
}
