using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Writes a study's results as CSV tables, with a row for each item and no totals.</summary>
public static class StudyTables
{
    private const string PatientsFile = "patients.csv";
    private const string SeizuresFile = "seizures.csv";
    private const string FalseAlarmsFile = "false_alarms.csv";
    private const string CurveFile = "curve.csv";

    private static readonly Column<PatientScores>[] PatientColumns =
    [
        new("patient", patient => patient.Patient),
        new("recordings", patient => patient.Recordings.Count),
        new("duration_s", patient => patient.Scores.DurationSeconds),
        new("seizures", patient => patient.Scores.Seizures),
        new("seizures_found", patient => patient.Scores.SeizuresFound),
        new("reference_events", patient => patient.Scores.ByEvent.Reference),
        new("true_positives", patient => patient.Scores.ByEvent.TruePositives),
        new("false_alarms", patient => patient.Scores.ByEvent.FalsePositives),
        new("sensitivity", patient => patient.Scores.ByEvent.Sensitivity),
        new("sensitivity_low", patient => patient.Sensitivity.Low),
        new("sensitivity_high", patient => patient.Sensitivity.High),
        new("precision", patient => patient.Scores.ByEvent.Precision),
        new("f1", patient => patient.Scores.ByEvent.F1),
        new("false_alarms_per_day", patient => patient.Scores.ByEvent.FalsePositivesPerDay),
        new("false_alarms_per_day_low", patient => patient.FalseAlarmsPerDay.Low),
        new("false_alarms_per_day_high", patient => patient.FalseAlarmsPerDay.High),
        new("sample_sensitivity", patient => patient.Scores.BySample.Sensitivity),
        new("sample_precision", patient => patient.Scores.BySample.Precision),
        new("sample_f1", patient => patient.Scores.BySample.F1),
        new("latency_s", patient => patient.LatencySeconds),
        new("marked_s", patient => Seconds(patient.Burden.MarkedSeconds)),
        new("detected_s", patient => Seconds(patient.Burden.DetectedSeconds)),
        new("marked_burden_min_per_h", patient => patient.Burden.MarkedMinutesPerHour),
        new("detected_burden_min_per_h", patient => patient.Burden.DetectedMinutesPerHour),
    ];

    private static readonly Column<(RecordingScores Recording, SeizureResult Seizure)>[] SeizureColumns =
    [
        new("patient", row => row.Recording.Patient),
        new("recording", row => row.Recording.ShortName),
        new("onset_s", row => row.Seizure.Interval.StartSeconds),
        new("duration_s", row => Seconds(row.Seizure.Interval.DurationSeconds)),
        new("type", row => row.Seizure.Type),
        new("found", row => row.Seizure.IsFound ? 1 : 0),
        new("found_by_szcore", row => row.Seizure.IsFoundBySzcore ? 1 : 0),
        new("latency_s", row => row.Seizure.LatencySeconds),
        new("detected_share", row => row.Seizure.DetectedShare),
    ];

    private static readonly Column<(RecordingScores Recording, Seizure Alarm)>[] FalseAlarmColumns =
    [
        new("patient", row => row.Recording.Patient),
        new("recording", row => row.Recording.ShortName),
        new("onset_s", row => row.Alarm.OnsetSeconds),
        new("duration_s", row => row.Alarm.DurationSeconds),
        new("confidence", row => row.Alarm.Confidence ?? double.NaN),
        new("channels", row => string.Join(',', row.Alarm.Channels)),
    ];

    private static readonly Column<ThresholdScores>[] CurveColumns =
    [
        new("threshold", point => point.Threshold),
        new("sensitivity", point => point.Scores.ByEvent.Sensitivity),
        new("false_alarms_per_day", point => point.Scores.ByEvent.FalsePositivesPerDay),
        new("precision", point => point.Scores.ByEvent.Precision),
        new("f1", point => point.Scores.ByEvent.F1),
        new("true_positives", point => point.Scores.ByEvent.TruePositives),
        new("false_alarms", point => point.Scores.ByEvent.FalsePositives),
        new("seizures_found", point => point.Scores.SeizuresFound),
        new("background_flagged", point => point.Scores.BackgroundFlagged),
    ];

