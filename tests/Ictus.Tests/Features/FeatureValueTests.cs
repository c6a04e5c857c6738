using System.Text.Json.Nodes;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Tests.Features;

public class FeatureValueTests
{
    [SharedTheory]
    [InlineData("Z001")]
    [InlineData("F001")]
    [InlineData("S001")]
    public void Features_match_numpy_scipy_and_antropy(string file)
    {
        JsonNode reference = Shared.Reference("features");
        var signal = new Signal(reference[file]["input"].Numbers(), (double)reference["rate"]);
        Assert.All(reference[file]["values"].AsObject(), pair =>
            Close.Relative((double)pair.Value, Feature.Named(pair.Key).Compute(signal), 1e-8, pair.Key)
        );
    }

    [SharedFact]
    public void Band_power_is_the_area_under_scipys_welch_spectrum()
    {
        double[] density = Shared.Reference("filters")["welch"]["psd"].Numbers();
        double binHz = 173.61 / 256;
        var band = new BandPower { LowHz = 11.5 * binHz, HighHz = 19 * binHz };
        Close.Relative(
            (density[12..19].Sum() + (density[19] / 2)) * binHz,
            band.Compute(new Signal(Shared.Bonn("S001"), 173.61)),
            1e-8
        );
    }

    [Fact]
    public void Features_match_their_plain_twins_at_every_length_around_a_vector()
    {
        foreach (int length in Enumerable.Range(14, 36).Concat([127, 256, 301]))
        {
            double[] x = Waves.Noise(length, seed: length);
            Assert.All(PlainFeatures.Of(x), pair =>
                Close.Relative(pair.Value, x.Measure(pair.Key), 1e-9, $"{pair.Key} of {length} samples")
            );
        }
    }

    [Theory]
    [InlineData("kurtosis", 1.5)]
    [InlineData("energy", 9 * 1024)]
    [InlineData("variance", 4.5)]
    [InlineData("teager_energy", 0.5313543104324023)] // 9 sin²(2π × 10 / 256)
    [InlineData("envelope_mean", 3)]
    [InlineData("envelope_std", 0)]
    [InlineData("instantaneous_frequency", 10)]
    [InlineData("spectral_centroid", 10)]
    [InlineData("spectral_variation", 0)]
    [InlineData("am_bandwidth", 0)]
    [InlineData("fm_bandwidth", 0)]
    [InlineData("spectral_edge:share=0.5", 10)]
    [InlineData("band_power", 4.5)]
    [InlineData("band_power:low=8:high=13", 4.5)]
    [InlineData("band_power:low=10:relative", 0.5)]
    [InlineData("band_power:low=13", 0)]
    public void A_tone_of_10_Hz_and_amplitude_3_has_its_closed_form(string feature, double expected) =>
        Assert.Equal(expected, Waves.Tone(10, 3).Measure(feature), 1e-9);

    [Theory]
    [InlineData("higuchi", 1)]
    [InlineData("katz", 1)]
    [InlineData("petrosian", 1)]
    [InlineData("permutation_entropy", 0)]
    [InlineData("hjorth_mobility", 0)]
    [InlineData("iqr", 0.4)]
    public void A_straight_line_has_its_closed_form(string feature, double expected) =>
        Assert.Equal(expected, Waves.Of(t => 0.1 * t).Measure(feature), 1e-9);

    [Theory]
    [InlineData("higuchi", 2)]
    [InlineData("permutation_entropy:order=5", 1)]
    [InlineData("spectral_entropy", 1)]
    [InlineData("negentropy", 0)]
    [InlineData("zero_crossings", 0.5)]
    [InlineData("sample_entropy", 2.185)] // −ln erf(0.1)
    public void White_noise_is_near_its_closed_form(string feature, double expected) =>
        Assert.Equal(expected, Waves.Noise(20_000, 1, memory: 0).Measure(feature), 0.02);

    [Fact]
    public void First_order_autoregression_forgets_geometrically() =>
        Assert.Equal(0.8 * 0.8, Waves.Noise(50_000, 2).Measure("autocorrelation:lag=2"), 0.015);

    [Fact]
    public void A_tone_on_a_bin_has_the_spectral_entropy_of_the_hann_window() =>
        Close.Relative(
            ((Math.Log(6) / 3) + (2 * Math.Log(1.5) / 3)) / Math.Log(129),
            Waves.Tone(10).Measure("spectral_entropy"),
            1e-9
        );

    [Fact]
    public void Each_bandwidth_measures_its_own_modulation_and_their_squares_add_up_to_the_spectral_variation()
    {
        double[] x = Waves.Of(t =>
            (1 + (0.5 * Math.Cos(Math.Tau * t))) * Math.Cos((Math.Tau * 40 * t) + (1.5 * Math.Sin(Math.Tau * 2 * t)))
        );
        double am = x.Measure("am_bandwidth");
        double fm = x.Measure("fm_bandwidth");
        Close.Relative(Math.Sqrt(0.125 / 1.125), am, 1e-3);
        Close.Relative(x.Measure("spectral_variation"), (am * am) + (fm * fm), 2e-3);
    }

    [Fact]
    public void Of_equal_samples_the_earlier_ranks_lower() =>
        Assert.Equal(0, new double[] { 1, 1, 2, 2, 2, 3, 4, 4 }.Measure("permutation_entropy"));

    [Fact]
    public void In_three_dimensions_white_noise_fills_a_ball() =>
        Close.Relative(
            4 * Math.PI / 3 * Math.Pow(10 * Math.Sqrt(6), 3),
            Waves.Noise(100_000, 3, memory: 0).Measure("ellipse_area:dimension=3"),
            0.02
        );

    [Fact]
    public void Neighbouring_bands_add_up_wherever_they_are_cut()
    {
        double[] x = Waves.Noise(3000, 4);
        Close.Relative(
            x.Measure("band_power"),
            x.Measure("band_power:high=0.1")
                + x.Measure("band_power:low=0.1:high=7.3")
                + x.Measure("band_power:low=7.3:high=999"),
            1e-12
        );
    }

    [Fact]
    public void The_vectorised_angle_is_atan2_all_round_the_circle()
    {
        double[] angles = [.. Enumerable.Range(-314, 629).Select(i => i / 100.0)];
        double[] found = new double[angles.Length];
        Lanewise.Map(
            default(Angle),
            [.. angles.Select(a => 7 * Math.Cos(a))],
            [.. angles.Select(a => 7 * Math.Sin(a))],
            [.. angles.Select(_ => 7.0)],
            found
        );
        Close.OfLargest(angles, found, 1e-14);
    }
}
