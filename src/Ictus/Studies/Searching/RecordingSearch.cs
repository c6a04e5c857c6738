using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The steps of searching one recording, alone or as part of a folder.</summary>
/// <param name="name">Its <see cref="SearchResult.Name"/>.</param>
/// <param name="path">The recording.</param>
/// <param name="options">The detector, and how to apply it.</param>
/// <param name="run">Threads, progress and warnings.</param>
internal sealed class RecordingSearch(string name, string path, SearchOptions options, RunOptions run)
{
    private readonly ReadOptions reading =
        options.Reading.OnWarning is null && options.Reading.OnDiagnostic is null
            ? options.Reading with
            {
                OnDiagnostic = run.WarningSink,
            }
            : options.Reading;

    private bool hasGuessed;

    /// <summary>Where its events go, if anywhere.</summary>
    public string? EventsPath { get; init; }

    /// <summary>Whether it is one of many, and so may lack a channel that is to be excluded.</summary>
    public bool IsInFolder { get; init; }

    private static Mention AlwaysWrite => new("always-write", "SearchOptions.AlwaysWrite");

    private bool MustWrite => options.AlwaysWrite && EventsPath is not null;

    /// <summary>Searches the recording, and has <paramref name="save"/> store what was found.</summary>
    /// <exception cref="InputException">It cannot be opened, or nothing of it can be searched.</exception>
    public SearchResult Run(Action<Findings> save)
    {
        using Recording recording = SavingOnFailure(Open, save, recording: null);
        SeizureList? marks = options.FindMarks ? FindMarks() : null;
        Findings findings = SavingOnFailure(() => Search(recording), save, recording);
        if (findings.Detections is { } detections)
        {
            options.OnSearched?.Invoke(new SearchedRecording(name, recording, detections, run) { Marks = marks });
        }

        save(findings with { AreGuessed = hasGuessed });
        var result = new SearchResult(name, path) { EventsPath = EventsPath, Summary = findings.Summary };
        options.OnFinished?.Invoke(result);
        return result;
    }

    /// <summary>Searches a recording that is open, with the same warnings and errors. Nothing is stored.</summary>
    public Detections Detect(Recording recording) =>
        Search(recording.Complete(options.Detector.Preparation)).Detections!;

    /// <summary>Gives the warnings about the channels again, for a result that is taken from an earlier run.</summary>
    public void RepeatWarnings()
    {
        using Recording recording = EegFile.PassWarnings(Open(), reading.WarningSink);
        Montage.ToSearchNamed(recording.Name, recording.Channels, options.Detection.Channels, run);
    }

    // The detector would take its own steps too, but a report needs the channels that it searched.
    private Recording Open()
    {
        Recording recording = IsInFolder ? DataFile.OnDisk(path).OpenRecording(reading) : EegFile.Open(path, reading);
        try
        {
            return recording.Complete(options.Detector.Preparation);
        }
        catch
        {
            recording.Dispose();
            throw;
        }
    }

    // A damaged file stays an error even if its event file has to be written.
    private T SavingOnFailure<T>(Func<T> step, Action<Findings> save, Recording? recording)
    {
        try
        {
            return step();
        }
        catch (InputException failure) when (MustWrite)
        {
            save(Findings.None(recording));
            throw InputException.From(SaidToBeForced(failure.Diagnostic), failure);
        }
    }

    private Findings Search(Recording recording)
    {
        // A doubt of the unit is held back, since it may become the error.
        ILookup<bool, Diagnostic> warnings = recording.Diagnostics.ToLookup(one =>
            one.Code == DiagnosticCodes.UnitImplausible
        );
        Pass(warnings[false]);

        RunOptions noting = run with { OnWarning = null, OnDiagnostic = warning => run.Warn(Noted(warning)) };
        Detections detections;
        try
        {
            detections = options.Detector.Detect(UnmaskedRecording.Of(recording), options.Detection, noting);
        }
        catch (InputException noEeg) when (MustWrite && noEeg.Diagnostic.Code == DiagnosticCodes.NoEeg)
        {
            return Forced(Findings.None(recording), noEeg.Diagnostic);
        }

        var findings = Findings.Of(detections, recording);
        if (SearchFailure.Of(detections, recording) is { } failure)
        {
            if (!MustWrite)
            {
                throw InputException.From(failure);
            }

            return Forced(findings, failure);
        }

        Pass(warnings[true]);
        UnreadableWarnings.Report(findings.Summary, path, run);
        return findings;
    }

    private Findings Forced(Findings findings, Diagnostic failure)
    {
        run.Warn(DiagnosticCodes.NothingSearched, path, $"{SaidToBeForced(failure)}");
        return findings with { AreForced = true };
    }

    private void Pass(IEnumerable<Diagnostic> warnings)
    {
        foreach (Diagnostic warning in warnings)
        {
            reading.Warn(Noted(warning));
        }
    }

    private Diagnostic Noted(Diagnostic warning)
    {
        Guesses.ThrowIfRefused(reading.Strict, warning);
        hasGuessed |= warning.IsGuess;
        return warning;
    }

    private Diagnostic SaidToBeForced(Diagnostic failure) =>
        failure.Reword($"{failure} {EventsPath} is written only because of {AlwaysWrite}, and rules out no seizure.");

    private SeizureList? FindMarks()
    {
        try
        {
            return EventFile.FindReference(path, reading);
        }
        catch (InputException exception)
        {
            reading.Warn(
                DiagnosticCodes.AnnotationsUnreadable,
                path,
                $"{exception.Diagnostic} No marked seizures are shown."
            );
            return null;
        }
    }
}