    /// <summary>
    /// Writes <c>patients.csv</c>, <c>seizures.csv</c>, <c>false_alarms.csv</c> and, if the study has a curve,
    /// <c>curve.csv</c>. If it has none, the curve of an earlier study is deleted.
    /// </summary>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="study">The results.</param>
    /// <returns>The paths of the files.</returns>
    /// <exception cref="OptionException">See <see cref="CheckFolder"/>.</exception>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public static IReadOnlyList<string> Write(string folder, StudyScores study)
    {
        CheckFolder(folder);
        List<string> paths =
        [
            Write(folder, PatientsFile, PatientColumns, study.Patients),
            Write(
                folder,
                SeizuresFile,
                SeizureColumns,
                study.Recordings.SelectMany(one => one.Seizures, ValueTuple.Create)
            ),
            Write(
                folder,
                FalseAlarmsFile,
                FalseAlarmColumns,
                study.Recordings.SelectMany(one => one.FalseAlarms, ValueTuple.Create)
            ),
        ];
        if (study.Curve is { } curve)
        {
            paths.Add(Write(folder, CurveFile, CurveColumns, curve.Points));
        }
        else
        {
            File.Delete(Path.Combine(folder, CurveFile));
        }

        return paths;
    }

    /// <summary>Throws unless the tables can go into a folder without replacing a file of another kind.</summary>
    /// <exception cref="OptionException">
    /// The path is a file, or the folder has another table under one of the names, such as a list of patients.
    /// </exception>
    public static void CheckFolder(string folder)
    {
        if (folder.Trim().Length == 0 || File.Exists(folder))
        {
            throw Refusal(DiagnosticCodes.InvalidValue, folder, $"The output \"{folder}\" must name a folder.");
        }

        ThrowIfOtherTable(Path.Combine(folder, PatientsFile), PatientColumns);
        ThrowIfOtherTable(Path.Combine(folder, SeizuresFile), SeizureColumns);
        ThrowIfOtherTable(Path.Combine(folder, FalseAlarmsFile), FalseAlarmColumns);
        ThrowIfOtherTable(Path.Combine(folder, CurveFile), CurveColumns);
    }

    private static double Seconds(double difference) => Math.Round(difference, EventTable.TimeDecimals);

    private static void ThrowIfOtherTable<T>(string path, Column<T>[] columns)
    {
        if (!DataFile.CanPeek(path))
        {
            return;
        }

        string header = string.Join(',', columns.Select(column => column.Name));
        using ByteSource source = ByteSource.Open(path);
        if (!TextDecoding.Decode(source.Head(header.Length)).StartsWith(header, StringComparison.Ordinal))
        {
            throw Refusal(
                DiagnosticCodes.WouldOverwrite,
                path,
                $"The output would replace {path}, which is not the table of an earlier study. Choose another folder."
            );
        }
    }

    private static OptionException Refusal(string code, string path, MessageText text) =>
        OptionException.From(new Diagnostic(code, path, text));

    private static string Write<T>(string folder, string name, Column<T>[] columns, IEnumerable<T> rows)
    {
        string path = Path.Combine(folder, name);
        CsvWriter.Write(path, csv =>
        {
            csv.Row(columns.Select(column => column.Name));
            foreach (T row in rows)
            {
                Array.ForEach(columns, column => column.WriteCell(csv, row));
                csv.EndRow();
            }
        });
        return path;
    }

    private sealed record Column<T>(string Name, Action<CsvWriter, T> WriteCell)
    {
        public Column(string name, Func<T, string> text)
            : this(name, (csv, row) => csv.Text(text(row))) { }

        public Column(string name, Func<T, double> number)
            : this(name, (csv, row) => csv.Number(number(row))) { }
    }
}
