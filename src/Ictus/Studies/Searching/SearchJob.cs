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
    public static SearchJob[] AllIn(string folder, string eventsFolder) =>
        Among(RecordingFiles.Survey(folder), folder, eventsFolder);

    /// <summary>The same, from what a folder is known to hold.</summary>
    public static SearchJob[] Among(IReadOnlyList<FolderEntry> entries, string folder, string eventsFolder)
    {
        string[] names = [.. entries.Where(IsJob).Select(entry => Path.GetRelativePath(folder, entry.File.Place))];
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

    /// <summary>A recording in a format that is not read is a job too, which fails with the format's name.</summary>
    public static bool IsJob(FolderEntry entry) => entry.Role is FileRole.Recording or FileRole.Unsupported;

    public SearchSource Source(string settingsHash)
    {
        DataFile? table = SidecarFinder.ChannelTableOf(RecordingPath);
        IEnumerable<DataFile?> sidecars = SidecarFinder.DescriptionsOf(RecordingPath).Append(table);
        IEnumerable<string> others = RecordingFiles
            .CompanionsOf(RecordingPath)
            .Concat(sidecars.OfType<DataFile>().Select(sidecar => sidecar.Place))
            .Select(path => $"{Path.GetFileName(path)} {Stamp(FollowLinks(path))}");
        return new SearchSource($"{settingsHash} {Stamp(file)}", string.Join('\n', others), table is not null);
    }

    private static string Stamp(FileInfo info) =>
        Invariant($"{(info.Exists ? info.Length : 0)} {info.LastWriteTimeUtc.Ticks}");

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
