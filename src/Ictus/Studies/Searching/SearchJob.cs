using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>One recording of a folder that is to be searched.</summary>
internal sealed class SearchJob
{
    private readonly FileInfo file;

    private SearchJob(string name, string path, ResumeRecord record)
    {
        Name = name;
        RecordingPath = path;
        Record = record;
        file = FollowLinks(path);
    }

    /// <inheritdoc cref="SearchResult.Name"/>
    public string Name { get; }

    public string RecordingPath { get; }

    public ResumeRecord Record { get; }

    public long Bytes => file.Exists ? file.Length : 0;

    /// <summary>A job for each recording under a folder, in path order.</summary>
    public static SearchJob[] AllIn(string folder, string eventsFolder)
    {
        string[] names = [.. RecordingFiles.Under(folder).Select(path => Path.GetRelativePath(folder, path))];
        if (names.Length == 0)
        {
            throw new InputException(DiagnosticCodes.NothingInFolder, folder, $"{folder} holds no recordings.");
        }

        ILookup<string, string> byEvents = names.ToLookup(RecordingFiles.EventsPath, StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(JobFor)];

        SearchJob JobFor(string name)
        {
            // a.edf and a.bdf would both give a_events.tsv, so such files keep their whole name.
            string usualName = RecordingFiles.EventsPath(name);
            string eventsName = byEvents[usualName].Count() == 1 ? usualName : name + RecordingFiles.EventsEnding;
            return new SearchJob(name, Path.Combine(folder, name), new ResumeRecord(eventsFolder, eventsName));
        }
    }

    /// <summary>A text that changes with the settings, and with the recording's size and time of change.</summary>
    public string Source(string settingsHash) => Invariant($"{settingsHash} {Bytes} {file.LastWriteTimeUtc.Ticks}");

    // Data sets kept with git-annex are all links, and a link has a size and a time of its own.
    private static FileInfo FollowLinks(string path)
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
