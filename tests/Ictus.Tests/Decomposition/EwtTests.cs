using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Signals;
using Ictus.Tests.Dsp;

namespace Ictus.Tests.Decomposition;

public class EwtTests
{
    [SharedFact]
    public void The_rhythms_match_the_reference()
    {
        var reference = Shared.Reference("ewt");
        Modes modes = new Ewt().Decompose(new Signal(Shared.Bonn("S001").AsMemory(0, 1001), 173.61));
        Assert.Equal(["delta", "theta", "alpha", "beta", "gamma"], modes.Select(mode => mode.Label));
        Assert.All(modes, (mode, k) => Close.OfLargest(reference["bands"][k].Numbers(), mode.Samples, 1e-3));
        Close.Relative((double)reference["lambda"], new Ewt().FilterBank(173.61).Lambda, 1e-10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(178)]
    [InlineData(331)]
    public void A_band_is_the_mirrored_signal_times_its_gain(int length)
    {
        var ewt = new Ewt { CutsHz = [3, 11.5, 40] };
        double[] x = Samples.Noise(length);
        Modes modes = ewt.Decompose(new Signal(x, 100));
        MeyerBank bank = ewt.FilterBank(100);
        Assert.Equal(["band1", "band2", "band3"], modes.Select(mode => mode.Label));
        Assert.All(modes, (mode, k) =>
            Close.OfLargest(
                Samples.FromCosines([
                    .. Samples.Cosines(x).Select((value, m) => value * bank.Gain(k, m / (2.0 * length))),
                ]),
                mode.Samples,
                1e-11
            )
        );
    }

    [Theory]
    [InlineData(2053)]
    [InlineData(4099)]
    public void Padding_a_slow_length_changes_the_bands_by_less_than_a_millionth(int length)
    {
        // A tone at the lowest cut that swells towards the end is the hardest case.
        double[] x =
        [
            .. Samples
                .Tone(length, 4, 173.61)
                .Zip(Samples.Noise(length), (tone, noise) => tone + noise)
                .Select((value, n) => value * n / length),
        ];
        double[] spectrum = new double[length];
        MeyerBank bank = new Ewt().FilterBank(173.61);
        Dct.Of(length).Forward(x, spectrum);
        Assert.NotEqual(length, BandGains.Of(bank, length).Bins);
        Assert.All(new Ewt().Decompose(new Signal(x, 173.61)), (mode, k) =>
        {
            double[] exact = [.. spectrum.Select((value, m) => value * bank.Gain(k, m / (2.0 * length)))];
            Dct.Of(length).Inverse(exact);
            Close.OfLargest(exact, mode.Samples, 1e-6);
        });
    }

    [Fact]
    public void The_squared_gains_add_up_to_one_and_cross_at_the_cuts()
    {
        var bank = new MeyerBank([0.02, 0.05, 0.3], reachesNyquist: true);
        Assert.All(Enumerable.Range(0, 501), i =>
            Assert.Equal(1, Enumerable.Range(0, 4).Sum(band => Math.Pow(bank.Gain(band, i / 1000.0), 2)), 1e-12)
        );
        Assert.All(bank.Cuts, (cut, band) => Assert.Equal(Math.Sqrt(0.5), bank.Gain(band, cut), 1e-12));
    }

    [Fact]
    public void Automatic_cuts_lie_midway_between_the_largest_peaks_and_need_no_rate()
    {
        double[][] tones = [Samples.Tone(1000, 5, 200, 2), Samples.Tone(1000, 25, 200), Samples.Tone(1000, 65, 200, 3)];
        var signal = new Signal(Samples.Sum([.. tones, Samples.Tone(1000, 90, 200, 1e-3)]), null);
        var ewt = new Ewt { AutomaticCuts = true, ModeCount = 3 };
        Close.OfLargest([15 / 200.0, 45 / 200.0], [.. ewt.FilterBank(signal).Cuts], 1e-12);
        Assert.All(ewt.Decompose(signal), (mode, k) =>
            Close.OfLargest(tones[k].AsSpan(100..^100), mode.Samples[100..^100], 1e-3)
        );
    }

    [Fact]
    public void Bands_for_which_there_is_no_peak_are_zeros()
    {
        double[] tone = Samples.Tone(400, 10, 200);
        Modes modes = new Ewt { AutomaticCuts = true, ModeCount = 3 }.Decompose(new Signal(tone, 200));
        Close.OfLargest(tone, modes[0].Samples, 1e-12);
        Assert.Equal(new double[800], modes.Skip(1).SelectMany(mode => mode.Samples.ToArray()));
    }

    [Fact]
    public void A_default_cut_at_the_nyquist_frequency_is_dropped_with_a_notice_and_a_typed_one_is_an_error()
    {
        var signal = new Signal(Samples.Noise(200), 120);
        List<string> notices = [];
        Assert.Equal(
            ["delta", "theta", "alpha", "beta"],
            new Ewt().Decompose(signal, new() { OnWarning = notices.Add }).Select(mode => mode.Label)
        );
        Assert.Contains("no gamma band", Assert.Single(notices));
        Assert.Contains(
            "60 Hz is not below 60 Hz",
            Assert.Throws<OptionException>(() => new Ewt { CutsHz = [4, 8, 16, 30, 60] }.Decompose(signal)).Message
        );
    }

    [Fact]
    public void Fixed_cuts_ask_for_the_rate() =>
        Assert.Contains(
            "ReadOptions.RateHz",
            Assert.Throws<InputException>(() => new Ewt().Decompose(new Signal(Samples.Noise(200), null))).Message
        );

    [Theory]
    [InlineData("4, 8,16", """{"name":"ewt","bands":[4,8,16]}""")]
    [InlineData("Auto", """{"name":"ewt","bands":"auto"}""")]
    public void The_text_of_the_flag_becomes_a_recipe_that_reads_back_equal(string text, string json)
    {
        Method ewt = new Ewt().With("bands", "auto").With("bands", text);
        Assert.Equal(json, ewt.ToJson().ToJsonString());
        Assert.Equal(ewt, Decomposers.All.Parse(JsonNode.Parse(json)));
        Assert.NotEqual(ewt, new Ewt { CutsHz = [4, 8, 17] });
    }

    [Theory]
    [InlineData("bands", "8,4", "rising")]
    [InlineData("bands", "0,4", "above 0 Hz")]
    [InlineData("bands", "automatic", "\"auto\" or frequencies")]
    [InlineData("modes", "3", "Ewt.AutomaticCuts")]
    public void Options_that_make_no_bands_are_explained(string key, string text, string message) =>
        Assert.Contains(message, Assert.Throws<OptionException>(() => new Ewt().With(key, text).Validate()).Message);
}
