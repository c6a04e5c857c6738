using Ictus.Detection;
using Ictus.Formats;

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

        var search = new RecordingSearch(Path.GetFileName(path), path, eventsPath);
        if (eventsPath is null)
        {
            return search.Run(options, run, save: _ => { });
        }

        if (RecordingFiles.ResolveLinks(eventsPath) == RecordingFiles.ResolveLinks(path))
        {
            throw Refusal(
                DiagnosticCodes.WouldOverwrite,
                eventsPath,
                $"The output would replace the recording {path}. Choose another name with {Output}."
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

        return search.Run(options, run, Save);

        void Save(Detections detections)
        {
            if (isSidecar || holdsMarks)
            {
                ExistingEvents.BackUp(eventsPath, detections.ToSeizureList(), run);
            }

            EventFile.Write(eventsPath, detections.ToSeizureList());
        }
    }

    private static OptionException Refusal(string code, string path, MessageText text) =>
        OptionException.From(new Diagnostic(code, path, text));
}
