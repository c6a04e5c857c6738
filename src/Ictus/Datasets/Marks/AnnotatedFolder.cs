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
        List<Entry> all = ExamineAll(new RecordingTree(path, options), options, skipBad);
        if (all.Count == 0)
        {
            throw new InputException(DiagnosticCodes.NothingInFolder, path, $"{path} holds no recordings.");
        }

        IReadOnlyList<Entry> known = WithKnownSeizures(all, path, options);
        if (known.Count == 0)
        {
            throw NothingMarked(path, all);
        }

        string[] names = [.. known.Select(entry => entry.File.Name)];
        string[] patients = Patients.Of(names, options.PatientLevel, warning => options.Warn(warning.In(path)));
        return [.. known.Zip(patients, (entry, patient) => ToRecording(entry, patient, options))];
    }

    /// <summary>
    /// The recordings whose seizures, or lack of any, are known. If there are any, it warns of the rest.
    /// </summary>
    internal static IReadOnlyList<Entry> WithKnownSeizures(IReadOnlyList<Entry> all, string path, ReadOptions options)
    {
        // Where seizures are marked only inside the recordings, an EDF+ without a mark is one in which none was seen.
        HashSet<MarksSource> sources = [.. all.Select(entry => entry.Marks.Source)];
        bool areMarkedInside = sources.Contains(MarksSource.OwnAnnotations) && !sources.Contains(MarksSource.OtherFile);
        ILookup<bool, Entry> byKnown = all.ToLookup(entry =>
            areMarkedInside ? entry.Marks.Source != MarksSource.None : entry.Marks.IsStated
        );
        Entry[] known = [.. byKnown[true]];
        Entry[] unmarked = [.. known.Where(entry => !entry.Marks.IsStated)];
        if (unmarked.Length > 0)
        {
            options.WarnOfGuess(
                DiagnosticCodes.TakenForBackground,
                path,
                $"{path}: {unmarked.Length} of the recordings have no seizure among their annotations and were taken "
                    + $"for background: {NamesOf(unmarked)}{HintAtNotes(unmarked)}"
            );
        }

        Entry[] unknown = [.. byKnown[false]];
        if (known.Length > 0 && unknown.Length > 0)
        {
            options.Warn(
                DiagnosticCodes.NoAnnotations,
                path,
                $"{path}: {unknown.Length} of the recordings have no annotations and were left out: "
                    + $"{NamesOf(unknown)}{HintAtNotes(unknown)}"
            );
        }

        return known;
    }

    /// <summary>The error for a folder of which no recording has marks.</summary>
    internal static InputException NothingMarked(string path, IEnumerable<Entry> all) =>
        new(
            DiagnosticCodes.NoAnnotations,
            path,
            $"{path}: none of its recordings has annotations of seizures. Put an _events.tsv, a .csv_bi or a CHB-MIT "
                + $"summary beside them, or mark seizures in EDF+.{HintAtNotes(all)}"
        );

    /// <summary>
    /// Whether a path is a folder or zip of recordings with annotations. Without event files, only the first
    /// recordings are examined.
    /// </summary>
    internal static bool Holds(string path, ReadOptions? options = null)
    {
        if (!Directory.Exists(path) && !Archive.IsOne(path))
        {
            return false;
        }

        if (options?.EventsFolder is not null)
        {
            return true;
        }

        var tree = new RecordingTree(path, options?.WithoutWarnings());
        string[] files = [.. tree.Files.Select(file => file.Place)];
        if (files.Any(file => EventFileNames.IsEventFile(file) && !EventFileNames.IsSummary(file)))
        {
            return true;
        }

        SeizureFinder finder = tree.Finder((options ?? new ReadOptions()).WithoutWarnings());
        return files.Where(RecordingFiles.IsClinical).Take(MaxRecordingsProbed).Any(file => IsMarked(file, finder));
    }

    /// <summary>The names of the recordings whose seizures, or lack of any, are known.</summary>
    internal static HashSet<string> Names(RecordingTree tree, ReadOptions? options = null)
    {
        ReadOptions quiet = (options ?? new ReadOptions()).WithoutWarnings();
        return
        [
            .. WithKnownSeizures(ExamineAll(tree, quiet, skipBad: true), "", quiet).Select(entry => entry.File.Name),
        ];
    }

    private static string NamesOf(Entry[] entries) => NameList.Abridged([.. entries.Select(entry => entry.File.Name)]);

    private static MessageText HintAtNotes(IEnumerable<Entry> entries)
    {
        string[] notes = [.. entries.SelectMany(entry => entry.Marks.OtherNotes).Distinct()];
        if (notes.Length == 0)
        {
            return "";
        }

        return $" Their notes are {NameList.Quoted(notes)} {SeizureNotes.Hint}";
    }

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

    private static List<Entry> ExamineAll(RecordingTree tree, ReadOptions options, bool skipBad)
    {
        SeizureFinder finder = tree.Finder(options);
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
                options.Warn(DiagnosticCodes.AnnotationsUnreadable, file.Place, text);
            }
        }

        return entries;
    }

    private static AnnotatedRecording ToRecording(Entry entry, string patient, ReadOptions options)
    {
        Recording OpenRecording() => EegFile.PassWarnings(entry.File.OpenRecording(options), options.WarningSink);
        SeizureList marks = entry.Marks.Seizures;
        return new AnnotatedRecording(entry.File.Name, patient, marks.Seizures, OpenRecording)
        {
            HardBackground = marks.Rejected,
            Uncertain = marks.Uncertain,
        };
    }

    /// <summary>A recording, and what is said of its seizures.</summary>
    internal sealed record Entry(DataFile File, RecordingMarks Marks);
}
