using Ictus.Evaluation;
using Ictus.Reports.Pages;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Reports.Study;

/// <summary>The tables of a <see cref="StudyReport"/>.</summary>
internal static class StudySections
{
    // A longer table starts closed, so that the sections below it can be found.
    private const int MaxOpenRows = 60;

    public static string Seconds(double seconds) =>
        double.IsFinite(seconds) ? $"{Signed(seconds)} s" : Wording.Undefined;

    public static string PercentRange(IntervalEstimate share) =>
        double.IsFinite(share.Low)
            ? $"{Wording.Fixed(100 * share.Low, 1)} to {Wording.Percent(share.High)}"
            : "undefined";

    public static string RateRange(IntervalEstimate rate) =>
        double.IsFinite(rate.Low) ? $"{Wording.Fixed(rate.Low, 1)} to {Wording.Fixed(rate.High, 1)}" : "undefined";

    public static void AddScores(Page page, StudyScores study)
    {
        string WithSd(double mean, double sd) =>
            study.Patients.Count > 1 && double.IsFinite(mean)
                ? $"{Wording.Fixed(mean, 1)} ± {Wording.Fixed(sd, 1)}"
                : Wording.Fixed(mean, 1);

        var table = new Table(
            "Counted",
            "Reference",
            "True\npositives",
            "False\npositives",
            "Sensitivity (%)",
            "Precision (%)",
            "F1 (%)",
            "False positives\na day"
        );
        void AddRow(string name, MatchCounts counts) =>
            table.Add(
                name,
                Whole(counts.Reference),
                Whole(counts.TruePositives),
                Whole(counts.FalsePositives),
                WithSd(100 * counts.Sensitivity, 100 * counts.SensitivitySd),
                WithSd(100 * counts.Precision, 100 * counts.PrecisionSd),
                WithSd(100 * counts.F1, 100 * counts.F1Sd),
                WithSd(counts.FalsePositivesPerDay, counts.FalsePositivesPerDaySd)
            );

        AddRow("By event", study.Total.ByEvent);
        AddRow("By second", study.Total.BySample);
        page.Add(table);
        page.Note(
            "Counts are added up, and scores are the mean ± standard deviation over patients. By event, those under "
                + "90 s apart are one, one of over 300 s is several, and a detection counts from 30 s before a seizure "
                + "to 60 s after it."
        );
        SeizureBurden burden = study.Burden;
        page.Paragraph(
            $"The seizure burden is {Wording.Fixed(burden.MarkedMinutesPerHour, 2)} min/h by the reference "
                + $"({Wording.Duration(burden.MarkedSeconds)}), "
                + $"and {Wording.Fixed(burden.DetectedMinutesPerHour, 2)} min/h "
                + $"by the detections ({Wording.Duration(burden.DetectedSeconds)})."
        );
    }

    public static void AddPatients(Page page, StudyScores study)
    {
        var table = new Table(
            "Patient",
            "EEG\n(h)",
            "Events\nfound",
            "Sensitivity\n(%)",
            "95%\ninterval",
            "False\nalarms",
            "A day",
            "95%\ninterval",
            "Latency\n(s)",
            "Marked\n(min/h)",
            "Detected\n(min/h)"
        );
        foreach (PatientScores patient in study.Patients)
        {
            MatchCounts counts = patient.Scores.ByEvent;
            IntervalEstimate sensitivity = patient.Sensitivity;
            table.Add(
                patient.Patient,
                Wording.Fixed(patient.Scores.DurationSeconds / 3600, 2),
                Invariant($"{counts.TruePositives} of {counts.Reference}"),
                Wording.Fixed(100 * counts.Sensitivity, 1),
                counts.Reference > 0
                    ? Invariant($"{100 * sensitivity.Low:0} to {100 * sensitivity.High:0}")
                    : Wording.Undefined,
                Whole(counts.FalsePositives),
                Wording.Fixed(counts.FalsePositivesPerDay, 1),
                RateRange(patient.FalseAlarmsPerDay),
                Signed(patient.LatencySeconds),
                Wording.Fixed(patient.Burden.MarkedMinutesPerHour, 2),
                Wording.Fixed(patient.Burden.DetectedMinutesPerHour, 2)
            );
        }

        page.Add(table);
    }

