using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Scores files of detections against marked seizures, by the rules of SzCORE.</summary>
public static class Scoring
{
    private const double MaxDurationSeconds = 1e9;
    private const double DurationToleranceSeconds = 1;

    private static Mention Duration => new("duration", "ScoringOptions.DurationSeconds");

    /// <summary>Scores two files, or two folders.</summary>
    /// <param name="referencePath">The marked seizures: an event file, an annotated recording, or a folder.</param>
    /// <param name="detectionsPath">
    /// An event file, or a folder with the same tree. A reference without detections counts as searched with nothing
    /// found.
    /// </param>
    /// <param name="options">What the files leave open.</param>
    /// <param name="run">Cancellation, warnings, and the seed of the intervals.</param>
    /// <exception cref="InputException">A path is missing, a single file is bad, or no files match.</exception>
    /// <exception cref="OptionException">Only one of the paths is a folder, or an option is out of range.</exception>
    public static StudyScores Compare(
        string referencePath,
        string detectionsPath,
        ScoringOptions? options = null,
        RunOptions? run = null
    )
    {
        options ??= new ScoringOptions();
        run ??= RunOptions.Default;
        OptionException.ThrowIfOutside("duration", options.DurationSeconds ?? 0, 0, MaxDurationSeconds);
        RecordingFiles.ThrowIfMissing(referencePath);
        RecordingFiles.ThrowIfMissing(detectionsPath);
        if (Directory.Exists(referencePath) != Directory.Exists(detectionsPath))
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                null,
                $"Give two event files or two folders, but of {referencePath} and {detectionsPath} "
                    + $"only one is a folder."
            );
        }

        if (options.RecordingsPath is not null)
        {
            RecordingFiles.ThrowIfMissing(options.RecordingsPath);
        }

        // Each warning goes to whoever listens, and is kept with the result.
        var warnings = new List<Diagnostic>();
        Action<Diagnostic>? readingSink = options.Reading.WarningSink ?? run.WarningSink;
        options = options with { Reading = options.Reading.WarningTo(readingSink + warnings.Add) };
        run = run with { OnDiagnostic = run.OnDiagnostic + warnings.Add };

        var errors = new List<Diagnostic>();
        List<RecordingScores> recordings = Directory.Exists(referencePath)
            ? CompareFolders(referencePath, detectionsPath, options, errors, run)
            : [CompareFiles(referencePath, detectionsPath, options, run)];
        bool makesCurve = options.MakesCurve && !options.ScoresReviews;
        return new StudyScores(recordings, run.Seed)
        {
            ReferencePath = referencePath,
            DetectionsPath = detectionsPath,
            RecordingsPath = options.RecordingsPath ?? referencePath,
            Curve = makesCurve ? ThresholdCurve.Of(recordings, options.Recipe ?? Detector.BuiltIn.Recipe, run) : null,
            Errors = errors,
            Warnings = [.. warnings.Distinct()],
        };
    }

    private static RecordingScores CompareFiles(
        string reference,
        string detections,
        ScoringOptions options,
        RunOptions run
    )
    {
        EventPair pair = RecordingLocator.ForFile(
            EventPair.OfFiles(reference, detections, options),
            options.RecordingsPath
        );
        return Score(reference, pair, reference, options, run);
    }

    private static List<RecordingScores> CompareFolders(
        string references,
        string detections,
        ScoringOptions options,
        List<Diagnostic> errors,
        RunOptions run
    )
    {
        IReadOnlyList<EventPair> pairs = EventPair.OfFolders(references, detections, options, run);
        if (options.RecordingsPath is not null)
        {
            pairs = RecordingLocator.InFolder(pairs, options.RecordingsPath);
        }

        string[] names = [.. pairs.Select(pair => pair.Name)];
        string[] patients = Patients.Of(names, options.Reading.PatientLevel, warning =>
            run.Warn(warning.In(references))
        );
        var recordings = new List<RecordingScores>();
        foreach ((EventPair pair, string patient) in pairs.Zip(patients))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            try
            {
                recordings.Add(Score(Path.Combine(references, pair.Name), pair, patient, options, run));
            }
            catch (InputException exception)
            {
                errors.Add(exception.Diagnostic.Append("This recording was left out of the scores."));
            }
        }

        return recordings;
    }

    private static RecordingScores Score(
        string path,
        EventPair pair,
        string patient,
        ScoringOptions options,
        RunOptions run
    )
    {
        SeizureList marked = pair.Reference.GetOrThrow();
        SeizureList detected = pair.Detections.GetOrThrow();
        double seconds = CheckDuration(
            path,
            marked.DurationSeconds ?? detected.DurationSeconds ?? options.DurationSeconds
        );
        if (detected.DurationSeconds is { } other && Math.Abs(seconds - other) > DurationToleranceSeconds)
        {
            run.Warn(
                DiagnosticCodes.DurationConflict,
                path,
                $"{path}: the recording lasts {seconds} s by the reference, but {other} s by the detections. "
                    + $"The reference's length was used."
            );
        }

        IEnumerable<Seizure> events = marked.Seizures.Concat(detected.Seizures);
        if (events.FirstOrDefault(seizure => seizure.OnsetSeconds >= seconds) is { } late)
        {
            run.Warn(
                DiagnosticCodes.EventAfterEnd,
                path,
                $"{path}: an event at {late.OnsetSeconds} s begins after the end of the recording, "
                    + $"and SzCORE does not count it."
            );
        }

        if (marked.Seizures.FirstOrDefault(SzcoreMatch.Vanishes) is { } brief)
        {
            run.Warn(
                DiagnosticCodes.SeizureUnderOneSecond,
                path,
                $"{path}: the seizure at {brief.OnsetSeconds} s begins and ends within one second, "
                    + $"and SzCORE does not count it."
            );
        }

        run.Cancellation.ThrowIfCancellationRequested();
        return new RecordingScores(pair, patient, seconds);
    }

    private static double CheckDuration(string path, double? seconds)
    {
        if (seconds is null)
        {
            throw new InputException(
                DiagnosticCodes.DurationUnknown,
                path,
                $"{path}: neither event file has a recordingDuration. "
                    + $"Give the recording's length in seconds with {Duration}."
            );
        }

        if (seconds is not (>= 0 and <= MaxDurationSeconds))
        {
            throw new InputException(
                DiagnosticCodes.Damaged,
                path,
                $"{path}: a recording cannot last {seconds} s. Correct its recordingDuration."
            );
        }

        return seconds.Value;
    }
}
