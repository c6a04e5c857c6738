namespace Ictus.Studies;

/// <summary>Searches the recordings under a folder, and writes their event files in the same tree elsewhere.</summary>
internal sealed class FolderSearch(string recordingsFolder, string eventsFolder, SearchOptions options)
{
    private readonly string settingsHash = ResumeRecord.HashOfSettings(options);

    private static Mention Output => new("output", "the eventsFolder argument");

    private static Mention Force => new("force", "SearchOptions.Force");

    public IReadOnlyList<SearchResult> Run(RunOptions run)
    {
        IReadOnlyList<SearchJob> jobs = Plan();
        Directory.CreateDirectory(eventsFolder);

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
        return results;
    }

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

    private IReadOnlyList<SearchJob> Plan()
    {
        if (string.IsNullOrWhiteSpace(eventsFolder) || File.Exists(eventsFolder))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                Output.Option.Key,
                $"{recordingsFolder} is a folder, so the output \"{eventsFolder}\" must be a folder too."
            );
        }

        SearchJob[] all = SearchJob.AllIn(recordingsFolder, eventsFolder);
        IReadOnlyList<SearchJob> jobs = options.Shard.Take(all, job => job.Name, job => job.Bytes);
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

        return jobs;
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
        string source = job.Source(settingsHash);
        EventsState state = record.ReadState();
        if (state == EventsState.Edited && !options.Force)
        {
            return KeepEdited(job, record.ReadSummary(source), run);
        }

        if (state == EventsState.Unchanged)
        {
            DetectionSummary? earlier = record.ReadSummary(source);
            if (earlier is null)
            {
                // An outdated result is deleted first, so that neither a failure nor a kill leaves it to be scored.
                record.Delete();
            }
            else if (!options.Force && options.SearchAgain?.Invoke(job.Name) != true)
            {
                return Resume(job, earlier, run);
            }
        }

        var search = new RecordingSearch(job.Name, job.RecordingPath, record.EventsPath);
        return search.Run(options, run, detections =>
        {
            if (state != EventsState.Unchanged)
            {
                ExistingEvents.BackUp(record.EventsPath, detections.ToSeizureList(), run);
            }

            record.Write(source, detections);
        });
    }

    private SearchResult KeepEdited(SearchJob job, DetectionSummary? earlier, RunOptions run)
    {
        string path = job.Record.EventsPath;
        MessageText notice = $"{path} was edited after it was written, and is kept. {Force} replaces it.";
        if (earlier is null)
        {
            throw new InputException(DiagnosticCodes.EventsEdited, path, $"It has to be searched again, but {notice}");
        }

        run.Warn(DiagnosticCodes.EventsEdited, path, notice);
        return Resume(job, earlier, run);
    }

    private SearchResult Resume(SearchJob job, DetectionSummary earlier, RunOptions run)
    {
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
