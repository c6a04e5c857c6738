using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Finds the annotations that belong to recordings. It lists each folder and reads each summary once, and is for one thread.</summary>
/// <param name="warn">Hears of what was assumed.</param>
/// <param name="tree">The files to look among, if some lie in archives; null to look on disk.</param>
internal sealed class SeizureFinder(Action<Diagnostic>? warn, IReadOnlyList<DataFile>? tree = null)
{
    private readonly ILookup<string, DataFile>? listed = tree?.ToLookup(file => FolderOf(file.Place));
    private readonly Dictionary<string, ILookup<string, string>> folders = [];
    private readonly Dictionary<string, EventSource[]> summaries = [];

    public SeizureList? Find(string recording) =>
        Beside(recording) ?? (Within(recording) is (var seizures, IsMarked: true) ? seizures : null);

    /// <summary>The seizures that an event file or a summary gives for a recording; null if there is neither.</summary>
    public SeizureList? Beside(string recording)
    {
        string file = Path.GetFileName(recording);
        if (
            Present(recording, RecordingFiles.EventsPath(file), RecordingFiles.Stem(file) + RecordingFiles.EventsEnding)
                .FirstOrDefault()
            is not { } sidecar
        )
        {
            return InOtherFiles(recording);
        }

        // A detector gives confidences and people do not. Reviewed detections keep theirs, so the file still comes first.
        SeizureList events = ReadEvents(sidecar);
        if (
            warn is not null
            && events.Seizures.All(seizure => seizure.Confidence is not null)
            && InOtherFiles(recording) is { } other
            && !other
                .Seizures.Select(seizure => seizure.Interval)
                .SequenceEqual(events.Seizures.Select(seizure => seizure.Interval))
        )
        {
            warn(
                $"{sidecar} is taken for the marked seizures of its recording, although a summary or another file marks different ones. If it holds unreviewed detections, move it away."
            );
        }

        return events;
    }

    /// <summary>The seizures among an EDF+ file's annotations, and whether any marks a seizure or background; null if it has no place for them.</summary>
    public (SeizureList Seizures, bool IsMarked)? Within(string path)
    {
        using Recording? recording = OpenIfEdf(At(path));
        if (recording is not EdfRecording { HasAnnotationSignal: true })
        {
            return null;
        }

        SeizureList seizures = EventSource.Within(recording, warn);
        return (
            seizures,
            seizures.Seizures.Count > 0 || recording.Annotations.Any(note => SeizureWords.IsBackground(note.Text))
        );
    }

    private static Recording? OpenIfEdf(DataFile file)
    {
        using ByteSource? source = RecordingFiles.IsClinical(file.Name) ? null : file.Open();
        return source is null || EdfHeader.Recognises(source.Head(EdfHeader.BlockBytes))
            ? file.OpenRecording(new ReadOptions())
            : null;
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    private static string Key(string file) => RecordingFiles.Stem(Path.GetFileName(file)).ToUpperInvariant();

    private IEnumerable<string> Present(string recording, params string[] names)
    {
        ILookup<string, string> files = FilesOf(FolderOf(recording));
        return names.SelectMany(name => files[name].Concat(files[name + ".gz"]));
    }

    private SeizureList? InOtherFiles(string recording)
    {
        string folder = FolderOf(recording),
            stem = RecordingFiles.Stem(Path.GetFileName(recording));
        if (Present(recording, stem + ".csv_bi").FirstOrDefault() is { } sidecar)
        {
            return ReadEvents(sidecar);
        }

        // These names may as well be those of exported samples, so their content decides.
        return Present(recording, stem + ".tsv", stem + ".csv")
            .Select(Read)
            .FirstOrDefault(events => events?.Recordings.Count == 1)
            ?.Recordings[0]
            .Seizures
            ?? InSummaries(folder, recording)
            ?? (
                Path.GetDirectoryName(listed is null ? Path.GetFullPath(Path.Combine(folder, ".")) : folder)
                    is { } above
                    ? InSummaries(above, recording)
                    : null
            );
    }

    private SeizureList? InSummaries(string folder, string recording)
    {
        if (!summaries.TryGetValue(folder, out EventSource[]? found))
        {
            summaries[folder] = found = [
                .. FilesOf(folder)
                    .SelectMany(paths => paths)
                    .Where(EventFile.IsNamedLikeSummary)
                    .Order(StringComparer.Ordinal)
                    .Select(Read)
                    .OfType<EventSource>(),
            ];
        }

        string key = Key(recording);
        if (
            found.SelectMany(summary => summary.Recordings).FirstOrDefault(entry => Key(entry.File) == key).Seizures is
            { } own
        )
        {
            return own;
        }

        // The summary of chb24 lists only the recordings that have seizures.
        bool IsOfSamePatient(string file) =>
            Patients.InName(file) is { } patient && patient == Patients.InName(recording);
        if (
            found.Any(summary =>
                summary.Recordings.Count > 1
                && summary.Recordings.All(entry => entry.Seizures.Seizures.Count > 0 && IsOfSamePatient(entry.File))
            )
        )
        {
            warn?.Invoke(
                $"{recording}: its summary lists only recordings with seizures and leaves this one out, so it was taken to have none."
            );
            return new SeizureList([], null);
        }

        return null;
    }

    private DataFile At(string path) =>
        listed?[FolderOf(path)].FirstOrDefault(file => file.Place == path) ?? DataFile.OnDisk(path);

    private SeizureList ReadEvents(string path)
    {
        using ByteSource source = At(path).Open();
        return EventFile.Read(source, warn);
    }

    private EventSource? Read(string path)
    {
        using ByteSource source = At(path).Open();
        return EventSource.TryRead(source, warn);
    }

    private ILookup<string, string> FilesOf(string folder)
    {
        if (!folders.TryGetValue(folder, out ILookup<string, string>? files))
        {
            string onDisk = folder.Length > 0 ? folder : ".";
            IEnumerable<string> paths = listed?[folder].Select(file => file.Place)
                ?? (Directory.Exists(onDisk) ? Directory.EnumerateFiles(onDisk, "*", new EnumerationOptions()) : []);
            folders[folder] = files = paths
                .Order(StringComparer.Ordinal)
                .ToLookup(path => Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);
        }

        return files;
    }
}
