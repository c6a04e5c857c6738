using System.IO.Compression;
using Ictus.Reports.Review;
using Ictus.Signals;

namespace Ictus.Reports.Tests.Review;

public class DisplayTests
{
    private static readonly DisplayFilter Unfiltered = new(0, 0, 0);

    [Theory]
    [InlineData("Bipolar", "C3-P3", 3 - 5)]
    [InlineData("Bipolar", "C4-P4", 11 - 17)]
    [InlineData("Average", "C3-Avg", 3 - ((3 + 5 + 11 + 17 + 29) / 5.0))]
    [InlineData("Referential", "C3-A1", 3 - 100)]
    [InlineData("Referential", "P4-A2", 17 - 200)]
    [InlineData("As recorded", "EEG Cz-Ref", 29)]
    [InlineData("Bipolar", "ECG", 1000)]
    public void A_trace_is_its_electrode_minus_its_reference(string montage, string label, double microvolts)
    {
        (string Label, double Value)[] channels =
        [
            ("ECG", 1000),
            ("EEG C3-Ref", 3),
            ("EEG P3-Ref", 5),
            ("EEG C4-Ref", 11),
            ("EEG P4-Ref", 17),
            ("EEG Cz-Ref", 29),
            ("EEG A1-Ref", 100),
            ("EEG A2-Ref", 200),
        ];
        DisplayReader reader = ReaderOf(montage, channels.Select(c => Waves.Of(20, 100, _ => c.Value, c.Label)));
        int trace = reader.Montage.Traces.Select(one => one.Label).ToList().IndexOf(label);

        double[] points = reader.ReadPage([trace], new Interval(5, 15), Unfiltered, 4096)[0];

        Assert.Equal(1000, points.Length);
        Assert.All(points, point => Assert.Equal(microvolts, point, 1e-9));
    }

    [Theory]
    [InlineData("C3-P3 C4-P4 Fz-Cz Cz-Pz", "Bipolar, As recorded")]
    [InlineData("C3 P3 Cz", "Bipolar, Average, Referential, As recorded")]
    [InlineData("LH1 LH2 LH3 LH4 RH1 RH2 RH3 RH4", "Bipolar, Average, As recorded")]
    [InlineData("ch1 ch2 ch3", "As recorded, Bipolar, Average")]
    [InlineData("one two three", "As recorded, Average")]
    public void Only_the_montages_that_the_channels_allow_are_offered(string labels, string offered)
    {
        using var recording = Recording.FromSignals([
            .. labels.Split(' ').Select(label => Waves.Noise(2, 100, label, 1)),
        ]);

        Assert.Equal(offered, string.Join(", ", DisplayMontage.AllOf(recording.Channels).Select(one => one.Name)));
    }

    [Theory]
    [InlineData("C3-A2", "Left")]
    [InlineData("Cz-C4", "Right")]
    [InlineData("C3-Cz", "Left")]
    [InlineData("FT9-FT10", "Middle")]
    [InlineData("Fz-Cz", "Middle")]
    public void A_trace_has_a_side_unless_it_spans_both_or_neither(string label, string side) =>
        Assert.Equal(side, DisplayTrace.RegionOf(label).ToString());

    [Fact]
    public void Depth_contacts_that_are_named_like_scalp_electrodes_have_no_side()
    {
        IEnumerable<string> labels = "ABC".SelectMany(shaft => Enumerable.Range(1, 12).Select(i => $"{shaft}{i}"));
        using var recording = Recording.FromSignals([.. labels.Select(label => Waves.Noise(2, 100, label, 1))]);

        DisplayMontage[] montages = DisplayMontage.AllOf(recording.Channels);

        Assert.Equal("A1-A2", montages[0].Traces[0].Label);
        Assert.All(montages.SelectMany(one => one.Traces), trace => Assert.Equal(TraceRegion.Middle, trace.Region));
    }

    [Fact]
    public void Traces_that_are_read_in_several_batches_keep_their_places_and_their_average()
    {
        DisplayReader reader = ReaderOf(
            "Average",
            Enumerable.Range(0, 21).Select(i => Waves.Of(16, 5000, _ => i, $"G{i}x"))
        );

        double[][] page = reader.ReadPage([.. Enumerable.Range(0, 21)], new Interval(3, 13), Unfiltered, 100);

        Assert.All(page.Index(), trace => Assert.All(trace.Item, point => Assert.Equal(trace.Index - 10, point, 1e-9)));
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(0, 15, 15)]
    public void A_cut_passes_half_the_power_at_its_frequency(double lowCutHz, double highCutHz, double hertz)
    {
        DisplayReader reader = ReaderOf("As recorded", [Waves.Of(30, 400, t => Waves.Sine(hertz, t), "C3")]);

        double[] points = reader.ReadPage([0], new Interval(10, 20), new(lowCutHz, highCutHz, 0), 4096)[0];

        Assert.Equal(0.25, points.Average(point => point * point), 1e-3);
    }

    [Fact]
    public void Each_side_shows_its_own_rhythm_at_its_time_and_with_its_power()
    {
        Signal left = Waves.Of(400, 100, t => t > 200 ? 100 * Waves.Sine(5, t) : 0, "C3-P3");
        Signal right = Waves.Of(400, 100, t => 10 * Waves.Sine(12, t), "C4-P4");
        var spectrograms = new SideSpectrograms(ReaderOf("Bipolar", [left, right]), 400, maxColumns: 800);
        using var levels = new MemoryStream();
        using var packed = new MemoryStream(Convert.FromBase64String(spectrograms.Tile(1)));
        using var unpacking = new ZLibStream(packed, CompressionMode.Decompress);
        unpacking.CopyTo(levels);
        int Decibels(double seconds, int side, double hertz) =>
            levels.ToArray()[(int)((((2 * (seconds - 180) * 2) + side) * 60) + (2 * hertz) - 1)] - 127;

        // A sine of amplitude A has the density A²/2 over 0.75 Hz, the noise bandwidth of a Hann window of 2 s.
        Assert.Equal((38, 18), (Decibels(210, side: 0, 5), Decibels(210, side: 1, 12)));
        Assert.All([Decibels(190, side: 0, 5), Decibels(210, side: 1, 5)], level => Assert.True(level < -40));
    }

    private static DisplayReader ReaderOf(string montage, IEnumerable<Signal> signals)
    {
        var recording = Recording.FromSignals([.. signals]);
        return new DisplayReader(
            recording,
            DisplayMontage.AllOf(recording.Channels).Single(one => one.Name == montage)
        );
    }
}
