using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Tests.Dsp;

public class SpectrogramTests
{
    private const double RateHz = 200;
    private const int RowOf4Hz = 7;

    // A tone of amplitude 10 has a power of 50 µV², which a Hann window of 2 s spreads over 0.75 Hz.
    private static readonly double ToneDecibels = 10 * Math.Log10(50 / 0.75);

    [Fact]
    public void Each_rhythm_is_at_its_time_and_frequency_with_the_density_of_its_closed_form()
    {
        using Recording recording = Recording.FromSignals([Tone("C3", 10, t => t < 30 ? 4 : 21)]);
        var spectrogram = Spectrogram.Of(recording, ["C3"]);
        double PeakHz(int column) =>
            spectrogram.FrequencyHz(Enumerable.Range(0, spectrogram.Rows).MaxBy(row => spectrogram[column, row]));

        Assert.Equal(15.25, spectrogram.TimeSeconds(30));
        Assert.Equal(4, PeakHz(30));
        Assert.Equal(21, PeakHz(spectrogram.Columns - 1));
        Assert.Equal(ToneDecibels, spectrogram[30, RowOf4Hz], 0.01);
    }

    [Fact]
    public void Channels_are_averaged_as_powers_in_microvolts()
    {
        using Recording recording = Recording.FromSignals([Tone("C3", 10, _ => 4), Tone("C4", 0.03, _ => 4, "mV")]);
        var spectrogram = Spectrogram.Of(recording, ["C3", "C4"]);
        Assert.Equal(ToneDecibels + (10 * Math.Log10((1 + 9) / 2.0)), spectrogram[30, RowOf4Hz], 0.01);
    }

    [Fact]
    public void A_loose_electrode_can_be_left_out()
    {
        using Recording recording = Recording.FromSignals([Tone("C3", 10, _ => 4), Tone("C4", 5000, _ => 4)]);
        var reader = new TraceReader(recording, [new TraceSource(0), new TraceSource(1)]);
        var spectrogram = Spectrogram.Of(
            reader,
            60,
            30,
            trace => trace == 1 ? [new Interval(0, 60)] : [],
            RunOptions.Default
        );
        Assert.Equal(ToneDecibels, spectrogram[30, RowOf4Hz], 0.01);
    }

    [Fact]
    public void Frequencies_above_half_the_rate_are_undefined()
    {
        using Recording recording = Recording.FromSignals([Tone("C3", 10, _ => 4)]);
        var spectrogram = Spectrogram.Of(recording, ["C3"], topHz: 120);
        int firstUndefined = Enumerable.Range(0, spectrogram.Rows).First(row => double.IsNaN(spectrogram[0, row]));
        Assert.Equal(100.5, spectrogram.FrequencyHz(firstUndefined));
    }

    [Fact]
    public void No_channel_an_unknown_channel_and_a_frequency_out_of_range_are_refused()
    {
        using Recording recording = Recording.FromSignals([Tone("C3", 10, _ => 4)]);
        Assert.Throws<OptionException>(() => Spectrogram.Of(recording, []));
        Assert.Throws<OptionException>(() => Spectrogram.Of(recording, ["O1"]));
        Assert.Throws<OptionException>(() => Spectrogram.Of(recording, ["C3"], topHz: 1e9));
    }

    private static Signal Tone(string label, double amplitude, Func<double, double> hertzAt, string unit = "µV")
    {
        IEnumerable<double> times = Enumerable.Range(0, (int)(60 * RateHz)).Select(i => i / RateHz);
        double[] samples = [.. times.Select(t => amplitude * Math.Sin(Math.Tau * hertzAt(t) * t))];
        return new Signal(samples, RateHz) { Label = label, Unit = unit };
    }
}
