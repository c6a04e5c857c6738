using Ictus.Decomposition;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

/// <summary>The tunable-Q wavelet transform and wavelet packets.</summary>
public class SubbandTests
{
    [Theory]
    [InlineData(3000)]
    [InlineData(3001)]
    public void A_tone_between_two_tqwt_bands_is_shared_by_the_squared_response(int length)
    {
        // At the defaults the first transition runs from 0 to a third of the rate, and the second ends at 2/9.
        double cycles = 750.0 / length;
        double cosine = Math.Cos(3 * Math.PI * cycles);
        double lowShare = (1 + cosine) * (1 + cosine) * (2 - cosine) / 4;
        Modes modes = new Tqwt().Decompose(new Signal(Samples.Tone(length, cycles, 1), 1));

        Close.OfLargest(Samples.Tone(length, cycles, 1, 1 - lowShare), modes[0].Samples, 2e-3);
        Close.OfLargest(Samples.Tone(length, cycles, 1, lowShare), modes[1].Samples, 2e-2);
        Assert.Equal(0, VectorOps.Peak(modes[2].Samples), 1e-11);
    }

    [Fact]
    public void A_tone_is_strongest_in_the_packet_of_its_band() => Assert.All(Enumerable.Range(0, 16), band =>
        {
            Modes packets = new Wpd { Wavelet = "db20" }.Decompose(new Signal(Samples.Tone(2001, band + 0.5, 32), 32));
            Assert.Equal(band, Enumerable.Range(0, 16).MaxBy(packets.EnergyShare));
            Assert.Equal(0, VectorOps.Peak(packets.Residue.Samples));
        });

    [Fact]
    public void The_packets_of_an_octave_add_up_to_its_dwt_details()
    {
        var signal = new Signal(Samples.Noise(333), null);
        double[][] packets = [.. new Wpd().Decompose(signal).Select(packet => packet.Samples.ToArray())];
        Assert.All(new Dwt().Decompose(signal), (details, k) =>
            Close.OfLargest(details.Samples, Samples.Sum(packets[(8 >> k)..(16 >> k)]), 1e-12)
        );
    }

    [Theory]
    [InlineData("tqwt:levels=8", 0)]
    [InlineData("tqwt:levels=9", 1)]
    [InlineData("wpd:levels=5", 0)]
    [InlineData("wpd:levels=6", 1)]
    public void Levels_too_deep_for_300_samples_are_warned_of(string method, int expected)
    {
        List<Diagnostic> warnings = [];
        Decomposer.Named(method).Decompose(new Signal(Samples.Noise(300), null), new() { OnDiagnostic = warnings.Add });
        Assert.Equal(
            Enumerable.Repeat(DiagnosticCodes.TooManyLevels, expected),
            warnings.Select(warning => warning.Code)
        );
    }

    [Theory]
    [InlineData("tqwt:q=0.5", "q")]
    [InlineData("tqwt:redundancy=1", "redundancy")]
    [InlineData("tqwt:levels=1001", "levels")]
    [InlineData("wpd:levels=30", "levels")]
    [InlineData("wpd:wavelet=db99", "wavelet")]
    public void An_option_out_of_range_is_refused(string method, string option) =>
        Assert.Equal(option, Assert.Throws<OptionException>(() => Decomposer.Named(method)).Diagnostic.Option);

    [Theory]
    [InlineData("tqwt:levels=1000")]
    [InlineData("wpd:levels=10")]
    public void Modes_that_would_not_fit_in_memory_are_refused(string method)
    {
        var signal = new Signal(new double[500_000], null);
        InputException error = Assert.Throws<InputException>(() => Decomposer.Named(method).Decompose(signal));
        Assert.Equal(DiagnosticCodes.PastLimit, error.Diagnostic.Code);
    }
}
