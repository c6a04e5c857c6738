using CsCheck;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Tests.Features;

public class TemplateEntropyTests
{
    [Fact]
    public void Counts_equal_those_of_comparing_every_pair() =>
        Gen.Select(Gen.Int[8, 400], Gen.Int[1, 4], Gen.Double[0.05, 3], Gen.Int[0, 9999])
            .Sample(
                (length, dimension, tolerance, seed) =>
                {
                    // Whole numbers give ties, and an outlier crowds all other samples into one place of the radix
                    // sort.
                    double[] x = [.. Waves.Noise(length, seed).Select(v => seed % 3 == 0 ? Math.Round(v / 4) : v)];
                    x[3] += seed % 5 == 0 ? 1e9 : 100;
                    tolerance *= seed % 5 == 0 ? 1e-7 : 1;
                    using var analysis = new Analysis(new Signal(x, null), default);
                    TemplateMatches matches = analysis.Matches(dimension, tolerance);
                    double radius = tolerance * PlainFeatures.Sigma(x);
                    Assert.Equal(x.Order(), analysis.Ranking.Sorted.ToArray());
                    Assert.Equal(
                        PlainFeatures.Matches(x, dimension, length - dimension + 1, radius),
                        matches.Shorter.ToArray()
                    );
                    Assert.Equal(
                        PlainFeatures.Matches(x, dimension + 1, length - dimension, radius),
                        matches.Longer.ToArray()
                    );
                },
                seed: "0000000000001",
                iter: 150,
                threads: 1
            );

    [Theory]
    [InlineData(65_535)]
    [InlineData(65_536)]
    [InlineData(70_000)]
    public void Counts_stay_exact_where_ranks_outgrow_16_bits(int length)
    {
        double[] x = Waves.Noise(length, 5);
        x[^1] = x[^2] = x[^3] = x[100] = x[101] = x[102] = x.Max();
        using var analysis = new Analysis(new Signal(x, null), default);
        TemplateMatches matches = analysis.Matches(2, 0.03);
        double radius = 0.03 * PlainFeatures.Sigma(x);
        Assert.All(Enumerable.Range(0, 120).Append(length - 3), start =>
            Assert.Equal(
                (
                    PlainFeatures.MatchesOf(x, start, 2, length - 1, radius),
                    PlainFeatures.MatchesOf(x, start, 3, length - 2, radius)
                ),
                (matches.Shorter[start], matches.Longer[start])
            )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Both_entropies_follow_from_the_counts(int m)
    {
        double[] x = Waves.Noise(500, m);
        double radius = 0.3 * PlainFeatures.Sigma(x);
        double Pairs(int length) => PlainFeatures.Matches(x, length, x.Length - m, radius).Sum(count => count - 1);
        double Phi(int length) =>
            PlainFeatures
                .Matches(x, length, x.Length - length + 1, radius)
                .Average(count => Math.Log(count / (x.Length - length + 1)));
        Close.Relative(
            -Math.Log(Pairs(m + 1) / Pairs(m)),
            new SampleEntropy { Dimension = m, Tolerance = 0.3 }.Compute(new Signal(x, null)),
            1e-12
        );
        Close.Relative(
            Phi(m) - Phi(m + 1),
            new ApproximateEntropy { Dimension = m, Tolerance = 0.3 }.Compute(new Signal(x, null)),
            1e-12
        );
    }

    [Fact]
    public void A_distance_of_exactly_the_tolerance_is_a_match()
    {
        // σ is 1, so at a tolerance of 2 everything matches.
        double[] x = [1, -1, -1, 1, 1, 1, -1, -1];
        Assert.Equal(0, x.Measure("approximate_entropy:tolerance=2"), 1e-14);
        Assert.True(x.Measure("approximate_entropy:tolerance=1.999") > 0.1);
    }

    [Theory]
    [InlineData("sample_entropy")]
    [InlineData("approximate_entropy")]
    public void Over_a_million_samples_are_refused_before_any_feature_is_computed(string name)
    {
        Feature[] features = [Feature.Custom("first", _ => throw new InvalidOperationException()), Feature.Named(name)];
        string message = Assert
            .Throws<InputException>(() => Feature.ComputeAll(features, new Signal(new double[1_000_001], null)))
            .Message;
        Assert.Contains("1 million", message);
        Assert.Contains("SlidingWindow", message);
        Assert.True(double.IsNaN(new double[1_000_000].Measure(name)));
    }

    [Fact]
    public void Counting_stops_when_it_is_cancelled()
    {
        using var analysis = new Analysis(
            new Signal(Waves.Noise(1000, 6), null),
            new CancellationToken(canceled: true)
        );
        Assert.Throws<OperationCanceledException>(() => analysis.Matches(2, 0.2));
    }
}
