using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Tests.Decomposition;

public class EmdTests
{
    [SharedTheory]
    [InlineData("Z001")]
    [InlineData("F001")]
    [InlineData("S001")]
    public void Emd_gives_the_modes_of_libeemd(string file)
    {
        Modes modes = new Emd { ModeCount = 4, Sifts = 10 }.Decompose(
            new Signal(Shared.Bonn(file).AsMemory(0, 1001), null)
        );
        Signal[] found = [.. modes, modes.Residue];
        Assert.Equal(["imf1", "imf2", "imf3", "imf4", "residue"], found.Select(mode => mode.Label));
        Assert.All(found, (mode, k) => Close.OfLargest(Shared.Reference("emd")[file][k].Numbers(), mode.Samples, 1e-7));
    }

    [Fact]
    public void Two_tones_far_apart_become_the_first_two_modes()
    {
        Modes modes = new Emd().Decompose(new Signal(Tone(17.3).Plus(1, Tone(140)), null));
        Close.OfLargest(Tone(17.3).AsSpan(400..^400), modes[0].Samples[400..^400], 0.03);
        Close.OfLargest(Tone(140).AsSpan(400..^400), modes[1].Samples[400..^400], 0.03);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(300)]
    [InlineData(3000)]
    public void By_default_sifting_stops_when_four_sifts_leave_matching_counts_unchanged_or_after_fifty(int length)
    {
        static (int Extrema, int Crossings) Counts(double[] x) =>
            (PlainEmd.Extrema(x).Count, PlainEmd.ZeroCrossings(x));
        ModesAgree(new Emd { ModeCount = 3 }, Noise(length), history =>
            history.Count > 50
            || (
                history.Count > 4
                && history[^5..].Select(Counts).Distinct().ToArray() is [var counts]
                && Math.Abs(counts.Extrema - counts.Crossings) <= 1
            )
        );
    }

    [Fact]
    public void The_sd_rule_stops_when_a_sift_changes_less_than_a_fifth_of_the_energy() =>
        ModesAgree(new Emd { ModeCount = 4, Stop = SiftStop.Sd }, Noise(500).Plus(3, Tone(90)), history =>
            history[^2].Plus(-1, history[^1]).Sum(v => v * v) < 0.2 * history[^2].Sum(v => v * v)
        );

    [Fact]
    public void Left_to_itself_emd_goes_on_until_the_residue_no_longer_oscillates()
    {
        Modes modes = new Emd().Decompose(new Signal(Noise(2000), null));
        Assert.InRange(modes.Count, 7, 13);
        Assert.InRange(PlainEmd.Extrema(modes.Residue.Samples.ToArray()).Count, 0, 1);
    }

    [Fact]
    public void Modes_that_the_signal_does_not_hold_are_zeros()
    {
        double[] zigzag = [.. Enumerable.Range(0, 50).Select(i => i % 2 == 0 ? 0.1 : 0.7)];
        Modes modes = new Emd { ModeCount = 3 }.Decompose(new Signal(zigzag, null));
        Assert.Equal(3, modes.Count);
        Close.OfLargest([.. zigzag.Select(v => v - 0.4)], modes[0].Samples, 1e-12);
        Assert.All(modes.Skip(1), mode => Assert.Equal(new double[50], mode.Samples.ToArray()));
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(-0.37)]
    [InlineData(1e300)]
    public void Rounding_error_left_by_a_pure_tone_does_not_make_modes_that_depend_on_the_unit(double unit)
    {
        double[] tone = Tone(20).Plus(1, [.. Enumerable.Repeat(0.3, 2000)]);
        Modes plain = new Emd().Decompose(new Signal(tone, null));
        Modes scaled = new Emd().Decompose(new Signal(tone.Select(v => v * unit).ToArray(), null));
        Assert.Equal(plain.Count, scaled.Count);
        Assert.All(plain.Zip(scaled), pair =>
            Assert.All(pair.First.Samples.ToArray(), (v, i) => Assert.Equal(v, pair.Second.Samples[i] / unit, 1e-9))
        );
    }

    [Fact]
    public void Modes_too_large_for_a_double_are_an_error_and_not_infinities()
    {
        var signal = new Signal(Noise(500).Select(v => Math.Clamp(v, -1, 1) * double.MaxValue).ToArray(), null);
        Assert.Contains("larger unit", Assert.Throws<InputException>(() => new Emd().Decompose(signal)).Message);
    }

    [Theory]
    [InlineData("modes", "0")]
    [InlineData("sifts", "0")]
    [InlineData("stop", "never")]
    [InlineData("trials", "0")]
    [InlineData("noise", "-0.1")]
    public void An_option_out_of_range_is_named(string key, string value) =>
        Assert.Contains(key, Assert.Throws<OptionException>(() => new Ceemdan().With(key, value).Validate()).Message);

    [Fact]
    public void A_fixed_number_of_sifts_and_a_stopping_rule_exclude_each_other() =>
        Assert.Contains(
            "only one",
            Assert.Throws<OptionException>(new Emd { Sifts = 5, Stop = SiftStop.Sd }.Validate).Message
        );

    internal static double[] Noise(int length, int seed = 7, int stream = 0)
    {
        var rng = new Rng(seed, stream);
        return [.. Enumerable.Range(0, length).Select(_ => rng.Normal())];
    }

    private static double[] Tone(double period) =>
        [.. Enumerable.Range(0, 2000).Select(i => Math.Sin(2 * Math.PI * i / period))];

    private static void ModesAgree(Emd emd, double[] signal, Func<List<double[]>, bool> isDone)
    {
        foreach (Signal mode in emd.Decompose(new Signal(signal, null)))
        {
            double[] expected = PlainEmd.FirstMode(signal, isDone);
            Close.OfLargest(expected, mode.Samples, 1e-9);
            signal = signal.Plus(-1, expected);
        }
    }
}
