using Ictus.Formats;
using Ictus.Signals;
using static Ictus.Tests.Formats.EventSamples;
using static Ictus.Tests.Formats.Opening;

namespace Ictus.Tests.Formats;

public sealed class AnnotatedFolderTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Bids_gives_a_patient_for_each_subject_and_passes_over_junk()
    {
        foreach (
            string stem in (string[])
                ["sub-02/ses-1/eeg/sub-02_ses-1", "sub-01/ses-2/eeg/sub-01_ses-2", "sub-01/ses-1/eeg/sub-01_ses-1"]
        )
        {
            Record(stem + "_eeg.edf");
            folder.Write(stem + "_events.tsv", Szcore);
        }

        Array.ForEach(["__MACOSX/a.edf", "sub-01/._a.edf", ".git/a.edf", "README", "participants.tsv"], name =>
            folder.Write(name, "junk")
        );
        Assert.Equal([("sub-01", 2), ("sub-01", 2), ("sub-02", 2)], Found());
        Assert.Empty(warnings);
        AnnotatedRecording first = AnnotatedFolder.Open(folder.Root)[0];
        using Recording recording = first.Open();
        Assert.Equal(("sub-01/ses-1/eeg/sub-01_ses-1_eeg.edf", 3), (first.Name, recording.DurationSeconds));
    }

    [Fact]
    public void Chb_mit_takes_seizures_from_summaries_and_case_21_for_patient_1()
    {
        Record(
            "chb01/chb01_01.edf",
            "chb01/chb01_02.edf",
            "chb01/chb01_99.edf",
            "chb17/chb17a_02.edf",
            "chb21/chb21_02.edf"
        );
        folder.Write("chb01/chb01-summary.txt", Summary);
        folder.Write("chb17/chb17-summary.txt", Summary.Replace("chb01", "chb17a"));
        folder.Write("chb21/chb21-summary.txt", Summary.Replace("chb01", "chb21"));
        Assert.Equal([("chb01", 0), ("chb01", 2), ("chb17", 2), ("chb01", 2)], Found());
        warnings.HasWarning("left out", "chb01_99.edf");
    }

    [Fact]
    public void A_summary_of_only_the_recordings_with_seizures_makes_the_others_background()
    {
        Record("chb24_01.edf", "chb24_02.edf");
        string entry =
            "File Name: chb24_01.edf\nNumber of Seizures in File: 1\n"
            + "Seizure Start Time: 1 seconds\nSeizure End Time: 2 seconds\n";
        folder.Write("chb24-summary.txt", entry + entry.Replace("_01", "_03"));
        Assert.Equal([("chb24", 1), ("chb24", 0)], Found());
        warnings.HasWarning("chb24_02.edf", "taken to have none");
    }

    [Fact]
    public void Tuh_names_the_patient_in_each_file()
    {
        foreach (
            string stem in (string[])
                [
                    "dev/aaaaaaab/s001_2002/01_tcp_ar/aaaaaaab_s001_t000",
                    "train/aaaaaaac/s002_2003/01_tcp_ar/aaaaaaac_s002_t001",
                ]
        )
        {
            Record(stem + ".edf");
            folder.Write(stem + ".csv_bi", Tuh);
        }

        Assert.Equal([("aaaaaaab", 1), ("aaaaaaac", 1)], Found());
    }

    [Fact]
    public void Where_seizures_are_marked_within_files_an_unmarked_one_is_background()
    {
        folder.Write("data/anna/1.edf", EdfBytes.Annotated("+0||\0+0.5~0.25|Seizure|").ToBytes());
        folder.Write("data/anna/2.edf", EdfBytes.Annotated("+0||").ToBytes());
        folder.Write("data/ben/night/1.edf", EdfBytes.Annotated("+0||").ToBytes());
        Assert.Equal([("anna", 1), ("anna", 0), ("ben", 0)], Found());
        warnings.HasWarning("2 of the recordings", "taken for background");
    }

    [Fact]
    public void A_flat_folder_warns_that_it_shows_no_patients()
    {
        Record("a.edf", "b.EDF");
        Array.ForEach(["a_events.tsv", "b.tsv"], name => folder.Write(name, Szcore));
        Assert.Equal([("a", 2), ("b", 2)], Found());
        warnings.HasWarning("a patient of their own");
    }

    [Fact]
    public void A_damaged_event_file_stops_the_reading_unless_it_is_to_be_skipped()
    {
        Record("a.edf", "b.edf");
        folder.Write("a_events.tsv", Szcore.Replace("296.50", "x"));
        folder.Write("b_events.tsv", Szcore);
        Refused(Found, "a_events.tsv, line 2");
        Assert.Equal(
            "b.edf",
            Assert
                .Single(AnnotatedFolder.Open(folder.Root, new ReadOptions { OnWarning = warnings.Add }, skipBad: true))
                .Name
        );
        warnings.HasWarning("a.edf was left out");
    }

    [Fact]
    public void Recordings_without_annotations_are_no_data_set()
    {
        Record("a.edf");
        Assert.False(AnnotatedFolder.Holds(folder.Root));
        Refused(() => AnnotatedFolder.Open(folder.Root), "none of its recordings has annotations");
    }

    [Theory]
    [InlineData("a/sub-01_run-01_eeg.edf", "a/sub-01_run-01_events.tsv")]
    [InlineData("night.1_EEG.BDF.gz", "night.1_events.tsv")]
    [InlineData("chb01_03.edf", "chb01_03_events.tsv")]
    public void An_event_file_is_named_after_its_recording(string recording, string events) =>
        Assert.Equal(events, RecordingFiles.EventsPath(recording));

    [SharedFact]
    public void The_scalp_excerpts_are_27_people_with_75_seizures()
    {
        IReadOnlyList<AnnotatedRecording> scalp = AnnotatedFolder.Open(Shared.Data("scalp"));
        Assert.Equal(
            (27, 75),
            (scalp.DistinctBy(recording => recording.Patient).Count(), scalp.Sum(recording => recording.Seizures.Count))
        );
    }

    private void Record(params string[] names) =>
        Array.ForEach(names, name => folder.Write(name, new EdfBytes().ToBytes()));

    private (string Patient, int Seizures)[] Found()
    {
        Assert.True(AnnotatedFolder.Holds(folder.Root));
        return
        [
            .. AnnotatedFolder
                .Open(folder.Root, new ReadOptions { OnWarning = warnings.Add })
                .Select(recording => (recording.Patient, recording.Seizures.Count)),
        ];
    }
}
