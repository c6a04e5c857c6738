using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public class BinaryRecordingTests
{
    public static TheoryData<string> Samples => [.. BinarySamples.All.Select(sample => sample.Files[0].Name)];

    [Fact]
    public void The_same_seizure_is_found_and_marked_in_one_recording_saved_in_four_formats()
    {
        const int RateHz = 128;

        // Whole numbers, which every format keeps exactly.
        IReadOnlyList<Signal> eeg = SyntheticEeg.Generate(140, new Interval(70, 110), rateHz: RateHz);
        double[][] rows =
        [
            .. eeg.Select(signal => Array.ConvertAll(signal.Samples.ToArray(), value => Math.Round(value))),
        ];
        using var folder = new TempFolder();
        Signal[] rounded = [.. eeg.Select((signal, c) => signal.WithSamples(rows[c], signal.Label))];
        EdfFile.Write(folder["edf.edf"], rounded, null, [new Annotation(70, 40, "Seizure")]);
        var brainVision = new BrainVisionBytes
        {
            Samples = rows,
            RateHz = RateHz,
            Channels = [.. eeg.Select(signal => signal.Label)],
            Markers =
            [
                $"Comment,Seizure onset,{(70 * RateHz) + 1},1,0",
                $"Comment,Seizure end,{(110 * RateHz) + 1},1,0",
            ],
        };
        var eeglab = new EeglabBytes
        {
            Samples = rows,
            RateHz = RateHz,
            Channels = [.. eeg.Select(signal => EeglabBytes.Channel(signal.Label))],
            Events = [EeglabBytes.Event("seizure", (70 * RateHz) + 1, 40 * RateHz)],
            HasFdt = true,
        };
        var fif = new FifBytes
        {
            Samples = rows,
            RateHz = RateHz,
            BufferLength = RateHz,
            Channels = [.. eeg.Select(signal => new FifBytes.Sensor(signal.Label, Calibration: 1e-6))],
            Info = FifBytes.Block(
                3810,
                FifBytes.Integer(3568, 70),
                FifBytes.Integer(3569, 110),
                FifBytes.Tag(206, 10, [.. "seizure"u8])
            ),
        };
        folder.WriteAll([.. brainVision.ToFiles("vision"), .. eeglab.ToFiles("lab"), ("raw.fif", fif.ToBytes())]);

        IReadOnlyList<string> paths = RecordingFiles.Under(folder.Root);
        Assert.Equal(["edf.edf", "lab.set", "raw.fif", "vision.vhdr"], paths.Select(Path.GetFileName));
        Interval[] found = [.. paths.Select(OnlySeizureFound)];
        Assert.All(found, interval => Assert.Equal(found[0], interval));
        Assert.InRange(found[0].OverlapSeconds(new Interval(70, 110)), 20, 40);
        Assert.All(paths, path =>
            Assert.Equal(new Interval(70, 110), Assert.Single(EventFile.Find(path).Seizures).Interval)
        );
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Nothing_of_the_patient_is_in_what_is_read(string name)
    {
        using Recording recording = FormatSamples.All[name].Files.Open();
        string everything = string.Join(
            ' ',
            [recording.Format, .. recording.Channels, .. recording.Annotations, .. recording.Warnings]
        );
        Assert.Contains("sz", everything, StringComparison.Ordinal);
        Assert.DoesNotContain(EdfBytes.PatientName, everything, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Channels_longer_than_a_block_are_read_whole_and_together(bool isVectorised)
    {
        double[][] rows = [EdfBytes.Expected(0, 70_001), EdfBytes.Expected(1, 70_001)];
        using Recording recording = new BrainVisionBytes { Samples = rows, IsVectorised = isVectorised }
            .ToFiles()
            .Open();
        Assert.Equal(rows, recording.Values());
        Assert.Equal(rows, recording.ReadAll().Select(signal => signal.Samples.ToArray()));
    }

    [Fact]
    public void A_missing_sample_is_an_error_only_where_it_is_read_and_is_bridged_alike_in_every_part()
    {
        double[][] rows = SavedFiles.Rows;
        Array.Fill(rows[1], double.NaN, 10, 4);
        (string, byte[])[] files = new BrainVisionBytes { Samples = rows, Type = "IEEE_FLOAT_32" }.ToFiles();
        using Recording strict = files.Open();
        Assert.Equal(EdfBytes.Expected(1, 10), strict.Read("Pz", to: 1).Samples);
        Refused(() => strict.ReadAll(), "sample 11 of channel \"Pz\"", "ReadOptions.FillLinear");

        using Recording bridged = files.Open(new ReadOptions { FillLinear = true });
        bridged.Warnings.HasWarning("bridged 4 missing samples");
        for (int first = 5; first < 16; first++)
        {
            double[] part = new double[2];
            bridged.ReadSamples(1, first, part);
            Assert.Equal(EdfBytes.Expected(1, 2, first), part);
        }
    }

    [Fact]
    public void A_header_keeps_its_rate_against_the_option()
    {
        using Recording recording = PersystBytes.Files().Open(new ReadOptions { RateHz = 20 });
        Assert.Equal(10, recording.Channels[0].RateHz);
        Assert.Equal([DiagnosticCodes.RateConflict], recording.Codes());
    }

    [Fact]
    public void An_annotation_begins_after_a_pause_and_ends_before_one()
    {
        var pauses = new Pauses([new(20, 3), new(0, 9), new(10, 1), new(30, 9)], rateHz: 10, sampleCount: 30);
        Assert.Equal([new Interval(1, 2), new Interval(3, 6)], pauses.Gaps);
        Assert.Equal(7, pauses.DurationSeconds);
        Assert.Equal(new Annotation(2, 1, "within"), pauses.Annotate(10, 10, "within"));
        Assert.Equal(new Annotation(0.5, 6, "across"), pauses.Annotate(5, 20, "across"));
    }

    private static Interval OnlySeizureFound(string path)
    {
        using Recording recording = EegFile.Open(path);
        return Assert.Single(Detector.BuiltIn.Detect(recording).Seizures).Interval;
    }
}
