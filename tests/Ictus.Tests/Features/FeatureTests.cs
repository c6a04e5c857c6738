using System.Text.Json.Nodes;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Tests.Features;

public class FeatureTests
{
    [Fact]
    public void At_its_defaults_a_feature_is_known_by_its_name_alone() =>
        Assert.All(Feature.All, feature =>
            Assert.Equal((feature.Name, feature), (feature.Column, Feature.Named(feature.Name)))
        );

    [Theory]
    [InlineData("band_power:low=0.5:high=4:relative", "band_power_low0.5_high4_relative")]
    [InlineData("band_power:log:low=30", "band_power_low30_log")]
    [InlineData("Autocorrelation: lag = 5", "autocorrelation_lag5")]
    [InlineData("autocorrelation:lag=1", "autocorrelation")]
    [InlineData("sample_entropy:tolerance=0.15", "sample_entropy_tolerance0.15")]
    [InlineData("std:log", "std_log")]
    public void Changed_options_show_in_the_column_and_survive_json(string name, string column)
    {
        Feature feature = Feature.Named(name);
        Assert.Equal(column, feature.Column);
        Assert.Equal(feature, FeatureCatalogue.All.Parse(JsonNode.Parse(feature.ToJson().ToJsonString())));
    }

    [Fact]
    public void Typed_options_are_the_named_ones() =>
        Assert.Equal(
            new BandPower
            {
                LowHz = 8,
                HighHz = 13,
                Relative = true,
            },
            Feature.Named("band_power:low=8:high=13:relative")
        );

    [Theory]
    [InlineData("kurtosys", "Did you mean \"kurtosis\"?")]
    [InlineData("autocorrelation:lags=2", "Did you mean \"lag\"?")]
    [InlineData("autocorrelation:lag=0", "\"lag\" must be at least 1")]
    [InlineData("autocorrelation:lag=1.5", "a whole number")]
    [InlineData("band_power:low=13:high=8", "\"high\" must be above \"low\"")]
    [InlineData("permutation_entropy:order=12", "from 2 to 8")]
    [InlineData("sample_entropy:tolerance=0", "above 0")]
    [InlineData("fuzzy_entropy:dimension=11", "from 1 to 10")]
    [InlineData("dispersion_entropy:classes=1000", "from 2 to 10")]
    [InlineData("svd_entropy:order=100000", "from 2 to 20")]
    [InlineData("kraskov_entropy:k=0", "from 1 to 100")]
    public void A_wrong_name_or_option_is_explained(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<OptionException>(() => Feature.Named(name)).Message);

    [Fact]
    public void Typed_options_are_checked_when_used() =>
        Assert.Throws<OptionException>(() => new Higuchi { MaxStride = 1 }.Compute(new Signal(Waves.Tone(3), null)));

    [Theory]
    [InlineData("autocorrelation:lag=2147483647")]
    [InlineData("permutation_entropy:order=8:delay=2147483647")]
    [InlineData("ellipse_area:dimension=10:delay=2147483647")]
    [InlineData("shortest_distance:delay=2147483647")]
    [InlineData("dispersion_entropy:dimension=6:delay=2147483647")]
    [InlineData("svd_entropy:order=20:delay=2147483647")]
    public void A_delay_longer_than_the_signal_is_undefined(string name) =>
        Assert.Equal(double.NaN, Waves.Tone(3).Measure(name));

    [Theory]
    [InlineData(0, double.NaN)]
    [InlineData(517, double.NaN)]
    [InlineData(2047, double.PositiveInfinity)]
    [InlineData(9, double.NegativeInfinity)]
    public void A_sample_that_is_not_finite_is_named(int index, double value)
    {
        double[] x = Waves.Tone(3);
        x[index] = value;
        Assert.StartsWith($"Sample {index} is", Assert.Throws<InputException>(() => x.Measure("mean")).Message);
    }

    [Fact]
    public void An_empty_signal_is_refused() =>
        Assert.Throws<InputException>(() => Array.Empty<double>().Measure("mean"));

    [Fact]
    public void Only_features_in_Hz_ask_for_the_rate()
    {
        var signal = new Signal(Waves.Noise(300, 1), null);
        Assert.Equal(
            [
                "instantaneous_frequency",
                "am_bandwidth",
                "fm_bandwidth",
                "spectral_centroid",
                "spectral_variation",
                "spectral_edge",
                "band_power",
            ],
            Feature
                .All.Where(feature => Record.Exception(() => feature.Compute(signal)) is not null)
                .Select(feature => feature.Name)
        );
        Assert.Contains(
            "ReadOptions.RateHz",
            Assert.Throws<InputException>(() => new BandPower().Compute(signal)).Message
        );
    }

    [Fact]
    public void A_custom_feature_behaves_like_a_built_in_one()
    {
        Feature first = Feature.Custom("first", signal => 1 / signal.Samples[0]) with { Log = true };
        Assert.Equal("first_log", first.Column);
        Assert.Equal(Math.Log(4), first.Compute(new Signal(new[] { 0.25, 1 }, null)));
        Assert.Equal(double.NaN, first.Compute(new Signal(new[] { 0.0, 1 }, null)));
    }

    [Theory]
    [InlineData("rms")]
    [InlineData("fuzzy_entropy")]
    public void A_custom_feature_keeps_a_name_that_became_built_in(string name)
    {
        Feature custom = Feature.Custom(name, _ => 7);
        Assert.Equal(name, custom.Column);
        Assert.Equal(7, custom.Compute(new Signal(Waves.Tone(3), null)));
        Assert.True(FeatureCatalogue.IsInFormat1(custom));
        Assert.False(FeatureCatalogue.IsInFormat1(Feature.Named(name + ":log")));
    }

    [Theory]
    [InlineData("Mean")]
    [InlineData(" ")]
    public void A_custom_feature_needs_a_name_of_its_own(string name) =>
        Assert.Throws<OptionException>(() => Feature.Custom(name, _ => 0));
}
