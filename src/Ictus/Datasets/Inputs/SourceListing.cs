using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>Lists the files of each kind of input.</summary>
internal static class SourceListing
{
    public static SourceFile OfRecording(string path, ReadOptions options) =>
        new(path, path, () => EegFile.Open(path, options)) { FindSeizures = () => EventFile.Find(path, options) };

    /// <summary>The segment's file opens as a recording, so it streams and any channel can be chosen.</summary>
    public static SourceFile OfSegment(Segment segment, ReadOptions options)
    {
        Recording OpenRow() => Recording.FromSignals(segment.Read(), segment.Name).Prepare(options.Preparation);
        Origin origin = segment.Origin ?? new Origin("", OpenRow);
        bool CanHaveEvents() => RecordingFiles.IsClinical(origin.Path) && File.Exists(origin.Path);
        return new SourceFile(segment.Name, origin.Path, origin.Open)
        {
            Label = segment.Label,
            Group = segment.Group,
            Part = segment.Window,
            FindSeizures = () => CanHaveEvents() ? EventFile.Find(origin.Path, options) : null,
        };
    }

    /// <summary>Every recording of a folder or zip with annotations, also those about which nothing is said.</summary>
    public static SourceFile[] OfAllRecordings(string path, ReadOptions options)
    {
        var tree = new RecordingTree(path, options);
        SeizureFinder finder = tree.Finder(options);
        string[] names = [.. tree.Recordings.Select(file => file.Name)];
        string[] patients = Patients.Of(names, options.PatientLevel, warn: WarnOfGuessedLevel);
        void WarnOfGuessedLevel(Diagnostic warning)
        {
            // A table of features needs no patients, so their lack is no fault here.
            if (warning.Code == DiagnosticCodes.GroupsGuessed)
            {
                options.Warn(warning.In(path));
            }
        }

        // Whether an EDF+ without marks is background depends on the whole folder, which is read only if need be.
        var annotated = new Lazy<HashSet<string>>(() => AnnotatedFolder.Names(tree, options));
        SeizureList? SeizuresOf(DataFile file) =>
            finder.Find(file.Place) ?? OfUnmarked(file, annotated.Value.Contains(file.Name), options);

        SourceFile Describe(DataFile file, string patient) =>
            new(file.Name, file.Place, () => file.OpenRecording(options))
            {
                Group = patient,
                FindSeizures = () => SeizuresOf(file),
            };
        return [.. tree.Recordings.Zip(patients, Describe)];
    }

    /// <summary>Only the recordings whose seizures, or lack of any, are known.</summary>
    public static SourceFile[] OfAnnotatedRecordings(string folder, ReadOptions options, bool skipBad)
    {
        SourceFile Describe(AnnotatedRecording recording) =>
            new(recording.Name, Path.Combine(folder, recording.Name), recording.Open)
            {
                Group = recording.Patient,
                FindSeizures = () => new SeizureList(recording.Seizures, null) { Uncertain = recording.Uncertain },
            };
        return [.. AnnotatedFolder.Open(folder, options, skipBad).Select(Describe)];
    }

    private static SeizureList? OfUnmarked(DataFile file, bool isBackground, ReadOptions options)
    {
        if (isBackground)
        {
            options.WarnOfGuess(
                DiagnosticCodes.WindowsTakenForBackground,
                file.Place,
                $"{file.Name} has no marked seizure, and was taken for background."
            );
            return new SeizureList([], null);
        }

        options.Warn(
            DiagnosticCodes.WindowsUnlabelled,
            file.Place,
            $"{file.Name} has no marked seizure, and nothing says that it has none, so its windows have no label."
        );
        return null;
    }
}
