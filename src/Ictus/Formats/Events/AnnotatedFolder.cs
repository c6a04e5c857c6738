using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Opens a folder or zip of recordings whose seizures are marked, laid out as in BIDS, CHB-MIT or TUH, or with a folder for each patient.</summary>
public static class AnnotatedFolder
{
    /// <summary>
    /// Lists the recordings in path order, each with its patient and the seizures that <see cref="EventFile.Find"/> finds. One about which
    /// nothing is said is left out with a warning, and never taken for background.
    /// </summary>
    /// <param name="path">The folder or zip.</param>
    /// <param name="options">How to read the recordings, and where warnings go.</param>
    /// <exception cref="InputException">No recording has annotations, or an annotation file is damaged.</exception>
    public static IReadOnlyList<AnnotatedRecording> Open(string path, ReadOptions? options = null) =>
        Open(path, options ?? new ReadOptions(), skipBad: false);

    /// <summary>With <paramref name="skipBad"/>, a recording whose annotations cannot be read is left out with a warning.</summary>
    internal static IReadOnlyList<AnnotatedRecording> Open(string path, ReadOptions options, bool skipBad)
    {
        void Warn(Diagnostic warning) => options.Warn(warning.In(path));
        List<Found> found = FindAll(new RecordingTree(path), options.WarningSink, skipBad);

        Found[] kept = Kept(found);
        if (kept.Length == 0)
        {
            throw new InputException(
                found.Count == 0
                    ? $"{path} holds no recordings."
                    : $"{path}: none of its recordings has annotations. Put an _events.tsv, a .csv_bi or a CHB-MIT summary beside them, or mark seizures in EDF+."
            );
        }

        WarnOf(
            kept.Where(file => !file.IsMarked),
            "have no seizure among their annotations and were taken for background",
            Warn
        );
        WarnOf(found.Except(kept), "have no annotations and were left out", Warn);
        string[] patients = Patients.Of([.. kept.Select(file => file.Name)], Warn);
        return
        [
            .. kept.Select(
                (one, i) =>
                    new AnnotatedRecording(one.Name, patients[i], one.Seizures?.Seizures ?? [], () =>
                        EegFile.PassWarnings(one.File.OpenRecording(options), options.WarningSink)
                    )
            ),
        ];
    }

    /// <summary>Whether a path is a folder or zip of recordings with annotations. Of those that could only have them within, the first few are tried.</summary>
    internal static bool Holds(string path)
    {
        if (!Directory.Exists(path) && !Archive.IsOne(path))
        {
            return false;
        }

        var tree = new RecordingTree(path);
        string[] files = [.. tree.Files.Select(file => file.Place)];
        SeizureFinder finder = tree.Finder(null);
        bool IsMarked(string file)
        {
            try
            {
                return finder.Find(file) is not null;
            }
            catch (InputException)
            {
                // Whoever goes on to read the folder names the bad file.
                return false;
            }
        }

        return files.Any(file => EventFile.IsNamedLikeOne(file) && !EventFile.IsNamedLikeSummary(file))
            || files.Where(RecordingFiles.IsClinical).Take(100).Any(IsMarked);
    }

    /// <summary>The names of the recordings whose seizures, or lack of any, are known.</summary>
    internal static HashSet<string> Names(RecordingTree tree) =>
        [.. Kept(FindAll(tree, null, skipBad: true)).Select(file => file.Name)];

    // Where seizures are marked only within the files, an EDF+ without a mark is one in which none was seen.
    private static Found[] Kept(List<Found> found)
    {
        bool marksWithin = found.Any(file => file.IsMarked) && !found.Any(file => file.IsBeside);
        return [.. found.Where(file => file.IsMarked || (marksWithin && file.Seizures is not null))];
    }

    private static List<Found> FindAll(RecordingTree tree, Action<Diagnostic>? warn, bool skipBad)
    {
        SeizureFinder finder = tree.Finder(warn);
        var found = new List<Found>();
        foreach (DataFile file in tree.Recordings)
        {
            try
            {
                SeizureList? beside = finder.Beside(file.Place);
                (SeizureList Seizures, bool IsMarked)? marks = beside is null
                    ? finder.Within(file.Place)
                    : (beside, true);
                found.Add(new Found(file, marks?.Seizures, marks?.IsMarked == true, beside is not null));
            }
            catch (InputException exception) when (skipBad)
            {
                warn?.Invoke($"{exception.Message} {file.Name} was left out.");
            }
        }

        return found;
    }

    private static void WarnOf(IEnumerable<Found> files, string what, Action<Diagnostic> warn)
    {
        string[] names = [.. files.Select(file => file.Name)];
        if (names.Length > 0)
        {
            warn(
                Invariant(
                    $"{names.Length} of the recordings {what}: {string.Join(", ", names.Take(5))}{(names.Length > 5 ? ", …" : ".")}"
                )
            );
        }
    }

    private sealed record Found(DataFile File, SeizureList? Seizures, bool IsMarked, bool IsBeside)
    {
        public string Name => File.Name;
    }
}
