using Ictus.Decomposition;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

public class ModesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Tones_have_their_frequencies_as_centres_and_shares_in_the_ratio_of_their_squares(double unit)
    {
        double[][] tones =
        [
            Samples.Tone(2000, 5, 200, 2 * unit),
            Samples.Tone(2000, 40, 200, unit),
            Samples.Tone(2000, 70, 200, unit),
        ];
        var modes = new Modes(new Signal(Samples.Sum(tones), 200), ["slow", "fast"], tones[..2], tones[2]);
        Close.OfLargest([5, 40], [modes.CentreHz(0), modes.CentreHz(1)], 1e-3);
        Close.OfLargest(
            [4 / 6.0, 1 / 6.0, 1 / 6.0],
            [modes.EnergyShare(0), modes.EnergyShare(1), modes.ResidueEnergyShare],
            1e-12
        );
    }

    [Fact]
    public void Centres_are_undefined_without_a_rate() =>
        Assert.Equal(double.NaN, new Vmd().Decompose(new Signal(Samples.Noise(50), null)).CentreHz(0));

    [Fact]
    public void A_signal_of_zeros_has_neither_centres_nor_shares() =>
        Assert.All(new Decomposer[] { new Vmd(), new Ewt(), new Dwt() }, method =>
        {
            Modes modes = method.Decompose(new Signal(new double[51], 200));
            Assert.Equal([double.NaN, double.NaN], [modes.CentreHz(1), modes.EnergyShare(1)]);
        });
}
