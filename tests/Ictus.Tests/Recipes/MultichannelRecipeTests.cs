using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Recipes;

public class MultichannelRecipeTests
{
    private static readonly Feature Std = Feature.Named("std");

    [Theory]
    [InlineData("mvmd:modes=3", 1)]
    [InlineData("mvmd:modes=3", 4)]
    [InlineData("memd:modes=3:directions=8", 4)]
    public void Each_part_of_a_segment_is_split_with_all_its_channels(string name, int threads)
    {
        Decomposer method = Decomposer.Named(name);
        var recipe = new Recipe { Parts = 2, Blocks = [new(method, [Std]), new(new Dwt { Levels = 1 }, [Std])] };
        Signal[] channels = Channels(seed: 0);
        double[] OfPart(int start)
        {
            Signal[] part = [.. channels.Select(channel => channel.Slice(start, 150))];
            IEnumerable<Signal> modes = method
                .DecomposeChannels(part)
                .SelectMany(found => found.Concat(new Dwt { Levels = 1 }.Decompose(found.Input)));
            return [.. modes.Select(mode => Std.Compute(mode) / 2)];
        }

        FeatureTable table = recipe.Extract(
            new Dataset([new Segment("one", "", channels)]),
            new() { Threads = threads }
        );

        Close.OfLargest(Samples.Sum(OfPart(0), OfPart(150)), table.Rows[0].Values.Span, 1e-12);
    }

    [Fact]
    public void A_model_on_memd_has_five_modes_a_channel_and_is_saved_and_loaded()
    {
        var recipe = new Recipe
        {
            Blocks =
            [
                new(
                    new Memd
                    {
                        Directions = 8,
                        Sifts = 2,
                        NoiseChannels = 1,
                    },
                    [Std]
                ),
            ],
        };
        Segment[] segments =
        [
            .. Enumerable.Range(0, 8).Select(i => new Segment($"{i}", i % 2 == 0 ? "even" : "odd", Channels(i))),
        ];
        Model trained = recipe.Train(new Dataset(segments));

        Model loaded = Model.Parse(trained.ToJson());

        Assert.Equal(3 * 5, loaded.Columns.Count);
        Assert.Equal(recipe.Blocks[0].Method, loaded.Recipe.Blocks[0].Method);
        var unseen = new Dataset([new Segment("new", "", Channels(9))]);
        Assert.Equal(trained.Classify(unseen)[0].Probabilities, loaded.Classify(unseen)[0].Probabilities);
    }

    private static Signal[] Channels(int seed) =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(c => new Signal(Samples.Noise(300, (3 * seed) + c), 100) { Label = $"ch{c + 1}" }),
        ];
}
