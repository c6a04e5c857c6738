using Ictus.Reports.Figures;

namespace Ictus.Reports.Tests.Figures;

public class FeatureUnitTests
{
    [Theory]
    [InlineData("C3_mode1_std", "µV", "µV")]
    [InlineData("std", "", "a.u.")]
    [InlineData("D1_iqr_log", "µV", "ln µV")]
    [InlineData("energy", "mV", "mV²")]
    [InlineData("imf1_exponential_energy", "µV", "no unit")]
    [InlineData("band_power_low8_high13_log", "µV", "ln µV²")]
    [InlineData("band_power_high4_relative", "µV", "share of all power")]
    [InlineData("mean_spectral_centroid", "µV", "Hz")]
    [InlineData("ellipse_area_dimension3", "µV", "µV^3")]
    [InlineData("age", "µV", "unit not stated")]
    public void The_unit_follows_from_the_feature_its_options_and_the_signal(
        string column,
        string signal,
        string unit
    ) => Assert.Equal(unit, FeatureUnits.Of(column, signal));
}
