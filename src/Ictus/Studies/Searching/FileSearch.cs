using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Searches a single recording. It keeps no resume record.</summary>
internal static class FileSearch
{
    private static Mention Output => new("output", "the eventsPath argument");

    private static Mention Share => new("shard", "SearchOptions.Shard");

    public static SearchResult Run(string path, string? eventsPath, SearchOptions options, RunOptions run)
    {
        if (options.Shard.Count > 1)
        {
            throw Refusal(DiagnosticCodes.ConflictingOptions, path, $"{Share} splits a folder, but {path} is a file.");
        }

        var search = new RecordingSearch(Path.GetFileName(path), path, options, run) { EventsPath = eventsPath };
        if (eventsPath is null)
        {
            if (options.WriteScores)
            {
                var wish = new Mention("scores", "SearchOptions.WriteScores");
                throw Refusal(
                    DiagnosticCodes.ConflictingOptions,
                    path,
                    $"{wish} writes beside the event file, so name one with {Output}."
                );
            }

            return search.Run(save: _ => { });
        }

        bool needsBackup = CheckOutput(path, eventsPath);
        var scores = new ScoreSaving(eventsPath, options);
        return search.Run(findings =>
        {
            if (needsBackup)
            {
                ExistingEvents.BackUp(eventsPath, findings.Events, run);
            }

            Write(eventsPath, findings);
            scores.Save(findings);
        });
    }

    /// <summary>Throws if the output must not be replaced, and tells whether it has to be copied first.</summary>
    private static bool CheckOutput(string path, string eventsPath)
    {
        if (RecordingFiles.ResolveLinks(eventsPath) == RecordingFiles.ResolveLinks(path))
        {
            throw Refusal(
                DiagnosticCodes.WouldOverwrite,
                eventsPath,
                $"The output would replace the recording {path}. Choose another name with {Output}."
            );
        }

        FileKinds.ThrowIfOther(eventsPath, FileKind.Events);
        if (ExistingEvents.IsOthersEdf(eventsPath))
        {
            throw Refusal(
                DiagnosticCodes.WouldOverwrite,
                eventsPath,
                $"The output would replace {eventsPath}, which holds annotations that are not detections. "
                    + $"Choose another name with {Output}."
            );
        }

        bool isSidecar = ExistingEvents.IsSidecarOf(path, eventsPath);
        bool holdsMarks = ExistingEvents.HoldsPersonsMark(eventsPath);
        if (isSidecar && holdsMarks)
        {
            throw Refusal(
                DiagnosticCodes.WouldOverwrite,
                eventsPath,
                $"The output would replace {eventsPath}, which holds the marked seizures of the recording. "
                    + $"Choose another name with {Output}."
            );
        }

        return isSidecar || holdsMarks;
    }

    private static void Write(string eventsPath, Findings findings)
    {
        if (!Path.GetExtension(eventsPath).Equals(".edf", StringComparison.OrdinalIgnoreCase))
        {
            EventFile.Write(eventsPath, findings.Events);
            return;
        }

        Recording recording = findings.Recording ?? Recording.FromSignals([]);
        EdfFile.WriteAnnotations(eventsPath, EventFile.ToAnnotations(findings.Events), recording);
    }

    private static OptionException Refusal(string code, string path, MessageText text) =>
        OptionException.From(new Diagnostic(code, path, text));
}
