using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>Lists the files of an input, whatever its layout.</summary>
internal static class SourceFiles
{
    public static SourceFile OfRecording(string path, string name, ReadOptions options) =>
        new(name, path, () => OpenAndWarn(path, options)) { Seizures = () => EventFile.Find(path, options)?.Seizures };

    /// <summary>The files of a data set. EDF and BDF files are opened as they are, so that they can be streamed.</summary>
    public static SourceFile[] OfDataset(string path, Dataset data, ReadOptions options)
    {
        string root = Directory.Exists(path) ? path : Path.GetDirectoryName(path) ?? "";
        return [.. data.Segments.Select(segment => Of(segment, Path.Combine(root, segment.Name)) with { Label = segment.Label, Group = segment.Group })];

        SourceFile Of(Segment segment, string file) => RecordingFiles.IsClinical(file) && File.Exists(file)
            ? OfRecording(file, segment.Name, options)
            : new SourceFile(segment.Name, file, () => Recording.FromSignals(segment.Read(), segment.Name));
    }

    /// <summary>Every recording of a folder with annotations, also those about which nothing is said.</summary>
    public static SourceFile[] OfRecordings(string folder, ReadOptions options)
    {
        IReadOnlyList<string> paths = RecordingFiles.Under(folder);
        string[] names = [.. paths.Select(path => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'))];
        string[] patients = Patients.Of(names, _ => { });

        // Whether an EDF+ without marks is background depends on the rest of the folder, which is read only if there is such a file.
        var annotated = new Lazy<HashSet<string>>(() => AnnotatedFolder.Names(folder));
        IReadOnlyList<Seizure>? Unmarked(string name)
        {
            bool isBackground = annotated.Value.Contains(name);
            options.OnWarning?.Invoke($"{name} has no marked seizure, and {(isBackground ? "was taken for background." : "nothing says that it has none, so its windows have no label.")}");
            return isBackground ? [] : null;
        }

        return [.. paths.Select((path, i) =>
            OfRecording(path, names[i], options) with { Group = patients[i], Seizures = () => EventFile.Find(path, options)?.Seizures ?? Unmarked(names[i]) })];
    }

    public static SourceFile[] OfAnnotated(string folder, ReadOptions options, bool skipBad) =>
    [
        .. AnnotatedFolder.Open(folder, options, skipBad).Select(recording =>
            new SourceFile(recording.Name, Path.Combine(folder, recording.Name), recording.Open) { Group = recording.Patient, Seizures = () => recording.Seizures }),
    ];

    public static Recording OpenAndWarn(string path, ReadOptions options)
    {
        Recording recording = EegFile.Open(path, options);
        foreach (string warning in recording.Warnings)
        {
            options.OnWarning?.Invoke(warning);
        }

        return recording;
    }
}
