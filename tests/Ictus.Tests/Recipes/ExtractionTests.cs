using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Recipes;

public class ExtractionTests
{
    private static readonly Feature Mean = Feature.Named("mean");
    private static readonly Feature Energy = Feature.Named("energy");
    private static readonly Recipe Means = new() { Blocks = [new(null, [Mean])] };

    private readonly List<string> warnings = [];

    [Fact]
    public void Columns_are_channel_mode_feature_with_the_channel_only_when_there_are_several()
    {
        var recipe = new Recipe
        {
            Blocks = [new(null, [Mean]), new(new Dwt { Levels = 1 }, [Mean, Energy]) { IncludesResidue = true }],
        };
        string[] columns = ["mean", "d1_mean", "d1_energy", "residue_mean", "residue_energy"];

        Assert.Equal(columns, Extract(recipe, [Flat(1, "C3")]).Columns);
        Assert.Equal(
            [.. columns.Select(c => "C3_" + c), .. columns.Select(c => "C3_2_" + c)],
            Extract(recipe, [Flat(1, "C3"), Flat(2, "C3")]).Columns
        );
    }

    [Fact]
    public void Methods_whose_modes_share_names_are_told_apart() =>
        Assert.Equal(
            ["emd_imf1_mean", "eemd_imf1_mean"],
            Extract(
                new Recipe
                {
                    Blocks =
                    [
                        new(new Emd { ModeCount = 1 }, [Mean]),
                        new(new Eemd { ModeCount = 1, Trials = 2 }, [Mean]),
                    ],
                },
                [Toy.Tone(5)]
            ).Columns
        );

    [Fact]
    public void Emd_without_a_number_of_modes_keeps_the_shape_of_the_table()
    {
        FeatureTable table = Extract(
            new Recipe { Blocks = [new(new Emd(), [Energy])] },
            [Flat(1)],
            [Toy.Tone(5, noise: 1)]
        );

        Assert.Equal(SignalMeter.DefaultModeCount, table.Columns.Count);
        Assert.All(table.Rows[0].Values.ToArray(), energy => Assert.Equal(0, energy));
    }

    [Fact]
    public void Features_are_averaged_over_the_parts_in_which_they_are_defined()
    {
        var recipe = new Recipe { Parts = 2, Blocks = [new(null, [Energy, Feature.Named("kurtosis")])] };

        FeatureTable table = Extract(recipe, [new Signal(new double[] { 3, 3, 3, 3, 1, -1, 1, -1, 99 }, 1)]);

        Assert.Equal([(36.0 + 4) / 2, 1], table.Rows[0].Values.ToArray());
    }

    [Fact]
    public void The_filter_comes_before_the_features_and_is_left_out_above_nyquist()
    {
        var recipe = new Recipe
        {
            Filter = new Prefilter { LowPassHz = 60, Order = 6 },
            Blocks = [new(null, [Feature.Named("std")])],
        };

        Assert.InRange(Extract(recipe, [Toy.Tone(150, rateHz: 512)]).Rows[0].Values.Span[0], 0, 0.05);
        Assert.InRange(Extract(recipe, [Toy.Tone(40, rateHz: 100)]).Rows[0].Values.Span[0], 0.7, 0.71);
        Assert.Contains("left out", Assert.Single(warnings));
    }

    [Fact]
    public void Channels_are_matched_by_their_electrodes_in_any_order()
    {
        FeatureTable table = Extract(
            Means,
            [Flat(1, "T7"), Flat(2, "Cz")],
            [Flat(4, "EEG CZ-Ref"), Flat(3, "EEG T3-Ref")]
        );

        Assert.Equal([3, 4], table.Rows[1].Values.ToArray());
    }

    [Fact]
    public void Other_channels_are_refused_unless_they_are_averaged()
    {
        Signal[] first = [Flat(1, "C3"), Flat(2, "C4")];
        Signal[] second = [Flat(1, "C4"), Flat(5, "O1")];

        Assert.StartsWith(
            "s1: It has 2 channels (C4, O1), but s0 has",
            Assert.Throws<InputException>(() => Extract(Means, first, second)).Message
        );
        Assert.Equal(
            [1.5, 3],
            Extract(Means with { Channels = ChannelUse.Mean }, first, second).Rows.Select(row => row.Values.Span[0])
        );
    }

    [Fact]
    public void A_segment_at_another_rate_is_resampled_to_that_of_the_first_with_a_notice()
    {
        FeatureTable table = Extract(
            new Recipe { Blocks = [new(null, [Energy])] },
            [Toy.Tone(5, rateHz: 100)],
            [Toy.Tone(5, rateHz: 400)]
        );

        Close.Relative(200, table.Rows[1].Values.Span[0], 0.01);
        Assert.Contains("400 Hz is resampled to 100 Hz", Assert.Single(warnings));
    }

    [Fact]
    public void Bad_segments_are_named_in_order_and_the_rest_are_done()
    {
        Segment Of(int i) =>
            new($"s{i}", "", () => i % 300 == 0 ? throw new InputException("It is broken.") : [Flat(i)]);
        var bad = new List<string>();
        var extraction = new Extraction(Means) { OnBad = (_, failure) => bad.Add(failure.Message) };

        FeatureRow[] rows =
        [
            .. extraction.Rows(Enumerable.Range(0, 700).Select(Of), 700, new RunOptions { Threads = 2 }),
        ];

        Assert.Equal(["s0: It is broken.", "s300: It is broken.", "s600: It is broken."], bad);
        Assert.Equal(
            Enumerable.Range(0, 700).Where(i => i % 300 != 0).Select(i => (double)i),
            rows.Select(row => row.Values.Span[0])
        );
    }

    [Fact]
    public void An_error_gets_the_name_of_its_segment_even_if_its_words_contain_that_name()
    {
        var data = new Dataset([new Segment("a", "", () => [])]);

        Diagnostic error = Assert.Throws<InputException>(() => Means.Extract(data)).Diagnostic;

        Assert.Equal((DiagnosticCodes.NoEeg, "a"), (error.Code, error.Path));
        Assert.Equal("a: It has no EEG channel.", error.Message);
    }

    private static Signal Flat(double value, string label = "") =>
        new(Enumerable.Repeat(value, 800).ToArray(), 200) { Label = label };

    private FeatureTable Extract(Recipe recipe, params Signal[][] segments) =>
        recipe.Extract(
            new Dataset([.. segments.Select((channels, i) => new Segment($"s{i}", "", channels))]),
            new RunOptions { Threads = 1, OnWarning = warnings.Add }
        );
}
