using System.Text.Json.Nodes;
using Ictus.Detection;

namespace Ictus.Tests.Detection;

/// <summary>The measures of the scorer <c>rhythms</c>, which are taken a batch of windows at a time.</summary>
public class WindowMeasuresTests
{
    private static readonly string[] Names = [.. MeasureNames.All(5)];

    // The usual windows, a lag of more than a batch, a lag of one window, and an odd length.
    [Theory]
    [InlineData(64, 4, 1)]
    [InlineData(64, 4, 0.25)]
    [InlineData(64, 4, 4)]
    [InlineData(55, 5, 1)]
    public void A_window_gives_the_same_measures_in_any_batch_and_at_every_width(
        double rateHz,
        double window,
        double hop
    )
    {
        RhythmSettings settings = Settings(rateHz, window, hop);
        var rng = new Rng(1);
        double[] trace = [.. Enumerable.Range(0, (int)(rateHz * (window + (44 * hop)))).Select(_ => 20 * rng.Normal())];
        double[][] plain = Measure(settings, new BatchMeasures<LanesOne>(settings), trace, blockWindows: 1);
        Assert.Equal(45, plain.Length);

        foreach (
            BatchMeasures wide in (BatchMeasures[])
                [new BatchMeasures<LanesNative>(settings), new BatchMeasures<Lanes512>(settings)]
        )
        {
            double[][] alone = Measure(settings, wide, trace, blockWindows: 1);
            Assert.Equal(alone, Measure(settings, wide, trace, blockWindows: 11));
            Assert.All(plain.Zip(alone), pair => Assert.Equal(pair.First, pair.Second, IsAlike));
        }
    }

    [Fact]
    public void Peaks_are_followed_only_from_three_windows_after_a_start_or_an_interruption()
    {
        RhythmSettings settings = Settings();
        var persistence = new List<double>();
        var measures = new WindowMeasures(settings, settings.Measures, row =>
            persistence.Add(row[Array.IndexOf(Names, "persistence")])
        );
        var rng = new Rng(2);
        double[] window = [.. Enumerable.Range(0, 256).Select(_ => rng.Normal())];
        foreach (int count in (int[])[5, 4])
        {
            for (int i = 0; i < count; i++)
            {
                measures.Add(window);
            }

            measures.Interrupt();
        }

        const double None = double.NaN;
        Assert.Equal([None, None, None, 1, 1, None, None, None, 1], persistence.Select(value => Math.Round(value, 6)));
    }

    [Fact]
    public void Novelty_names_the_new_rhythm_and_not_the_louder_habitual_one()
    {
        var rng = new Rng(0);
        double[] trace =
        [
            .. Enumerable
                .Range(0, 64 * 68)
                .Select(i =>
                    rng.Normal()
                    + (50 * Math.Sin(Math.Tau * 10 * i / 64))
                    + (i < 64 * 60 ? 0 : 10 * Math.Sin(Math.Tau * 5 * i / 64))
                ),
        ];
        double[] values = MeasuresOfLastWindow(trace);

        Assert.Equal(10, Math.Exp(values[Array.IndexOf(Names, "peak_frequency")]), 0.3);
        Assert.Equal(5, Math.Exp(values[Array.IndexOf(Names, "novelty_frequency")]), 0.3);
    }

    [Fact]
    public void The_measures_of_a_sine_are_those_of_its_closed_form()
    {
        double[] values = MeasuresOfLastWindow([
            .. Enumerable.Range(0, 256).Select(i => 40 * Math.Sin(Math.Tau * 6 * i / 64)),
        ]);
        double Of(string name, int occurrence = 0) =>
            values[Names.Index().Where(pair => pair.Item == name).ElementAt(occurrence).Index];

        // One side of the spectrum holds a quarter of the squared amplitude, and the taper keeps 27/32 of that.
        Assert.Equal(Math.Log(400 * 27.0 / 32), Of("total_power"), 0.01);
        Assert.Equal(0, Of("relative_power", 2), 0.01);
        Assert.Equal(6, Of("centre_frequency", 2), 0.01);
        Assert.Equal(Math.Log(6), Of("peak_frequency"), 1e-9);
        Assert.InRange(Of("periodicity"), 0.9, 1);
        Assert.Equal(0, Of("skewness"), 0.01);
    }

    private static bool IsAlike(double expected, double actual) =>
        double.IsNaN(expected) ? double.IsNaN(actual) : Math.Abs(expected - actual) < 1e-11;

    private static RhythmSettings Settings(double rateHz = 64, double window = 4, double hop = 1) =>
        new(
            JsonNode.Parse(DetectorRecipe.Named("detector-1").ToJson())!.AsObject(),
            new InputSettings(rateHz, 0.5, window, hop)
        );

    private static double[] MeasuresOfLastWindow(double[] trace)
    {
        RhythmSettings settings = Settings();
        return Measure(settings, settings.Measures, trace, blockWindows: 100)[^1];
    }

    private static double[][] Measure(RhythmSettings settings, BatchMeasures batch, double[] trace, int blockWindows)
    {
        var rows = new List<double[]>();
        var measures = new WindowMeasures(settings, batch, row => rows.Add(row.ToArray()));
        int hop = settings.Input.HopSamples;
        for (int i = 0; (i * hop) + settings.Input.WindowSamples <= trace.Length; i++)
        {
            measures.Add(trace.AsSpan(i * hop, settings.Input.WindowSamples));
            if (i % blockWindows == 0)
            {
                measures.Flush();
            }
        }

        measures.Flush();
        return [.. rows];
    }
}
