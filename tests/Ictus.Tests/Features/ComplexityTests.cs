using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Features;

/// <summary>The fuzzy, dispersion, SVD and Kraskov entropies, Lempel-Ziv complexity and DFA.</summary>
public class ComplexityTests
{
    private static IEnumerable<int> AwkwardLengths => Enumerable.Range(7, 30).Concat([127, 256]);

    [Theory]
    [InlineData(1, 0.2)]
    [InlineData(2, 0.2)]
    [InlineData(3, 0.05)]
    public void Fuzzy_entropy_matches_its_plain_twin(int dimension, double tolerance) =>
        Assert.All(AwkwardLengths, length =>
        {
            double[] x = Waves.Noise(length, seed: length);
            double sigma = PlainFeatures.Sigma(x);
            double Similarity(int m)
            {
                double[][] templates =
                [
                    .. Enumerable
                        .Range(0, length - dimension)
                        .Select(i => x[i..(i + m)])
                        .Select(t => t.Select(v => (v - t.Average()) / sigma).ToArray()),
                ];
                return templates
                    .SelectMany((a, i) => templates.Take(i).Select(b => a.Zip(b, (u, v) => Math.Abs(u - v)).Max()))
                    .Sum(d => Math.Exp(-d * d / tolerance));
            }

            var feature = new FuzzyEntropy { Dimension = dimension, Tolerance = tolerance };
            Assert.Equal(
                Math.Log(Similarity(dimension) / Similarity(dimension + 1)),
                feature.Compute(new Signal(x, null)),
                1e-11
            );
        });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Kraskov_entropy_matches_its_plain_twin(int k) => Assert.All(AwkwardLengths, length =>
        {
            double[] x = Waves.Noise(length, seed: length);
            double meanLog = x.Average(v => Math.Log(2 * x.Select(other => Math.Abs(other - v)).Order().ElementAt(k)));
            double digammas = Enumerable.Range(k, length - k).Sum(i => 1.0 / i);
            Assert.Equal(digammas + meanLog, x.Measure($"kraskov_entropy:k={k}"), 1e-11);
        });

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e140)]
    public void A_change_of_unit_adds_its_logarithm_to_kraskov_entropy(double unit)
    {
        double[] x = Waves.Noise(500, 1);
        double[] scaled = [.. x.Select(v => v * unit)];
        Assert.Equal(x.Measure("kraskov_entropy") + Math.Log(unit), scaled.Measure("kraskov_entropy"), 1e-9);
    }

    [Fact]
    public void Lempel_and_zivs_own_example_has_six_phrases()
    {
        // 0 · 001 · 10 · 100 · 1000 · 101
        double[] x = [.. "0001101001000101".Select(symbol => (double)symbol)];
        Assert.Equal(6 / (16 / 4.0), x.Measure("lempel_ziv"), 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.98)]
    public void The_phrases_are_those_of_a_plain_search(double memory) =>
        Assert.All(AwkwardLengths.Append(3001), length =>
        {
            double[] x = Waves.Noise(length, seed: length, memory);
            double[] sorted = [.. x.Order()];
            double median = (sorted[(length - 1) / 2] + sorted[length / 2]) / 2;
            string text = string.Concat(x.Select(v => v > median ? '1' : '0'));
            int phrases = 0;
            for (int start = 0, end = 1; end <= length; end++)
            {
                if (end == length || !text[..(end - 1)].Contains(text[start..end], StringComparison.Ordinal))
                {
                    phrases++;
                    start = end;
                }
            }

            Assert.Equal(phrases / (length / Math.Log2(length)), x.Measure("lempel_ziv"), 1e-12);
        });

    [Theory]
    [InlineData("dispersion_entropy", 1)]
    [InlineData("dispersion_entropy:classes=3:dimension=4:delay=2", 1)]
    [InlineData("svd_entropy:order=7", 1)]
    [InlineData("kraskov_entropy", 3.7215)] // ½ ln(2πe × 10²)
    [InlineData("lempel_ziv", 1)]
    [InlineData("dfa", 0.5)]
    public void White_noise_is_near_its_closed_form(string feature, double expected) =>
        Assert.Equal(expected, Waves.Noise(50_000, 1, memory: 0).Measure(feature), 0.035);

    [Fact]
    public void A_random_walk_has_a_dfa_exponent_of_one_and_a_half() =>
        Assert.Equal(1.5, Waves.Noise(50_000, 1, memory: 1).Measure("dfa"), 0.05);

    [Theory]
    [InlineData(0.01)]
    [InlineData(1)]
    public void A_tone_has_two_singular_values_however_slow_it_is(double radiansPerSample)
    {
        // Over whole periods they are in the ratio of √(1 + 2 cos² ω) to √2 sin ω.
        int points = (int)Math.Round(10 * Math.Tau / radiansPerSample);
        double omega = 10 * Math.Tau / points;
        double[] x = [.. Enumerable.Range(0, points + 2).Select(i => Math.Cos(omega * i))];
        double[] values = [Math.Sqrt(1 + (2 * Math.Pow(Math.Cos(omega), 2))), Math.Sqrt(2) * Math.Sin(omega)];
        double nats = -values.Select(value => value / values.Sum()).Sum(p => p * Math.Log(p));
        Assert.Equal(nats / Math.Log(3), x.Measure("svd_entropy"), 1e-11);
    }

    [Fact]
    public void A_sample_at_the_mean_is_in_the_upper_class_in_any_unit() => Assert.All([1, 0.1, 1e-6, 0.195], unit =>
        {
            double[] x = [.. new double[] { 1, 3, 4, 4 }.Select(v => v * unit)];
            double bits = -((0.25 * Math.Log2(0.25)) + (0.75 * Math.Log2(0.75)));
            Assert.Equal(bits, x.Measure("dispersion_entropy:classes=2:dimension=1"), 1e-12);
        });

    [Theory]
    [InlineData("fuzzy_entropy", 1_000_001)]
    [InlineData("svd_entropy:order=20", 25_000_001)]
    [InlineData("lempel_ziv", 100_000_001)]
    public void A_signal_past_the_limit_is_refused(string name, long length)
    {
        Feature.Named(name).CheckLength(length - 1);
        InputException error = Assert.Throws<InputException>(() => Feature.Named(name).CheckLength(length));
        Assert.Equal(DiagnosticCodes.PastLimit, error.Diagnostic.Code);
    }

    [Fact]
    public void A_stored_recipe_finds_a_custom_feature_whose_name_became_built_in()
    {
        Feature custom = Feature.Custom("rms", _ => 7);
        string json = new Recipe { Blocks = [new(null, [custom])] }.ToJson();
        Assert.Equal(custom, Recipe.Parse(json, custom).Blocks[0].Features[0]);
    }

    [Fact]
    public void Dfa_needs_two_lengths_of_box()
    {
        Assert.Equal(double.NaN, Waves.Noise(57, 1).Measure("dfa"));
        Assert.True(double.IsFinite(Waves.Noise(58, 1).Measure("dfa")));
    }
}