    public static void AddCurve(Page page, ThresholdCurve? curve)
    {
        if (curve is null)
        {
            return;
        }

        var table = new Table(
            "Threshold",
            "Sensitivity (%)",
            "False alarms a day",
            "Precision (%)",
            "F1 (%)",
            "Background flagged (%)"
        )
        {
            TextColumns = [],
        };
        foreach ((double threshold, SeizureScores scores) in curve.Points)
        {
            table.Add(
                Wording.Number(threshold),
                Wording.Fixed(100 * scores.ByEvent.Sensitivity, 1),
                Wording.Fixed(scores.ByEvent.FalsePositivesPerDay, 1),
                Wording.Fixed(100 * scores.ByEvent.Precision, 1),
                Wording.Fixed(100 * scores.ByEvent.F1, 1),
                Wording.Fixed(100 * scores.BackgroundFlagged, 2)
            );
        }

        page.Collapsible("By threshold", isOpen: false, () =>
        {
            page.Add(table);
            page.Note("A threshold that is chosen from this table will do worse on other patients than it does here.");
        });
    }

    public static void AddSeizures(Page page, StudyScores study, EventPages eeg)
    {
        Table missed = new(
            "Patient",
            "Recording",
            "Type",
            "Onset (s)",
            "Duration (s)",
            "Within SzCORE's\ntolerance",
            "EEG"
        )
        {
            TextColumns = [0, 1, 2, 5, 6],
        };
        Table found = new("Patient", "Recording", "Type", "Onset (s)", "Duration (s)", "Latency (s)", "Detected (%)")
        {
            TextColumns = [0, 1, 2],
        };
        foreach (RecordingScores recording in study.Recordings)
        {
            foreach (SeizureResult seizure in recording.Seizures)
            {
                string[] cells = [recording.Patient, recording.ShortName, seizure.Type, .. Times(seizure.Interval)];
                if (seizure.IsFound)
                {
                    found.Add([
                        .. cells,
                        Signed(seizure.LatencySeconds),
                        Wording.Fixed(100 * seizure.DetectedShare, 0),
                    ]);
                    continue;
                }

                string tolerated = seizure.IsFoundBySzcore ? "Found" : "Missed";
                missed.Add(WithLink([.. cells, tolerated], eeg.LinkTo(recording, seizure.Interval)));
            }
        }

        int missedCount = study.Total.Seizures - study.Total.SeizuresFound;
        AddSection(page, "Seizures found", study.Total.SeizuresFound, found, isOpen: false);
        AddSection(page, "Seizures that no detection overlaps", missedCount, missed, missedCount <= MaxOpenRows);
    }

    public static void AddFalseAlarms(Page page, StudyScores study, EventPages eeg)
    {
        const int MaxChannels = 3;
        Table table = new("Patient", "Recording", "Onset (s)", "Duration (s)", "Confidence", "Channels", "EEG")
        {
            TextColumns = [0, 1, 5, 6],
        };
        foreach (RecordingScores recording in study.Recordings)
        {
            foreach (Seizure alarm in recording.FalseAlarms)
            {
                string[] cells =
                [
                    recording.Patient,
                    recording.ShortName,
                    .. Times(alarm.Interval),
                    Wording.Fixed(alarm.Confidence, 2),
                    ShortList.Of(alarm.Channels, MaxChannels),
                ];
                table.Add(WithLink(cells, eeg.LinkTo(recording, alarm.Interval)));
            }
        }

        long count = study.Total.ByEvent.FalsePositives;
        AddSection(page, "False alarms", count, table, count <= MaxOpenRows);
    }

    private static void AddSection(Page page, string heading, long count, Table table, bool isOpen) =>
        page.Collapsible(Invariant($"{heading} ({count:N0})"), isOpen && count > 0, () => page.Add(table));

    private static IEnumerable<Markup> WithLink(string[] cells, Markup link) =>
        cells.Select(Markup (cell) => $"{cell}").Append(link);

    private static string[] Times(Interval time) =>
        [Wording.Fixed(time.StartSeconds, 1), Wording.Fixed(time.DurationSeconds, 1)];

    private static string Whole(long count) => Invariant($"{count:N0}");

    private static string Signed(double seconds) => Wording.Fixed(seconds, 1).Replace('-', '−');
}
