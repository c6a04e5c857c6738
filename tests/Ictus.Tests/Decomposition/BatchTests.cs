using System.Collections.Concurrent;
using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Decomposition;

public class BatchTests
{
    public static TheoryData<string> Rules => ["emd", "emd:sifts=3:modes=4", "emd:stop=sd"];

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_signal_has_the_same_bits_alone_and_in_any_batch_on_any_threads(string name)
    {
        var method = Decomposer.Named(name);
        var rng = new Rng(17);
        Signal[] signals = Mixed(rng, 110);
        Dictionary<Signal, long[]> alone = signals.ToDictionary(signal => signal, x => Bits(method.Decompose(x)));
        foreach ((int count, int threads) in new[] { (2, 1), (3, 1), (5, 1), (7, 2), (110, 1), (110, 3) })
        {
            rng.Shuffle<Signal>(signals);
            IReadOnlyList<Modes> batch = method.DecomposeAll(signals[..count], new() { Threads = threads });
            Assert.Equal(signals[..count].Select(signal => alone[signal]), batch.Select(Bits));
        }
    }

    [Theory]
    [InlineData("eemd")]
    [InlineData("ceemdan")]
    [InlineData("iceemdan")]
    public void An_ensemble_has_the_same_bits_however_its_trials_are_batched(string name)
    {
        var method = Decomposer.Named($"{name}:trials=7:stop=sd");
        foreach (Signal signal in Mixed(new Rng(3), 7))
        {
            long[] together = Bits(method.Decompose(signal, new() { Threads = 1 }));
            Assert.Equal(together, Bits(method.Decompose(signal, new() { Threads = 4 })));
            Assert.Equal(together, Bits(method.Decompose(signal, new() { Threads = 7 })));
        }
    }

    [Theory]
    [InlineData("ceemdan")]
    [InlineData("iceemdan")]
    public void Signals_that_share_their_noise_have_the_bits_of_each_alone(string name)
    {
        var method = Decomposer.Named($"{name}:trials=5:sifts=2");
        Signal[] signals = [.. Mixed(new Rng(5), 28).Select(x => x.Slice(0, Math.Min(x.Length, 90)))];
        Assert.Equal(
            signals.Select(signal => Bits(method.Decompose(signal))),
            method.DecomposeAll(signals, new() { Threads = 1 }).Select(Bits)
        );
    }

    [Fact]
    public void An_empty_batch_has_no_results() => Assert.Empty(new Emd().DecomposeAll([]));

    [Fact]
    public void Batches_cover_each_item_once_and_leave_no_thread_idle()
    {
        foreach ((int count, int maxSize, int threads) in new[] { (0, 4, 2), (2, 4, 2), (19, 32, 2), (1001, 32, 3) })
        {
            var batches = new ConcurrentBag<Batch>();
            new RunOptions { Threads = threads }.ForBatches(count, maxSize, batches.Add);
            IEnumerable<int> items = batches.SelectMany(batch => Enumerable.Range(batch.First, batch.Count));
            Assert.Equal(Enumerable.Range(0, count), items.Order());
            Assert.All(batches, batch => Assert.InRange(batch.Count, 1, maxSize));
            Assert.True(batches.Count >= Math.Min(count, threads));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(500)]
    [InlineData(501)]
    public void Noise_drawn_at_once_is_that_drawn_number_by_number(int length)
    {
        double[] noise = new double[length];
        Rng.FillNormal(seed: 4, stream: 9, noise);
        Assert.Equal(EmdTests.Noise(length, seed: 4, stream: 9), noise);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(1, 3)]
    public void Segments_measured_together_have_the_features_of_each_alone(int parts, int channels)
    {
        Recipe recipe = EmdRecipe() with { Parts = parts };
        Signal Channel(int segment, int c) => new(EmdTests.Noise(120, segment, c), 100) { Label = $"C{c}" };
        Segment[] segments =
        [
            .. Enumerable
                .Range(0, 53)
                .Select(i => new Segment($"{i}", "a", Channel(i, 0))
                {
                    Read = () => [.. Enumerable.Range(0, channels).Select(c => Channel(i, c))],
                }),
        ];
        Assert.Equal(segments.Select(segment => Values(recipe, [segment], 4)[0]), Values(recipe, segments, 1));
    }

    [Fact]
    public void A_segment_that_cannot_be_split_costs_its_batch_no_other_row()
    {
        Segment[] segments =
        [
            .. Enumerable.Range(0, 8).Select(i => new Segment($"{i}", "a", new Signal(EmdTests.Noise(500, i), 100))),
        ];
        double[] huge = [.. EmdTests.Noise(500).Select(v => Math.Clamp(v, -1, 1) * double.MaxValue)];
        segments[2] = new Segment("huge", "a", new Signal(huge, 100));
        var one = new RunOptions { Threads = 1 };

        List<string> bad = [];
        var lenient = new Extraction(EmdRecipe()) { OnBad = (segment, _) => bad.Add(segment.Name) };
        Assert.Equal(
            Values(EmdRecipe(), [.. segments.Where(segment => segment.Name != "huge")], 1),
            lenient.Rows(segments, 8, one).Select(row => row.Values.ToArray())
        );
        Assert.Equal(["huge"], bad);
        Assert.StartsWith("huge: ", Assert.Throws<InputException>(() => Values(EmdRecipe(), segments, 1)).Message);
    }

    private static Recipe EmdRecipe() =>
        Recipe.BuiltIn("kulkarni-emd") with
        {
            Blocks = [new FeatureBlock(new Emd(), [Feature.Named("std")]), new(null, [Feature.Named("mean")])],
        };

    private static double[][] Values(Recipe recipe, Segment[] segments, int threads) =>
        [
            .. new Extraction(recipe)
                .Rows(segments, segments.Length, new() { Threads = threads })
                .Select(row => row.Values.ToArray()),
        ];

    /// <summary>Noise, and flat, monotonic, tiny, stepped, slow and zigzag signals, of many lengths.</summary>
    private static Signal[] Mixed(Rng rng, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    int length = 1 + rng.Next(i % 7 == 3 ? 9 : 400);
                    double period = rng.Uniform(20, 200);
                    double Sample(int n) =>
                        (i % 7) switch
                        {
                            1 => 2.5,
                            2 => n * n,
                            4 => Math.Round((3 * Math.Sin(7 * n / period)) + rng.Uniform()),
                            5 => Math.Sin(7 * n / period) + (0.3 * Math.Sin(n / 9.0)),
                            6 => (n % 2) + rng.Uniform(0, 0.5),
                            _ => rng.Normal(),
                        };
                    return new Signal(Enumerable.Range(0, length).Select(Sample).ToArray(), null);
                }),
        ];

    private static long[] Bits(Modes modes) =>
        [
            .. modes
                .Append(modes.Residue)
                .SelectMany(mode => mode.Samples.ToArray())
                .Select(BitConverter.DoubleToInt64Bits),
        ];
}
