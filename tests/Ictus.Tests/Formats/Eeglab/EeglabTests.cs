using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.EeglabBytes;
using static Ictus.Tests.Formats.Opening;
using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

public class EeglabTests
{
    private static readonly EeglabBytes Plain = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Events_are_annotations_a_boundary_is_a_gap_and_types_are_kinds(bool isInStruct)
    {
        EeglabBytes saved = Plain with
        {
            IsInStruct = isInStruct,
            Samples = [.. Rows, .. Rows],
            Channels =
            [
                Channel("Cz", "EEG"),
                Channel("X1", "eog"),
                Channel("Pz", "69"),
                new() { ["labels"] = "T7", ["status"] = "bad" },
            ],
            Events = [Event("seizure", 6, 10), Event("boundary", 20.5, 600), Event(7, 26)],
        };
        using Recording recording = saved.ToFiles().Open();
        Assert.Equal("EEGLAB", recording.Format);
        Assert.Equal(
            [new(0.5, 1, "seizure"), new(1.95, 0, "boundary"), new Annotation(62.5, null, "7")],
            recording.Annotations
        );
        Assert.Equal([new Interval(2, 62)], recording.Gaps);
        Assert.Equal([ChannelKind.Eeg, ChannelKind.Other, ChannelKind.Eeg, ChannelKind.Eeg], recording.Kinds());
        Assert.Equal([true, true, false, false], recording.Channels.Select(channel => channel.IsKindStated));
        Assert.Equal([false, false, false, true], recording.Channels.Select(channel => channel.IsBad));
    }

    [Theory]
    [InlineData("boundary", 10.5, double.NaN, true)]
    [InlineData("boundary", 11, 1, true)]
    [InlineData(-99, 10.5, 0, true)]
    [InlineData("boundary", 0.5, 50, false)]
    [InlineData("boundary", 30.5, 50, false)]
    public void A_boundary_without_a_duration_parts_the_samples_and_one_at_an_end_does_nothing(
        object type,
        double latency,
        double duration,
        bool isGap
    )
    {
        using Recording recording = (Plain with { Events = [Event(type, latency, duration)] }).ToFiles().Open();
        Assert.Equal(isGap ? [new Interval(1, 1)] : [], recording.Gaps);
        Assert.Equal(3, recording.DurationSeconds);
    }

    [Theory]
    [InlineData("onset\tduration\ttrial_type\tsample\n", 50, true)]
    [InlineData("onset\tduration\ttrial_type\tsample\n", 0, false)]
    [InlineData("onset\tduration\teventType\n", 50, false)]
    public void An_event_file_that_counts_only_stored_samples_is_warned_of(string events, double cut, bool warns)
    {
        EeglabBytes saved = Plain with { Events = [Event("boundary", 10.5, cut)] };
        (string, byte[])[] files = [.. saved.ToFiles("a_eeg"), ("a_events.tsv", Utf8(events))];
        Assert.Equal(warns, files.Open().Codes().Contains(DiagnosticCodes.EventTimesIgnoreGaps));
    }

    [Fact]
    public void A_data_set_in_matlab_7_3_gives_its_samples_events_and_types()
    {
        using Recording recording = Open(Fixture("events_73.set"), "a.set");
        Assert.Equal(Enumerable.Range(0, 3).Select(c => EdfBytes.Expected(c, 30_000)), recording.Values());
        Assert.Equal([0, 1], recording.EegChannels);
        Assert.Equal([new Interval(20, 25)], recording.Gaps);
        Assert.Equal(new Annotation(35, 2, "seizure"), recording.Annotations[^1]);
    }

    [Fact]
    public void Compressed_samples_too_many_for_memory_are_streamed_from_a_temporary_file()
    {
        double[][] rows = [EdfBytes.Expected(0, 140_000), EdfBytes.Expected(1, 140_000)];
        using Recording recording = (Plain with { Samples = rows, IsCompressed = true }).ToFiles().Open();
        Assert.Equal(rows[1].AsSpan(^20), recording.Read("Pz", from: 13_998).Samples);
    }

    [Fact]
    public void An_old_dat_file_holds_its_channels_one_after_another()
    {
        (string, byte[])[] files =
        [
            .. (Plain with { Changes = new() { ["data"] = "a.dat" } }).ToFiles(),
            ("a.dat", Encode(Rows.SelectMany(row => row), "f4")),
        ];
        Assert.Equal(Rows, files.Open().Values());
    }

    [Fact]
    public void A_renamed_data_set_finds_its_samples_and_a_lone_one_names_them()
    {
        (string Name, byte[] Bytes)[] files = Array.ConvertAll((Plain with { HasFdt = true }).ToFiles(), file =>
            ("b" + file.Name[1..], file.Bytes)
        );
        Assert.Equal(Rows, files.Open().Values());
        Refused(() => files[..1].Open(), "\"b.fdt\"");
    }

    [Theory]
    [InlineData("pnts", 1e12, "should hold 1,000,000,000,000 samples")]
    [InlineData("nbchan", 1e9, "the limit is 4,096")]
    [InlineData("nbchan", -1, "its nbchan")]
    [InlineData("srate", 0, "ReadOptions.RateHz")]
    [InlineData("trials", 3, "holds epochs")]
    public void A_field_that_cannot_be_right_is_refused_at_once(string field, double value, string words) =>
        Refused(() => (
                    Plain with
                    {
                        HasFdt = true,
                        Changes = new() { [field] = value },
                    }
                ).ToFiles().Open(), words);

    [Fact]
    public void The_options_still_override_the_rate_and_choose_another_array()
    {
        (string, byte[])[] files = (Plain with { Changes = new() { ["icaact"] = Matrix.Vector(Rows[1]) } }).ToFiles();
        using Recording faster = files.Open(new ReadOptions { RateHz = 20 });
        Assert.Equal(1.5, faster.DurationSeconds);
        Assert.Equal([DiagnosticCodes.RateConflict], faster.Codes());
        Assert.Equal([Rows[1]], files.Open(new ReadOptions { Variable = "icaact" }).Values());
    }
}
