using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The steps of searching one recording, alone or as part of a folder.</summary>
/// <param name="Name">Its <see cref="SearchResult.Name"/>.</param>
/// <param name="Path">The recording.</param>
/// <param name="EventsPath">Where its events go, if anywhere.</param>
internal sealed record RecordingSearch(string Name, string Path, string? EventsPath)
{
    /// <summary>Searches the recording, and has <paramref name="save"/> store what was found.</summary>
    public SearchResult Run(SearchOptions options, RunOptions run, Action<Detections> save)
    {
        ReadOptions reading = options.Reading;
        if (reading.WarningSink is null)
        {
            reading = reading with { OnDiagnostic = run.WarningSink };
        }

        SeizureList? marks = options.FindMarks ? FindMarks(reading) : null;
        using Recording recording = EegFile.PassWarnings(EegFile.Open(Path, reading), reading.WarningSink);
        Detections detections = options.Detector.Detect(recording, options.Detection, run);
        var summary = DetectionSummary.Of(detections);
        UnreadableWarnings.Report(summary, Path, run);
        options.OnSearched?.Invoke(new SearchedRecording(Name, recording, detections, run) { Marks = marks });

        save(detections);
        var result = new SearchResult(Name, Path) { EventsPath = EventsPath, Summary = summary };
        options.OnFinished?.Invoke(result);
        return result;
    }

    // The output of this search, or of an earlier one, is not taken for a person's marks.
    private SeizureList? FindMarks(ReadOptions reading)
    {
        if (EventsPath is not null && ExistingEvents.IsSidecarOf(Path, EventsPath))
        {
            return null;
        }

        try
        {
            SeizureList? marks = EventFile.Find(Path, reading);
            return marks is null || Authorship.HasDetection(marks) ? null : marks;
        }
        catch (InputException exception)
        {
            reading.Warn(
                DiagnosticCodes.AnnotationsUnreadable,
                Path,
                $"{exception.Diagnostic} No marked seizures are shown."
            );
            return null;
        }
    }
}
