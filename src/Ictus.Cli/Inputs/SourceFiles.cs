using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>Lists the files of an input, whatever its layout.</summary>
internal static class SourceFiles
{
    public static SourceFile OfRecording(string path, ReadOptions options) =>
        new(path, path, () => EegFile.Open(path, options)) { Seizures = () => EventFile.Find(path, options)?.Seizures };

    /// <summary>A segment of a data set. Its file is opened as it is, so that it can be streamed and any of its channels chosen.</summary>
    public static SourceFile OfSegment(Segment segment, ReadOptions options)
    {
        (string path, Func<Recording> open) = segment.Origin
            ?? new Origin("", () => Recording.FromSignals(segment.Read(), segment.Name));
        return new SourceFile(segment.Name, path, open)
        {
            Label = segment.Label,
            Group = segment.Group,
            Part = segment.Window,
            Seizures = () =>
                RecordingFiles.IsClinical(path) && File.Exists(path) ? EventFile.Find(path, options)?.Seizures : null,
        };
    }

    /// <summary>Every recording of a folder or zip with annotations, also those about which nothing is said.</summary>
    public static SourceFile[] OfRecordings(string path, ReadOptions options)
    {
        var tree = new RecordingTree(path);
        SeizureFinder finder = tree.Finder(options.WarningSink);
        string[] patients = Patients.Of([.. tree.Recordings.Select(file => file.Name)], _ => { });

        // Whether an EDF+ without marks is background depends on the rest of the folder, which is read only if there is such a file.
        var annotated = new Lazy<HashSet<string>>(() => AnnotatedFolder.Names(tree));
        IReadOnlyList<Seizure>? Unmarked(string name)
        {
            bool isBackground = annotated.Value.Contains(name);
            options.Warn(
                $"{name} has no marked seizure, and {(isBackground ? "was taken for background." : "nothing says that it has none, so its windows have no label.")}"
            );
            return isBackground ? [] : null;
        }

        return
        [
            .. tree.Recordings.Select(
                (file, i) =>
                    new SourceFile(file.Name, file.Place, () => file.OpenRecording(options))
                    {
                        Group = patients[i],
                        Seizures = () => finder.Find(file.Place)?.Seizures ?? Unmarked(file.Name),
                    }
            ),
        ];
    }

    public static SourceFile[] OfAnnotated(string folder, ReadOptions options, bool skipBad) =>
        [
            .. AnnotatedFolder
                .Open(folder, options, skipBad)
                .Select(recording => new SourceFile(
                    recording.Name,
                    Path.Combine(folder, recording.Name),
                    recording.Open
                )
                {
                    Group = recording.Patient,
                    Seizures = () => recording.Seizures,
                }),
        ];

    public static Recording OpenAndWarn(string path, ReadOptions options) =>
        EegFile.PassWarnings(EegFile.Open(path, options), options.WarningSink);
}
