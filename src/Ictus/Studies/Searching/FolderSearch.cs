using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>Searches the recordings under a folder, and writes their event files in the same tree elsewhere.</summary>
internal sealed class FolderSearch(string recordingsFolder, string eventsFolder, SearchOptions options)
{
    private readonly string settingsHash = ResumeRecord.HashOfSettings(options);

    private static Mention Output => new("output", "the eventsFolder argument");

    private static Mention Force => new("force", "SearchOptions.Force");

    public IReadOnlyList<SearchResult> Run(RunOptions run)
    {
        ThrowIfOutputIsFile();
        IReadOnlyList<FolderEntry> entries = RecordingFiles.Survey(recordingsFolder);
        SearchJob[] all = SearchJob.Among(entries, recordingsFolder, eventsFolder);
        IReadOnlyList<SearchJob> jobs = options.Shard.Take(all, job => job.Name, job => job.Bytes);
        ThrowIfAnnotationsWouldGo(jobs);
        Directory.CreateDirectory(eventsFolder);
        IReadOnlyList<SearchResult> unreadable = options.Shard.Index == 0 ? AccountForOthers(entries) : [];

        // With enough recordings, each gets a thread of its own. With few, their channels share the threads.
        bool isParallelByRecording = jobs.Count >= run.Threads;
        RunOptions outer = isParallelByRecording ? run : run with { Threads = 1 };
        RunOptions inner = isParallelByRecording ? run.Inner : run with { Progress = null };
        int[] largestFirst = [.. Enumerable.Range(0, jobs.Count).OrderByDescending(index => jobs[index].Bytes)];
        var results = new SearchResult[jobs.Count];
        outer.For(jobs.Count, turn =>
        {
            int index = largestFirst[turn];
            results[index] = TryRun(jobs[index], inner);
        });
        return [.. results, .. unreadable];
    }

    /// <summary>Searches or resumes one recording of the folder.</summary>
    public SearchResult Run(SearchJob job, RunOptions run)
    {
        ThrowIfAnnotationsWouldGo([job]);
        return TryRun(job, run);
    }

    private static RecordingSearch SearchOf(SearchJob job, SearchOptions options, RunOptions run) =>
        new(job.Name, job.RecordingPath, options, run) { EventsPath = job.Record.EventsPath, IsInFolder = true };

    // Whatever went wrong, the error names the recording.
    private static Diagnostic ErrorOf(Exception exception, string path)
    {
        Diagnostic error = exception switch
        {
            InputException input => input.Diagnostic,
            OptionException option => option.Diagnostic,
            _ => new Diagnostic(DiagnosticCodes.FileAccess, exception.Message),
        };
        return error.Path == path ? error : (error with { Path = null }).In(path);
    }

    /// <summary>Tells of the files that are not searched. A folder that may hide recordings is a failure.</summary>
    private List<SearchResult> AccountForOthers(IReadOnlyList<FolderEntry> entries)
    {
        var failures = new List<SearchResult>();

        // The least expected come first, since a long list is cut short.
        IEnumerable<FolderEntry> others = entries
            .Where(entry => !SearchJob.IsJob(entry))
            .OrderBy(entry => entry.Role is FileRole.Companion or FileRole.Sidecar);
        foreach ((DataFile file, FileRole role, string reason) in others)
        {
            if (role != FileRole.Unreadable || Path.GetFileName(file.Place) == "lost+found")
            {
                options.OnPassedOver?.Invoke(new PassedOverFile(file.Place, reason));
                continue;
            }

            var error = new Diagnostic(DiagnosticCodes.FileAccess, file.Place, $"{file.Place} {reason}.");
            failures.Add(new SearchResult(file.Name, file.Place) { Error = error });
            options.OnFinished?.Invoke(failures[^1]);
        }

        return failures;
    }

