using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Tests.Studies;

public sealed class ScoringTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Folders_give_scores_by_recording_and_patient_and_an_error_for_a_bad_file()
    {
        foreach (string name in "marked/anna/1 marked/anna/2 marked/ben/3 marked/ben/4 found/anna/1 found/3".Split(' '))
        {
            EventFile.Write(temp[$"{name}_events.tsv"], new SeizureList([new Seizure(100, 40)], 3600));
        }

        string bad = temp.Write("found/4_events.tsv", "onset\tduration\teventType\nsoon\t1\tsz\n");
        var warnings = new List<Diagnostic>();
        var run = new RunOptions { OnDiagnostic = warnings.Add };

        StudyScores scores = Scoring.Compare(temp["marked"], temp["found"], run: run);
        Assert.Equal([1, 0, 1], scores.Recordings.Select(recording => recording.Scores.SeizuresFound));
        Assert.Equal(["anna", "ben"], scores.Patients.Select(patient => patient.Patient));
        Assert.Equal((0.5 + 1) / 2, scores.Total.ByEvent.Sensitivity);
        Assert.Equal(bad, Assert.Single(scores.Errors).Path);
        Assert.Equal(DiagnosticCodes.DetectionsMissing, Assert.Single(warnings).Code);
    }

    [Fact]
    public void An_unknown_length_is_an_error_that_its_option_settles()
    {
        string path = temp.Write("a.tsv", "onset\tduration\teventType\n1\t2\tsz\n");
        Diagnostic error = Assert.Throws<InputException>(() => Scoring.Compare(path, path)).Diagnostic;
        Assert.Equal((DiagnosticCodes.DurationUnknown, path, "duration"), (error.Code, error.Path, error.Option));

        StudyScores scores = Scoring.Compare(path, path, new ScoringOptions { DurationSeconds = 60 });
        Assert.Equal(60, scores.Total.DurationSeconds);
    }
}
