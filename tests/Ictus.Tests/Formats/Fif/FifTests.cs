using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.FifBytes;
using static Ictus.Tests.Formats.Opening;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

public class FifTests
{
    private static readonly FifBytes Plain = new();

    [Theory]
    [InlineData("short")]
    [InlineData("int")]
    [InlineData("single")]
    [InlineData("double")]
    public void A_cropped_file_of_mne_counts_from_its_first_sample(string format)
    {
        using Recording recording = Open(Fixture($"{format}_raw.fif.gz"), "a_raw.fif.gz");
        Assert.Equal(new DateTime(2020, 1, 2, 3, 4, 7, 500), recording.Start);
        Assert.Equal(
            [new(0.1, 1.2, "Anfall: ü") { Channels = ["Cz"] }, new Annotation(2, 0, "blink")],
            recording.Annotations
        );
        Assert.Equal(
            [("Cz", "V", false), ("a label of over 15 letters", "V", true), ("X1", "V", false), ("MEG1", "T", false)],
            recording.Channels.Select(channel => (channel.Label, channel.Unit, channel.IsBad))
        );
        Assert.Equal([ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Other, ChannelKind.Other], recording.Kinds());

        // The file's projector, had it been applied, would have left nothing of the one good channel.
        Assert.Equal(EdfBytes.Expected(0, 30, first: 20).Select(steps => steps / (1 << 20)), recording.Stored(0));
    }

    [Fact]
    public void Only_voltages_of_a_kind_of_eeg_are_eeg_and_a_label_that_says_otherwise_is_quoted()
    {
        Sensor[] channels = [new("LA1", 802), new("G1", 902), new("Cz", Unit: 117), new("C3", 502), new("ECG")];
        using Recording recording = Open(
            (Plain with { Channels = channels, Samples = [.. Rows, .. Rows, Rows[0]] }).ToBytes(),
            "a.fif"
        );
        Assert.Equal([0, 1, 4], recording.EegChannels);
        Assert.All(recording.Channels, channel => Assert.True(channel.IsKindStated));
        recording.Warnings.HasWarning("the type EEG", "ECG.");
    }

    [Fact]
    public void A_skip_before_the_first_buffer_moves_the_start_and_a_join_is_a_gap()
    {
        byte[] info =
        [
            .. Tag(204, 3, Encode([86_400, 0], "i4", true)),
            .. Block(3810, Integer(3568, 7), Integer(3569, 7), Tag(206, 10, Utf8("EDGE boundary"))),
        ];
        FifBytes saved = Plain with
        {
            BufferLength = 10,
            FirstSample = 10,
            Skips = new() { [0] = 1, [1] = 3 },
            Info = info,
        };
        using Recording recording = Open(saved.ToBytes(), "a.fif");
        Assert.Equal(new DateTime(1970, 1, 2, 0, 0, 2), recording.Start);
        Assert.Equal([new Interval(1, 4), new Interval(5, 5)], recording.Gaps);
    }

    [Theory]
    [InlineData("a_raw.fif", "a_raw-1.fif", "a_raw-2.fif")]
    [InlineData("p-1.fif", "p-1-1.fif", "p-1-2.fif")]
    [InlineData("sub-1_split-01_eeg.fif", "sub-1_split-02_eeg.fif", "sub-1_split-03_eeg.fif")]
    [InlineData("a.fif.gz", "a.fif-1.gz", "a.fif-2.gz")]
    public void The_parts_of_a_split_file_are_one_recording_also_after_renaming(
        string first,
        string second,
        string third
    )
    {
        using var folder = new TempFolder();
        string path = folder.WriteAll(Split(first, second, third));
        using Recording recording = EegFile.Open(path);
        Assert.Equal(Rows, recording.Values());
        Assert.Empty(recording.Gaps);
        Assert.Empty(recording.Warnings);
        Assert.Equal([path], RecordingFiles.Under(folder.Root));
    }

    [Fact]
    public void A_missing_part_is_an_error_and_a_later_part_alone_is_called_one()
    {
        (string, byte[])[] parts = Split("a.fif", "a-1.fif", "a-2.fif");
        Refused(() => parts[..2].Open(), "was split", "a-2.fif");
        Assert.Equal([DiagnosticCodes.LaterPart], parts[1..].Open().Codes());
    }

    [Fact]
    public void Recordings_that_are_only_named_like_parts_are_each_listed()
    {
        using var folder = new TempFolder();
        folder.WriteAll(("a.fif", Plain.ToBytes()), ("a-1.fif", Plain.ToBytes()));
        Assert.Equal(2, RecordingFiles.Under(folder.Root).Count);
    }

    [Fact]
    public void A_file_cut_short_gives_its_whole_buffers_with_a_warning()
    {
        using Recording recording = Open(Plain.ToBytes()[..^70], "a.fif");
        Assert.Equal(Rows[0][..24], recording.Stored(0));
        Assert.Equal([DiagnosticCodes.LengthMismatch], recording.Codes());
    }

    [Fact]
    public void What_is_not_continuous_data_or_claims_too_much_is_refused_at_once()
    {
        Refused(() => Open(FifBytes.File(Block(100, Block(373))), "a-epo.fif"), "without continuous data");
        Refused(
            () => Open((Plain with { Info = Integer(200, int.MaxValue) }).ToBytes(), "a.fif"),
            "the limit is 4,096"
        );
        Refused(
            () => Open((Plain with { Info = Encode([203, 30, int.MaxValue, 0], "i4", true) }).ToBytes(), "a.fif"),
            "cut short"
        );
        Refused(() => Open((Plain with { Info = Tag(108, 0, [], next: 36) }).ToBytes(), "a.fif"), "circle");
        Refused(() => Open((Plain with { Tail = Tag(300, 20, new byte[16]) }).ToBytes(), "a.fif"), "complex");
    }

    [Fact]
    public void Equal_buffers_take_no_memory_each()
    {
        var buffers = new FifBuffers();
        using var source = new ByteSource("a.fif", (Plain with { BufferLength = 1 }).ToBytes());
        _ = new FifFile(source, buffers);
        Assert.Equal(30, Assert.Single(buffers.Runs).FrameCount);
    }

    private static (string, byte[])[] Split(params string[] names) =>
        [
            .. names.Select(
                (name, part) =>
                {
                    FifBytes saved = Plain with
                    {
                        Samples = [.. Rows.Select(row => row[(10 * part)..(10 * (part + 1))])],
                        FirstSample = 100 + (10 * part),
                        Tail = [.. part > 0 ? Link(1, "old.fif") : [], .. part < 2 ? Link(2, "../old-1.fif") : []],
                    };
                    return (
                        name,
                        name.EndsWith(".gz", StringComparison.Ordinal) ? Gzipped(saved.ToBytes()) : saved.ToBytes()
                    );
                }
            ),
        ];
}
