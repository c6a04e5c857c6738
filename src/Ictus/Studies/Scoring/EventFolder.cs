using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>
/// The seizures of each recording of a folder. Whatever form its annotations have, a recording goes by the name that a
/// search gives its event file.
/// </summary>
internal sealed class EventFolder
{
    private readonly SortedDictionary<string, Func<SeizureList>> readers = new(StringComparer.Ordinal);
    private readonly string folder;
    private readonly ReadOptions reading;

    private EventFolder(string folder, string[] files, ReadOptions reading)
    {
        this.folder = folder;
        this.reading = reading;
        AddAll(files);
        if (readers.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.NothingInFolder,
                folder,
                $"{folder} holds no event files. Their names end in _events.tsv."
            );
        }

        Names = [.. readers.Keys];
    }

    /// <summary>Paths within the folder, with forward slashes and in ordinal order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Lists one side of a comparison, without the files of <paramref name="otherSide"/>.</summary>
    public static EventFolder Open(string folder, string otherSide, bool isReference, ReadOptions reading)
    {
        string resolvedOtherSide = RecordingFiles.ResolveLinks(otherSide);
        IEnumerable<string> files = RecordingFiles
            .AllUnder(folder)
            .GroupBy(path => ParentOf(Path.GetRelativePath(folder, path)))
            .Where(siblings => !IsExcluded(siblings.Key))
            .SelectMany(siblings => siblings);
        return new EventFolder(folder, [.. files], reading);

        // BIDS keeps originals and results in folders of their own. The output of an earlier search is no reference.
        bool IsExcluded(string subfolder)
        {
            if (subfolder.Length == 0)
            {
                return false;
            }

            string path = Path.Combine(folder, subfolder);
            return subfolder is "derivatives" or "sourcedata"
                || RecordingFiles.ResolveLinks(path) == resolvedOtherSide
                || (isReference && ResumeRecord.AreKeptIn(path))
                || IsExcluded(ParentOf(subfolder));
        }
    }

    public SeizureList Read(string name) => readers[name]();

    private static string ParentOf(string path) => Path.GetDirectoryName(path) ?? "";

    private static bool IsNamedAsEvents(string path) =>
        EventFileNames.IsEventFile(path) && RecordingFiles.Extension(path) != ".json";

    private static bool IsPlainTsv(string path) =>
        RecordingFiles.Extension(path) == ".tsv" && !RecordingFiles.IsSidecar(path);

    private static SeizureList WithDuration(AnnotatedRecording source)
    {
        using Recording recording = source.Open();
        return new SeizureList(source.Seizures, recording.DurationSeconds);
    }

    private void AddAll(string[] files)
    {
        bool hasRecordings = files.Any(RecordingFiles.IsClinical);
        string[] eventFiles = [.. files.Where(IsNamedAsEvents)];
        if (eventFiles.Length == 0 && !hasRecordings)
        {
            eventFiles = [.. files.Where(IsPlainTsv)];
        }

        foreach (string path in eventFiles)
        {
            if (!EventFileNames.IsSummary(path))
            {
                Add(path, () => EventFile.Read(path, reading));
            }
            else if (!hasRecordings)
            {
                AddSummary(path);
            }
        }

        // Where the recordings are present, they give their lengths, and only those that exist are scored.
        if (hasRecordings && (readers.Count == 0 || eventFiles.Any(EventFileNames.IsSummary)))
        {
            foreach (AnnotatedRecording recording in AnnotatedFolder.Open(folder, reading))
            {
                Add(Path.Combine(folder, recording.Name), () => WithDuration(recording));
            }
        }
    }

    private void AddSummary(string path)
    {
        using ByteSource source = ByteSource.Open(path);
        EventSource? summary = EventSource.TryRead(source, reading.WarningSink);
        foreach ((string file, SeizureList seizures) in summary?.Recordings ?? [])
        {
            Add(Path.Combine(ParentOf(path), file), () => seizures);
        }
    }

    private void Add(string path, Func<SeizureList> read)
    {
        string eventsPath = EventFileNames.HasEventsSuffix(path)
            ? RecordingFiles.Stem(path) + ".tsv"
            : RecordingFiles.EventsPath(path);
        readers.TryAdd(Path.GetRelativePath(folder, eventsPath).Replace('\\', '/'), read);
    }
}
