using Ictus.Formats;
using Ictus.Studies;

namespace Ictus.Tests.Formats;

public sealed class EventLayoutTests : MarksFixture
{
    private const string Tse =
        "version = tse_v1.0.0\n\n0.0000 45.0000 bckg 1.0000\n45.0000 95.0000 fnsz 1.0000\n95.0000 100.0000 bckg 1.0000\n";

    [Theory]
    [InlineData("onset (min)\tduration (s)\teventType\n1.5\t30\tsz\n")]
    [InlineData("Onset [Minuten];Duration [Minuten];Type\n1,5;0,5;sz\n")]
    [InlineData("onset_ms,duration_ms,label\n90000,30000,sz\n")]
    [InlineData("onset in hours\tdurationSec\tlabel\n0.025\t30\tsz\n")]
    [InlineData("onset\tend (min)\tlabel\n90\t2\tsz\n")]
    [InlineData("onset\tduration\ttrial_type\tvalue\n90\t30\tn/a\tseizure\n")]
    [InlineData("onset\tduration\ttrial_type\tvalue\n90\t30\tannotation\tseizure\n")]
    [InlineData("onset\tduration\ttrial_type\tvalue\n90\t30\tseizure\t7\n")]
    [InlineData("onset\tduration\ttrial_type\tvalue\n90\tn/a\tseizure\tonset\n120\tn/a\tseizure\toffset\n")]
    [InlineData("onset,duration,label,comment\n90,30,sz,\"left arm\n\n1,2,sz\"\n")]
    [InlineData("onset,duration,label\nmin,[s],-\n1.5,30,sz\n")]
    [InlineData("onset (min),duration,label\n1.5 min,30s,sz\n")]
    public void Headings_say_the_unit_and_where_the_type_is(string text)
    {
        Assert.Equal("90-120", Times(ReadText(text)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Times_in_samples_need_the_rate_and_an_unknown_unit_is_named()
    {
        const string InSamples = "onset (samples)\tduration (samples)\tlabel\n256\t512\tsz\n";
        Assert.Equal("rate", Assert.Throws<InputException>(() => ReadText(InSamples)).Diagnostic.Option);
        Assert.Equal("1-3", Times(ReadText(InSamples, new ReadOptions { RateHz = 256 })));

        ReadText("onset (epochs)\tduration\tlabel\n1\t2\tsz\n");
        Assert.Equal([DiagnosticCodes.EventUnitUnknown], Codes);
    }

    [Fact]
    public void A_row_without_a_time_is_passed_over_and_named_if_it_is_a_seizure()
    {
        Assert.Equal("10-30", Times(ReadText("onset\tduration\ttrial_type\n10\t20\tseizure\nn/a\tn/a\tmedication\n")));
        Assert.DoesNotContain(DiagnosticCodes.SeizureWithoutOnset, Codes);
        Assert.Empty(ReadText("onset\tduration\ttrial_type\nn/a\t20\tseizure\n").Seizures);
        Assert.Contains(DiagnosticCodes.SeizureWithoutOnset, Codes);
    }

    [Fact]
    public void A_recording_inherits_the_nearest_event_file_whose_entities_it_has()
    {
        string recording = Edf("set/sub-01/ses-a/eeg/sub-01_ses-a_task-rest_run-1_eeg.edf");
        Folder.Write("task-rest_events.tsv", Header + "9\t1\tsz\n");
        Folder.Write("set/task-other_events.tsv", Header + "8\t1\tsz\n");
        Folder.Write("set/sub-01/ses-a/eeg/sub-01_ses-a_task-rest_run-2_events.tsv", Header + "7\t1\tsz\n");
        Assert.Null(EventFile.Find(recording));

        string[] nearerAndNearer = ["task-rest", "sub-01/sub-01_task-rest", "sub-01/ses-a/eeg/sub-01_ses-a_task-rest"];
        foreach ((int onset, string stem) in nearerAndNearer.Index())
        {
            Folder.Write($"set/{stem}_events.tsv", $"{Header}{onset}\t1\tsz\n");
            Assert.Equal($"{onset}-{onset + 1}", Times(EventFile.Find(recording, Options)));
        }

        Assert.Empty(Warnings);
    }

    [Fact]
    public void Task_events_without_types_do_not_hide_a_mark_in_the_recording()
    {
        Folder.Write("a_events.tsv", "onset\tduration\tstim_file\n1\t2\tface.png\n");
        Assert.Equal("45-95", Times(EventFile.Find(Edf("a.edf", "+45~50|Seizure|"))));
        Assert.Equal(
            DiagnosticCodes.EventTypeMissing,
            Assert.Throws<InputException>(() => EventFile.Find(Edf("a.edf"))).Diagnostic.Code
        );
    }

    [Theory]
    [InlineData("a.tse", Tse, true)]
    [InlineData("a.tse_bi", Tse, true)]
    [InlineData("a.tse", Tse, false)]
    [InlineData(
        "a.csv",
        "# duration = 100.00 secs\nchannel,start_time,stop_time,label,confidence\nFP1-F7,45,95,fnsz,1\n",
        false
    )]
    public void Each_kind_of_tuh_file_is_a_reference_with_or_without_its_recording(
        string name,
        string text,
        bool hasRecording
    )
    {
        Folder.Write($"marked/{name}", text);
        if (hasRecording)
        {
            Edf("marked/a.edf");
        }

        Folder.Write("found/a_events.tsv", Header + "50\t10\tsz\n");
        var total = Scoring.Compare(Folder["marked"], Folder["found"], new ScoringOptions { Reading = Options }).Total;
        Assert.Equal((1, 50, 100), (total.SeizuresFound, total.BySample.Reference, total.DurationSeconds));
        Assert.Empty(Warnings);
    }
}
