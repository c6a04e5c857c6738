using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>Searches the recordings under a folder, and writes their event files in the same tree under another.</summary>
internal sealed class FolderSearch(
    CommandContext context,
    Search search,
    ReportFlags reports,
    string input,
    string output
)
{
    private readonly FolderPages pages = new(reports, context, search.Detector.Recipe.ToJsonObject());
    private readonly string settings = ResumeRecord.Hash(search.Settings);

    /// <summary>Whether to search again what an earlier run has done.</summary>
    public bool RepeatsDone { get; init; }

    public IReadOnlyList<Outcome> Run(Shard shard)
    {
        if (output.Trim().Length == 0 || File.Exists(output))
        {
            throw new OptionException($"{input} is a folder, so the output \"{output}\" must be a folder too.");
        }

        IReadOnlyList<Job> jobs = shard.Take(Jobs(), job => job.Name, job => job.Bytes);
        if (jobs.FirstOrDefault(WouldReplaceAnnotations) is { } annotated)
        {
            throw new OptionException(
                $"The output would replace {annotated.ResumeRecord.EventsPath}, which holds the annotations of a recording. Choose another folder with -o."
            );
        }

        // With enough recordings each gets a thread of its own, the largest first; else their channels share the threads.
        Directory.CreateDirectory(output);
        var outcomes = new Outcome[jobs.Count];
        int[] order = [.. Enumerable.Range(0, jobs.Count).OrderByDescending(i => jobs[i].Bytes)];
        RunOptions run = context.Work("Searching"),
            each = jobs.Count >= run.Threads ? run.Inner : run with { Progress = null };
        (jobs.Count >= run.Threads ? run : run with { Threads = 1 }).For(jobs.Count, i =>
            outcomes[order[i]] = Do(jobs[order[i]], each)
        );

        Summarise(jobs, outcomes);
        pages.Finish();
        return outcomes;
    }

    private Job[] Jobs()
    {
        string[] names = [.. RecordingFiles.Under(input).Select(path => Path.GetRelativePath(input, path))];
        if (names.Length == 0)
        {
            throw new InputException($"{input} holds no recordings.");
        }

        // a.edf and a.bdf would both give a_events.tsv, so such files keep their whole name.
        ILookup<string, string> claims = names.ToLookup(RecordingFiles.EventsPath, StringComparer.OrdinalIgnoreCase);
        string EventsName(string name) =>
            claims[RecordingFiles.EventsPath(name)].Count() == 1
                ? RecordingFiles.EventsPath(name)
                : name + RecordingFiles.EventsEnding;
        return
        [
            .. names.Select(name => new Job(
                name,
                Path.Combine(input, name),
                new ResumeRecord(output, EventsName(name))
            )),
        ];
    }

    private bool WouldReplaceAnnotations(Job job) =>
        Search.IsBeside(job.Path, job.ResumeRecord.EventsPath)
            ? File.Exists(job.ResumeRecord.EventsPath) && !job.ResumeRecord.IsOurs
            : !RepeatsDone && job.ResumeRecord.IsForeign && OldEvents.AreMarks(job.ResumeRecord.EventsPath);

    private Outcome Do(Job job, RunOptions run)
    {
        string source = Invariant($"{settings} {job.Bytes} {job.Changed.Ticks}");
        try
        {
            (bool isOurs, bool isEdited, Findings? known) = job.ResumeRecord.Recall(source);
            if (isEdited && !RepeatsDone)
            {
                string edited =
                    $"{job.ResumeRecord.EventsPath} was edited after it was written, and is kept. --force replaces it.";
                context.Warn(
                    known is not null ? edited : throw new InputException($"It has to be searched again, but {edited}")
                );
            }

            if (known is not null && !RepeatsDone && (isEdited || !pages.Lacks(job.Name)))
            {
                known.Warn(context, job.Path);
                pages.AddDone(job.Name, new SeizureList(known.Seizures, known.DurationSeconds), known.Unreadable);
                return new Outcome(job.Path, job.ResumeRecord.EventsPath, known) { IsResumed = true };
            }

            // What no longer holds goes first, so that neither a failure nor a kill leaves it to be scored.
            if (isOurs && known is null)
            {
                job.ResumeRecord.Withdraw();
            }

            using Recording recording = search.Open(job.Path);
            Detections found = search.Run(recording, run);
            var findings = Findings.Of(found);
            findings.Warn(context, job.Path);
            pages.Add(
                job.Name,
                search.Report(
                    recording,
                    found,
                    reports.AreWanted(context) ? search.FindMarks(job.Path, job.ResumeRecord.EventsPath) : null
                ),
                run
            );
            if (!isOurs)
            {
                OldEvents.Keep(context, job.ResumeRecord.EventsPath, found.ToSeizureList());
            }

            job.ResumeRecord.Write(source, findings, found.ToSeizureList());
            return new Outcome(job.Path, job.ResumeRecord.EventsPath, findings);
        }
        catch (Exception exception)
            when (exception is InputException or OptionException or IOException or UnauthorizedAccessException)
        {
            string message = Hints.Word(exception).Contains(job.Name, StringComparison.Ordinal)
                ? Hints.Word(exception)
                : $"{job.Path}: {Hints.Word(exception)}";
            context.Fail(message);
            pages.AddFailure(job.Name, message);
            return new Outcome(job.Path, null, null) { Error = message };
        }
    }

    private void Summarise(IReadOnlyList<Job> jobs, Outcome[] outcomes)
    {
        var table = new TextTable("Recording", "Duration (s)", "Readable", "Possible seizures", "");
        foreach ((Job job, Outcome outcome) in jobs.Zip(outcomes))
        {
            Findings? found = outcome.Findings;
            table.Add(
                job.Name,
                TextTable.Number(found?.DurationSeconds, "0"),
                TextTable.Percent(found?.ReadableSeconds / found?.DurationSeconds ?? double.NaN),
                TextTable.Number(found is { ReadableSeconds: > 0 } ? found.Seizures.Count : null),
                found is null ? "failed"
                    : outcome.IsResumed ? "done earlier"
                    : ""
            );
        }

        Findings[] done = [.. outcomes.Select(outcome => outcome.Findings).OfType<Findings>()];
        if (outcomes.Length > 0)
        {
            context.Say(table);
            context.Say();
        }

        context.Say(
            $"{Wording.Count(done.Sum(one => one.Seizures.Count), "possible seizure")} in the {Wording.Duration(done.Sum(one => one.ReadableSeconds))} that could be read of "
                + Wording.Count(done.Length, "recording")
                + (done.Length < outcomes.Length ? Invariant($"; {outcomes.Length - done.Length} failed.") : ".")
        );
        context.Say($"Wrote {output}");
    }

    private sealed record Job(string Name, string Path, ResumeRecord ResumeRecord)
    {
        private readonly FileInfo file = Target(Path);

        public long Bytes => file.Exists ? file.Length : 0;

        public DateTime Changed => file.LastWriteTimeUtc;

        // Data sets kept with git-annex are all links, and the size and time of a link are its own.
        private static FileInfo Target(string path)
        {
            try
            {
                return new FileInfo(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path);
            }
            catch (IOException)
            {
                return new FileInfo(path);
            }
        }
    }
}
