using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Opens a folder or zip of recordings whose seizures are marked, laid out as in BIDS, CHB-MIT or TUH, or with a folder
/// for each patient.
/// </summary>
public static class AnnotatedFolder
{
    private const int MaxRecordingsProbed = 100;

    /// <summary>
    /// Lists the recordings in path order, each with its patient and the seizures that <see cref="EventFile.Find"/>
    /// finds. A recording about which nothing is said is left out with a warning, and never taken for background.
    /// </summary>
    /// <param name="path">The folder or zip.</param>
    /// <param name="options">How to read the recordings, and where warnings go.</param>
    /// <exception cref="InputException">No recording has annotations, or an annotation file is damaged.</exception>
    public static IReadOnlyList<AnnotatedRecording> Open(string path, ReadOptions? options = null) =>
        Open(path, options ?? new ReadOptions(), skipBad: false);

    /// <summary>The same, with a choice of what a damaged annotation file does.</summary>
    /// <param name="path">The folder or zip.</param>
    /// <param name="options">How to read the recordings, and where warnings go.</param>
    /// <param name="skipBad">Leaves out, with a warning, each recording whose annotations cannot be read.</param>
    internal static IReadOnlyList<AnnotatedRecording> Open(string path, ReadOptions options, bool skipBad)
    {
        List<Entry> all = ExamineAll(new RecordingTree(path), options.WarningSink, skipBad);
        if (all.Count == 0)
        {
            throw new InputException(DiagnosticCodes.NothingInFolder, path, $"{path} holds no recordings.");
        }

        Entry[] known = WithKnownSeizures(all);
        if (known.Length == 0)
        {
            throw new InputException(
                DiagnosticCodes.NoAnnotations,
                path,
                $"{path}: none of its recordings has annotations. Put an _events.tsv, a .csv_bi or a CHB-MIT "
                    + $"summary beside them, or mark seizures in EDF+."
            );
        }

        WarnOf(
            known.Where(entry => !entry.Marks.IsStated),
            DiagnosticCodes.TakenForBackground,
            "have no seizure among their annotations and were taken for background"
        );
        WarnOf(all.Except(known), DiagnosticCodes.NoAnnotations, "have no annotations and were left out");

        string[] names = [.. known.Select(entry => entry.File.Name)];
        string[] patients = Patients.Of(names, warning => options.Warn(warning.In(path)));
        return [.. known.Zip(patients, (entry, patient) => ToRecording(entry, patient, options))];

        void WarnOf(IEnumerable<Entry> entries, string code, string what)
        {
            string[] files = [.. entries.Select(entry => entry.File.Name)];
            if (files.Length > 0)
            {
                options.Warn(
                    code,
                    path,
                    $"{path}: {files.Length} of the recordings {what}: {NameList.Abridged(files)}"
                );
            }
        }
    }

    /// <summary>
    /// Whether a path is a folder or zip of recordings with annotations. Without event files, only the first
    /// recordings are examined.
    /// </summary>
    internal static bool Holds(string path)
    {
        if (!Directory.Exists(path) && !Archive.IsOne(path))
        {
            return false;
        }

        var tree = new RecordingTree(path);
        string[] files = [.. tree.Files.Select(file => file.Place)];
        if (files.Any(file => EventFileNames.IsEventFile(file) && !EventFileNames.IsSummary(file)))
        {
            return true;
        }

        SeizureFinder finder = tree.Finder(null);
        return files.Where(RecordingFiles.IsClinical).Take(MaxRecordingsProbed).Any(file => IsMarked(file, finder));
    }

    /// <summary>The names of the recordings whose seizures, or lack of any, are known.</summary>
    internal static HashSet<string> Names(RecordingTree tree) =>
        [.. WithKnownSeizures(ExamineAll(tree, null, skipBad: true)).Select(entry => entry.File.Name)];

    private static bool IsMarked(string recording, SeizureFinder finder)
    {
        try
        {
            return finder.Find(recording) is not null;
        }
        catch (InputException)
        {
            // The bad file is reported when the folder is opened.
            return false;
        }
    }

    private static List<Entry> ExamineAll(RecordingTree tree, Action<Diagnostic>? warn, bool skipBad)
    {
        SeizureFinder finder = tree.Finder(warn);
        var entries = new List<Entry>();
        foreach (DataFile file in tree.Recordings)
        {
            try
            {
                entries.Add(new Entry(file, finder.Examine(file.Place)));
            }
            catch (InputException exception) when (skipBad)
            {
                MessageText text = $"{exception.Diagnostic} {file.Name} was left out.";
                warn?.Invoke(new Diagnostic(DiagnosticCodes.AnnotationsUnreadable, file.Place, text));
            }
        }

        return entries;
    }

    // Where seizures are marked only inside the recordings, an EDF+ without a mark is one in which none was seen.
    private static Entry[] WithKnownSeizures(List<Entry> entries)
    {
        HashSet<MarksSource> sources = [.. entries.Select(entry => entry.Marks.Source)];
        if (sources.Contains(MarksSource.OwnAnnotations) && !sources.Contains(MarksSource.OtherFile))
        {
            return [.. entries.Where(entry => entry.Marks.Source != MarksSource.None)];
        }

        return [.. entries.Where(entry => entry.Marks.IsStated)];
    }

    private static AnnotatedRecording ToRecording(Entry entry, string patient, ReadOptions options)
    {
        Recording OpenRecording() => EegFile.PassWarnings(entry.File.OpenRecording(options), options.WarningSink);
        return new AnnotatedRecording(entry.File.Name, patient, entry.Marks.Seizures.Seizures, OpenRecording);
    }

    private sealed record Entry(DataFile File, RecordingMarks Marks);
}
