using Ictus.Dsp;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Preparing;

public class FilterStepTests
{
    private static readonly Preparation AllSteps = new()
    {
        Montage = MontageKind.Average,
        NotchHz = 50,
        HighPassHz = 0.5,
        LowPassHz = 70,
    };

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(30)]
    [InlineData(45)]
    public void A_tone_passes_the_band_with_the_gain_of_two_Butterworth_filters_and_no_delay(double hz)
    {
        double Ratio(double edgeHz) => Math.Tan(Math.PI * hz / 200) / Math.Tan(Math.PI * edgeHz / 200);
        double gain = 1 / (1 + Math.Pow(Ratio(30), 8)) / (1 + Math.Pow(Ratio(1), -8));
        ShouldScale(hz, new() { HighPassHz = 1, LowPassHz = 30 }, gain);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(49)]
    [InlineData(50)]
    [InlineData(60)]
    public void A_tone_passes_the_notch_with_the_gain_of_its_formula_and_no_delay(double hz)
    {
        double distance = Math.Cos(2 * Math.PI * hz / 200) - Math.Cos(2 * Math.PI * 50 / 200);
        double width = Math.Tan(Math.PI * 50 / 30 / 200) * Math.Sin(2 * Math.PI * hz / 200);
        ShouldScale(hz, new() { NotchHz = 50 }, distance * distance / ((distance * distance) + (width * width)));
    }

    [Fact]
    public void Tiles_give_what_filtering_the_whole_signal_gives()
    {
        Signal signal = Leads.Noise("Cz", 1, seconds: 300);
        Recording prepared = Recording.FromSignals([signal]).Prepare(new() { HighPassHz = 0.1, LowPassHz = 40 });
        Close.OfLargest(signal.HighPass(0.1).LowPass(40).Samples, prepared.Samples("Cz"), 1e-7);
    }

    [Fact]
    public void Samples_have_the_same_bits_in_any_blocks_in_any_order_on_any_threads()
    {
        Recording stored = Leads.Of("C3,C4,O1", seconds: 260);
        IReadOnlyList<Signal> whole = stored.Prepare(AllSteps).ReadAll();
        Recording prepared = stored.Prepare(AllSteps);
        Parallel.For(0, 24, new ParallelOptions { MaxDegreeOfParallelism = 4 }, seed =>
        {
            var random = new Random(seed);
            int length = random.Next(1, seed % 2 == 0 ? 100 : 40_000);
            int first = random.Next(whole[0].Length - length);
            int[] channels = seed % 3 == 0 ? [2] : [1, 0];
            Signal[] read = prepared.ReadParts(channels, [.. channels.Select(_ => new Stretch(0, first, length))]);
            Assert.All(channels.Zip(read), pair =>
                Assert.True(whole[pair.First].Samples.Slice(first, length).SequenceEqual(pair.Second.Samples))
            );
        });
    }

    [Fact]
    public void A_page_of_a_day_reads_only_the_minutes_around_it()
    {
        var day = new CountingRecording();
        day.Prepare(new() { HighPassHz = 0.5, NotchHz = 50 }).Read("Cz", 50_000, 50_010);
        Assert.InRange(day.SamplesRead / Leads.RateHz, 10, 300);
    }

    [Fact]
    public void A_step_across_a_gap_does_not_ring()
    {
        var file = new EdfBytes
        {
            Variant = "EDF+D",
            Records = 20,
            Tracks =
            [
                new("C3", 100) { Value = (_, i) => i < 1000 ? -500 : 500 },
                EdfBytes.Notes([.. Enumerable.Range(0, 20).Select(i => $"+{(i < 10 ? i : i + 500)}||\0")]),
            ],
        };
        var options = new ReadOptions { Preparation = new() { HighPassHz = 1 } };
        using Recording recording = EegFile.Open("a.edf", file.ToBytes(), options);
        Assert.Equal(new double[1000], recording.Read("C3", to: 10).Samples.ToArray());
        Assert.Equal(new double[1000], recording.Read("C3", from: 510).Samples.ToArray());
    }

    [Fact]
    public void A_missing_sample_does_not_spread()
    {
        double[] samples = Leads.Noise("Cz", 1).Samples.ToArray();
        samples[100] = double.NaN;
        Recording prepared = Recording.FromSignals([new Signal(samples, 200)]).Prepare(new() { LowPassHz = 30 });
        Assert.Equal(
            [100],
            prepared.Samples("1").Index().Where(one => double.IsNaN(one.Item)).Select(one => one.Index)
        );
    }

    [Fact]
    public void A_frequency_that_the_rate_cannot_hold_is_left_out_or_refused()
    {
        Recording stored = Leads.Of("C3,C4");
        Recording prepared = stored.Prepare(new() { NotchHz = 100, LowPassHz = 150 });
        Assert.Equal(stored.Samples("C3"), prepared.Samples("C3"));
        Assert.Equal(
            [DiagnosticCodes.FilterLeftOut, DiagnosticCodes.FilterLeftOut],
            prepared.Diagnostics.Select(one => one.Code)
        );
        Assert.Throws<InputException>(() => stored.Prepare(new() { HighPassHz = 100 }));
    }

    private static void ShouldScale(double hz, Preparation preparation, double gain)
    {
        Signal tone = Toy.Tone(hz, 100, seconds: 120);
        double[] filtered = Recording.FromSignals([tone]).Prepare(preparation).Samples("1");

        // The first tile ends within these samples.
        Assert.All(Enumerable.Range(16_000, 800), i => Assert.Equal(gain * tone.Samples[i], filtered[i], 1e-4));
    }

    private sealed class CountingRecording : Recording
    {
        public long SamplesRead { get; private set; }

        public override string Name => "day";

        public override string Format => "formula";

        public override IReadOnlyList<Channel> Channels { get; } = [new("Cz", Leads.RateHz, "uV", 86_400 * 200)];

        public override double? DurationSeconds => 86_400;

        public override void ReadSamples(int channel, long firstSample, Span<double> destination)
        {
            SamplesRead += destination.Length;
            for (int i = 0; i < destination.Length; i++)
            {
                destination[i] = 30 * Math.Sin(firstSample + i);
            }
        }
    }
}
