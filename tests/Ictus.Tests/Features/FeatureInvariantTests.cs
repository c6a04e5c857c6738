using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Tests.Features;

public class FeatureInvariantTests
{
    private static readonly Dictionary<string, int> PowersOfUnit = new()
    {
        ["mean"] = 1,
        ["std"] = 1,
        ["iqr"] = 1,
        ["line_length"] = 1,
        ["envelope_mean"] = 1,
        ["envelope_std"] = 1,
        ["rms"] = 1,
        ["energy"] = 2,
        ["variance"] = 2,
        ["teager_energy"] = 2,
        ["sodp_area"] = 2,
        ["band_power"] = 2,
        ["ellipse_area"] = 2,
        ["shortest_distance"] = 2,
    };

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-140)]
    [InlineData(1e140)]
    public void A_change_of_unit_scales_each_feature_by_its_power(double unit)
    {
        double[] x = [.. Waves.Noise(900, 7).Select(v => Math.Round(v * 4) + (v * 1e-3))];
        double[] scaled = [.. x.Select(v => v * unit)];
        Assert.All(
            Feature
                .All.Select(feature => feature.Name)
                .Where(name => !name.StartsWith("clipped", StringComparison.Ordinal) && name != "kraskov_entropy"),
            name =>
                Close.Relative(
                    x.Measure(name) * Math.Pow(unit, PowersOfUnit.GetValueOrDefault(name)),
                    scaled.Measure(name),
                    1e-9,
                    name
                )
        );
    }

    [Fact]
    public void Whole_numbers_on_the_edges_of_bins_stay_in_their_bins_in_any_unit() =>
        Assert.All([1, 0.1, 1e-6, 0.195], unit =>
            Close.Relative(
                Math.Log2(10),
                Enumerable.Range(0, 100).Select(i => unit * (i == 99 ? 100 : i)).ToArray().Measure("shannon_entropy"),
                1e-12
            )
        );

    [Fact]
    public void A_huge_offset_leaves_the_features_of_shape_alone()
    {
        string[] names =
        [
            "std",
            "skewness",
            "kurtosis",
            "iqr",
            "line_length",
            "hjorth_complexity",
            "autocorrelation",
            "sample_entropy",
            "shannon_entropy",
            "higuchi",
            "katz",
            "band_power:low=8:high=13",
            "spectral_entropy",
            "zero_crossings",
            "variance",
            "fuzzy_entropy",
            "dispersion_entropy",
            "lempel_ziv",
            "dfa",
            "sodp_area",
        ];
        double[] x = [.. Waves.Noise(2000, 8).Select(v => Math.Round(v))];
        double[] offset = [.. x.Select(v => v + 1e12)];
        Assert.All(names, name => Close.Relative(x.Measure(name), offset.Measure(name), 1e-7, name));
    }

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(0.1, 1.4e-17)]
    [InlineData(-3e7, 0)]
    public void A_flat_signal_has_amounts_but_no_shape(double level, double rounding)
    {
        double[] x = [.. Enumerable.Range(0, 1001).Select(i => level + (i % 3 * rounding))];
        var defined = new Dictionary<string, double>
        {
            ["mean"] = level,
            ["energy"] = 1001 * level * level,
            ["envelope_mean"] = Math.Abs(level),
            ["petrosian"] = 1,
            ["rms"] = Math.Abs(level),
        };
        string[] zero =
        [
            "std",
            "cov",
            "iqr",
            "line_length",
            "zero_crossings",
            "envelope_std",
            "band_power",
            "permutation_entropy",
            "clipped_entropy",
            "ellipse_area",
            "shortest_distance",
            "variance",
            "teager_energy",
            "sodp_area",
        ];
        var warnings = new List<string>();
        IReadOnlyList<double> values = Feature.ComputeAll(
            Feature.All,
            new Signal(x, 100),
            new RunOptions { OnWarning = warnings.Add }
        );

        string[] undefined = [.. Feature.All.Select(feature => feature.Name).Except(defined.Keys).Except(zero)];
        Assert.Equal(undefined, Feature.All.Where((_, i) => double.IsNaN(values[i])).Select(feature => feature.Name));
        Assert.Equal(undefined.Select(name => $"{name} is undefined where the signal is flat."), warnings);
        Assert.All(defined, pair => Close.Relative(pair.Value, x.Measure(pair.Key), 1e-12, pair.Key));
        Assert.All(zero, name => Assert.Equal(0, x.Measure(name)));
    }

    [Fact]
    public void Odd_signals_give_a_finite_value_or_NaN_with_one_warning()
    {
        Func<int, double>[] shapes =
        [
            _ => 0,
            i => i,
            i => i % 2,
            i => i == 1 ? 1 : 0,
            i => Math.Sin(i * i),
            i => 5e-324 * (i % 3),
            i => i % 2 == 0 ? 1.7e308 : -1.7e308,
        ];
        foreach (
            double[] x in shapes.SelectMany(shape =>
                Enumerable
                    .Range(1, 22)
                    .Append(300)
                    .Select(length => Enumerable.Range(0, length).Select(shape).ToArray())
            )
        )
        {
            int warnings = 0;
            IReadOnlyList<double> values = Feature.ComputeAll(
                Feature.All,
                new Signal(x, 100),
                new RunOptions { OnWarning = _ => warnings++ }
            );
            Assert.DoesNotContain(values, double.IsInfinity);
            Assert.Equal(values.Count(double.IsNaN), warnings);
        }
    }

    [Theory]
    [InlineData("std", new[] { 1.0 }, "the signal has too few samples")]
    [InlineData("cov", new[] { 0.1, 0.2, -0.3 }, "the mean is zero")]
    [InlineData("sample_entropy", new[] { 1.0, 5, 2, 9, 4, 7 }, "no two templates match")]
    [InlineData("hjorth_complexity", new[] { 0.1, 0.2, 0.3, 0.4, 0.5 }, "the signal is a straight line")]
    [InlineData("katz", new[] { 0.0, 1, 0, 1 }, "the signal never gets further than one mean step from its start")]
    [InlineData("higuchi:kmax=2", new[] { 0.0, 1, 0, 1, 0, 1 }, "the signal repeats exactly within kmax samples")]
    [InlineData("envelope_skewness", new[] { 1.0, 0, -1, 0, 1, 0, -1, 0 }, "the envelope is flat")]
    [InlineData("spectral_skew", new[] { 1.0, 0, -1, 0, 1, 0, -1, 0 }, "all power lies at one frequency")]
    [InlineData("band_power:low=50", new[] { 1.0, 5, 2 }, "the band lies above half the sampling rate")]
    [InlineData("kraskov_entropy:k=2", new[] { 1.0, 5, 1, 2, 1 }, "more than k samples have the same value")]
    [InlineData("fuzzy_entropy:tolerance=1e-6", new[] { 1.0, 5, 2, 9, 3 }, "no two templates are similar")]
    [InlineData("mean:log", new[] { -1.0, 0 }, "the value under the logarithm is not above zero")]
    [InlineData("energy", new[] { 1e200 }, "its formula gives no finite number")]
    public void An_undefined_value_is_NaN_and_the_warning_says_why(string name, double[] x, string cause)
    {
        var warnings = new List<string>();
        Feature feature = Feature.Named(name);
        Assert.Equal(double.NaN, feature.Compute(new Signal(x, 100), new RunOptions { OnWarning = warnings.Add }));
        Assert.Equal([$"{feature.Column} is undefined where {cause}."], warnings);
    }

    [Fact]
    public void Bands_of_a_flat_signal_share_one_warning()
    {
        var warnings = new HashSet<string>();
        Feature[] bands = [new BandPower { HighHz = 4, Log = true }, new BandPower { LowHz = 4, Log = true }];
        Feature.ComputeAll(
            bands,
            new Signal(new double[500], 100),
            new RunOptions { OnWarning = warning => warnings.Add(warning) }
        );
        Assert.Equal(["band_power_log is undefined where the signal is flat."], warnings);
    }

    [Fact]
    public void Company_threads_and_place_in_memory_change_no_bit_and_the_input_is_untouched()
    {
        string[] variants =
        [
            "sample_entropy:tolerance=0.5",
            "envelope_autocorrelation:lag=9",
            "spectral_entropy",
            "band_power:low=3",
        ];
        Feature[] features = [.. variants.Select(Feature.Named), .. Feature.All];
        double[] x = Waves.Noise(1500, 9);
        double[] alone = [.. features.Select(feature => feature.Compute(new Signal(x, 200)))];
        Parallel.For(0, 16, shift =>
        {
            double[] shifted = [.. new double[shift], .. x];
            Assert.Equal(alone, Feature.ComputeAll(features, new Signal(shifted.AsMemory(shift), 200)));
            Assert.Equal(x, shifted[shift..]);
        });
    }
}