    private void ThrowIfOutputIsFile()
    {
        if (string.IsNullOrWhiteSpace(eventsFolder) || File.Exists(eventsFolder))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                Output.Option.Key,
                $"{recordingsFolder} is a folder, so the output \"{eventsFolder}\" must be a folder too."
            );
        }
    }

    private void ThrowIfAnnotationsWouldGo(IReadOnlyList<SearchJob> jobs)
    {
        if (jobs.FirstOrDefault(WouldReplaceAnnotations)?.Record.EventsPath is { } path)
        {
            throw OptionException.From(
                new Diagnostic(
                    DiagnosticCodes.WouldOverwrite,
                    path,
                    $"The output would replace {path}, which holds the annotations of a recording. "
                        + $"Choose another folder with {Output}."
                )
            );
        }
    }

    // Beside a recording only a search's own output is replaced, even with Force.
    private bool WouldReplaceAnnotations(SearchJob job)
    {
        ResumeRecord record = job.Record;
        if (ExistingEvents.IsSidecarOf(job.RecordingPath, record.EventsPath))
        {
            return record.ReadState() is not (EventsState.Missing or EventsState.Unchanged);
        }

        return !options.Force && record.IsMissing && ExistingEvents.HoldsPersonsMark(record.EventsPath);
    }

    private SearchResult TryRun(SearchJob job, RunOptions run)
    {
        try
        {
            return RunOrResume(job, run);
        }
        catch (Exception exception)
            when (exception is InputException or OptionException or IOException or UnauthorizedAccessException)
        {
            var failure = new SearchResult(job.Name, job.RecordingPath)
            {
                Error = ErrorOf(exception, job.RecordingPath),
            };
            options.OnFinished?.Invoke(failure);
            return failure;
        }
    }

    private SearchResult RunOrResume(SearchJob job, RunOptions run)
    {
        ResumeRecord record = job.Record;
        SearchSource source = job.Source(settingsHash);
        EventsState state = record.ReadState();
        var scores = new ScoreSaving(record.EventsPath, options);
        if (state == EventsState.Edited && !options.Force)
        {
            return KeepEdited(job, record.ReadSummary(source), scores, run);
        }

        if (state == EventsState.Unchanged)
        {
            DetectionSummary? earlier = record.ReadSummary(source);
            if (earlier is null)
            {
                // An outdated result is deleted first, so that neither a failure nor a kill leaves it to be scored.
                scores.Delete();
                record.Delete();
            }
            else if (!options.Force && !scores.AreMissing && options.SearchAgain?.Invoke(job.Name) != true)
            {
                return Resume(job, earlier, run);
            }
        }
        else
        {
            FileKinds.ThrowIfOther(record.EventsPath, FileKind.Events);
        }

        return SearchOf(job, options, run)
            .Run(findings =>
            {
                if (state != EventsState.Unchanged)
                {
                    ExistingEvents.BackUp(record.EventsPath, findings.Events, run);
                }

                // The event file comes last, because it marks the recording as done.
                scores.Save(findings);
                record.Write(source, findings);
            });
    }

    private SearchResult KeepEdited(SearchJob job, DetectionSummary? earlier, ScoreSaving scores, RunOptions run)
    {
        string path = job.Record.EventsPath;
        MessageText notice = $"{path} was edited after it was written, and is kept. {Force} replaces it.";
        if (earlier is null)
        {
            throw new InputException(DiagnosticCodes.EventsEdited, path, $"It has to be searched again, but {notice}");
        }

        run.Warn(DiagnosticCodes.EventsEdited, path, notice);
        if (scores.AreMissing)
        {
            SearchOf(job, options with { OnSearched = null, OnFinished = null }, run).Run(scores.Save);
        }

        return Resume(job, earlier, run);
    }

    private SearchResult Resume(SearchJob job, DetectionSummary earlier, RunOptions run)
    {
        if (job.Record.IsGuessed)
        {
            SearchOf(job, options, run).RepeatWarnings();
        }

        UnreadableWarnings.Report(earlier, job.RecordingPath, run);
        var result = new SearchResult(job.Name, job.RecordingPath)
        {
            EventsPath = job.Record.EventsPath,
            Summary = earlier,
            IsResumed = true,
        };
        options.OnFinished?.Invoke(result);
        return result;
    }
}
