using System.Text;
using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.EventSamples;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class EventFileTests : IDisposable
{
    private const string Header = "onset\tduration\teventType\n";

    private static readonly Dictionary<string, byte[]> Savings = new()
    {
        ["as it is"] = Utf8(Szcore),
        ["byte-order mark and CRLF"] = Utf8("\ufeff" + Szcore.Replace("\n", "\r\n")),
        ["UTF-16 and CR"] = Encoding.Unicode.GetBytes("\ufeff" + Szcore.Replace('\n', '\r')),
        ["semicolons and decimal commas"] = Utf8(Szcore.Replace('\t', ';').Replace('.', ',')),
        ["commas and quotes"] = Utf8(
            string.Join('\n', Szcore.Split('\n').Select(line => $"\"{line.Replace("\t", "\",\"")}\""))
        ),
        ["spaces"] = Utf8(Szcore.Replace("\t", "   ")),
        ["a title, blank rows and capitals"] = Utf8(
            "Night 1\n\n" + Szcore.Replace("eventType", "Event Type").Replace("sz", "SZ").Replace("\n", "\t\n\t\t\n")
        ),
        ["full-width letters"] = Utf8(Szcore.Replace("sz", "ｓｚ")),
        ["gzip"] = Gzipped(Utf8(Szcore)),
    };

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public static TheoryData<string> WaysOfSaving => [.. Savings.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(WaysOfSaving))]
    public void An_event_file_however_saved_is_written_back_as_szcore_has_it(string way)
    {
        SeizureList list = Read(Savings[way]);
        Assert.Equal([new(296.5, 336.75), new(1200, 1212)], Times(list));
        EventFile.Write(folder["back.tsv"], list);
        Assert.Equal(Szcore, File.ReadAllText(folder["back.tsv"]));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_recording_without_seizures_has_one_background_row()
    {
        EventFile.Write(folder["a.tsv"], new SeizureList([], 30));
        Assert.Equal("0.00\t30.00\tbckg\tn/a\tn/a\tn/a\t30.00", File.ReadAllLines(folder["a.tsv"])[1..].Single());
        Assert.Empty(EventFile.Read(folder["a.tsv"]).Seizures);
    }

    [Fact]
    public void A_label_can_neither_start_a_formula_nor_break_a_row()
    {
        EventFile.Write(
            folder["a.tsv"],
            new SeizureList([new Seizure(1, 2) { Channels = ["=1+1", "a\tb\n;=2"] }], null)
        );
        Assert.Equal("1.00\t2.00\tsz\tn/a\t'=1+1,a b  =2\tn/a\tn/a", File.ReadAllLines(folder["a.tsv"])[1]);
        Assert.Equal("=1+1", EventFile.Read(folder["a.tsv"]).Seizures[0].Channels[0]);
    }

    [Fact]
    public void Other_bids_events_are_passed_over_with_a_warning()
    {
        Assert.Equal(
            [new(50, 60)],
            Times(Read(Utf8("onset\tduration\ttrial_type\n5\tn/a\teyes open\n50\t10\tseizure\n")))
        );
        warnings.HasWarning("\"eyes open\"");
    }

    [Theory]
    [InlineData(Header + "1\t2\tsz\nsoon\t2\tsz\n", "line 3: the onset is \"soon\"")]
    [InlineData(Header + "# a note\n#REF!\t2\tsz\n", "line 3: the onset is \"#REF!\"")]
    [InlineData(Header + "1\t2\t\n", "line 2: the event type is \"\"")]
    [InlineData(Header + "1\t-2\tsz\n", "line 2: the duration is \"-2\"")]
    [InlineData(Header + "1,234\t2\tsz\n", "could be a decimal mark or group thousands")]
    [InlineData(Header + "1\t2\n", "line 2: the row has 2 cells")]
    [InlineData("onset,duration,eventType\n1,5,2,5,sz\n", "line 2: the row has 5 cells")]
    [InlineData("onset\tduration\n1\t2\n", "no column eventType")]
    [InlineData("1\n2\n", "not an event file")]
    [InlineData("", "empty")]
    [InlineData(Summary, "summary of 2 recordings")]
    [InlineData(
        "File Name: a.edf\nNumber of Seizures in File: 2\nSeizure Start Time: 1 seconds\nSeizure End Time: 5 seconds",
        "given as \"2\", but 1 start"
    )]
    [InlineData(
        "File Name: a.edf\nNumber of Seizures in File: 1\nSeizure Start Time: 1 minutes\nSeizure End Time: 5 seconds",
        "line 3"
    )]
    public void A_file_in_doubt_is_an_error_that_names_the_place(string text, string words) =>
        Refused(() => Read(Utf8(text)), words);

    [Fact]
    public void A_tuh_file_gives_its_seizures_and_its_duration()
    {
        SeizureList list = Read(Utf8(Tuh));
        Assert.Equal(
            (36.8868, 200.3233, "sz", 301),
            (
                Assert.Single(list.Seizures).OnsetSeconds,
                list.Seizures[0].DurationSeconds,
                list.Seizures[0].Type,
                list.DurationSeconds
            )
        );
        Assert.Empty(list.Seizures[0].Channels);
    }

    [Fact]
    public void A_seizure_marked_on_each_channel_is_one_seizure()
    {
        SeizureList list = Read(
            Utf8(
                "channel,start_time,stop_time,label,confidence\n"
                    + "FP1-F7,10,20,fnsz,1\nFP1-F7,50,60,gnsz,1\nF7-T3,12,25,fnsz,1\n"
            )
        );
        Assert.Equal([new(10, 25), new(50, 60)], Times(list));
        Assert.Equal(["FP1-F7", "F7-T3"], list.Seizures[0].Channels);
    }

    [Fact]
    public void Edf_annotations_mark_seizures_by_a_duration_or_by_a_start_and_an_end()
    {
        byte[] edf = EdfBytes
            .Annotated(
                "+0||\0+1~2|sz_gen|\0+4~9|no seizure|post-ictal|seizure?|",
                "+1||\0+20|Seizure onset|\0+22|eyes|\0+31.5|SZ END|",
                "+2||\0+50|Anfall|"
            )
            .ToBytes();
        Assert.Equal([new(1, 3), new(20, 31.5), new(50, 50)], Times(Read(edf)));
        warnings.HasWarning("no duration and no end", "50 s");
    }

    [Theory]
    [InlineData("anti-seizure meds given", 0)]
    [InlineData("Seizure medication given", 0)]
    [InlineData("Seizure precautions", 0)]
    [InlineData("Ativan given for seizure", 0)]
    [InlineData("Seizure, meds given", 1)]
    [InlineData("Seizure: left arm jerks", 1)]
    public void A_note_on_care_is_no_seizure_and_is_named(string note, int seizures)
    {
        Assert.Equal(seizures, Read(EdfBytes.Annotated($"+0||\0+1~2|{note}|").ToBytes()).Seizures.Count);
        Assert.Equal(1, warnings.Count(warning => warning.Contains(note, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("+60|Seizure onset|", "+65|Clinical seizure onset|", "+130|Seizure offset|", "60-130")]
    [InlineData("+60~1|Seizure onset|", "+65~1|Clinical seizure onset|", "+130~1|Seizure offset|", "60-130")]
    [InlineData("+60|Seizure onset|", "+120|Clinical seizure end|", "+130|Seizure offset|", "60-130")]
    [InlineData("+60|Seizure|", "+300|Seizure continues|", "+400|Seizure end|", "60-400")]
    [InlineData("+60~70|Seizure|", "+65|Clinical seizure onset|", "+130|Seizure end|", "60-130")]
    [InlineData("+60|Seizure 1|", "+90|Seizure 2|", "+130|Seizure end|", "60-60 90-130")]
    [InlineData("+60|Seizure|", "+900|Seizure onset|", "+930|Seizure end|", "60-60 900-930")]
    public void Marks_in_other_words_soon_after_are_of_the_same_seizure(
        string first,
        string second,
        string third,
        string expected
    )
    {
        SeizureList list = Read(EdfBytes.Annotated("+0||\0" + first, "+1||\0" + second, "+2||\0" + third).ToBytes());
        Assert.Equal(expected, string.Join(' ', Times(list).Select(time => $"{time.StartSeconds}-{time.EndSeconds}")));
    }

    [Fact]
    public void A_summary_gives_each_recording_its_own_seizures_and_length_across_midnight()
    {
        folder.Write("chb01-summary.txt", Summary);
        SeizureList quiet = EventFile.Find(folder["chb01_01.edf"]),
            busy = EventFile.Find(folder["inner/CHB01_02.EDF"]);
        Assert.Equal((0, 3600, 3610), (quiet.Seizures.Count, quiet.DurationSeconds, busy.DurationSeconds));
        Assert.Equal([new(1665, 1726), new(3415, 3447)], Times(busy));
    }

    [Fact]
    public void Finding_nothing_is_not_finding_no_seizures()
    {
        string recording = folder.Write("a_eeg.edf", EdfBytes.Annotated("+0||\0+1|eyes closed|").ToBytes());
        Assert.Null(EventFile.Find(recording));
        folder.Write("A_events.TSV", Header + "0\t1\tbckg\n");
        Assert.Empty(EventFile.Find(recording).Seizures);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static IEnumerable<Interval> Times(SeizureList list) => list.Seizures.Select(seizure => seizure.Interval);

    private SeizureList Read(byte[] bytes) =>
        EventFile.Read(folder.Write("events.tsv", bytes), new ReadOptions { OnWarning = warnings.Add });
}
