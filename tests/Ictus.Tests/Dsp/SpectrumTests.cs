using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Tests.Dsp;

public class SpectrumTests
{
    [SharedFact]
    public void The_hilbert_transform_matches_scipy() =>
        Close.OfLargest(
            Shared.Reference("filters")["hilbert"]["imaginary"].Numbers(),
            new Signal(Shared.Bonn("S001").AsMemory(0, 1001), null).HilbertTransform().Samples,
            1e-8
        );

    [SharedFact]
    public void Welch_matches_scipy() =>
        Close.OfLargest(
            Shared.Reference("filters")["welch"]["psd"].Numbers(),
            new Signal(Shared.Bonn("S001"), 173.61).Welch().Density,
            1e-8
        );

    [Theory]
    [InlineData(64)]
    [InlineData(178)]
    [InlineData(101)]
    public void The_hilbert_transform_turns_a_cosine_into_a_sine_and_drops_the_mean_and_the_nyquist_bin(int length)
    {
        double[] x = Samples.Sum(
            Samples.Tone(length, 5, length),
            Samples.Tone(length, 0, 1, 3),
            Samples.Tone(length, 1, 2, 1 - (length % 2))
        );
        Close.OfLargest(
            [.. Enumerable.Range(0, length).Select(n => double.SinPi(10.0 * n / length))],
            new Signal(x, null).HilbertTransform().Samples,
            1e-12
        );
    }

    [Fact]
    public void The_envelope_of_a_modulated_tone_is_its_modulation()
    {
        double[] modulation = [.. Samples.Tone(500, 2, 100, 0.5).Select(value => 1 + value)];
        double[] x = [.. Samples.Tone(500, 20, 100).Zip(modulation, (carrier, gain) => carrier * gain)];
        Close.OfLargest(modulation, new Signal(x, 100).Envelope().Samples, 1e-12);
    }

    [Theory]
    [InlineData(2000, 200)]
    [InlineData(2000, 125)]
    [InlineData(100, 256)]
    public void Welch_puts_the_power_of_a_tone_at_its_frequency(int length, int segmentLength)
    {
        PowerSpectrum spectrum = new Signal(Samples.Tone(length, 12, 100, 3), 100).Welch(segmentLength);
        double[] density = spectrum.Density.ToArray();
        Close.Relative(4.5, density.Sum() * spectrum.ResolutionHz, 1e-10);
        Close.Relative(12, Array.IndexOf(density, density.Max()) * spectrum.ResolutionHz, 1e-12);
    }

    [Fact]
    public void A_signal_without_samples_or_with_a_gap_is_refused()
    {
        Assert.Contains("no samples", Assert.Throws<InputException>(() => new Signal(default, 100).Welch()).Message);
        Assert.Contains(
            "Sample 1 is NaN",
            Assert.Throws<InputException>(() => new Signal(new[] { 1, double.NaN }, 100).Envelope()).Message
        );
    }
}
