using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Opens a folder of recordings whose seizures are marked, laid out as in BIDS, CHB-MIT or TUH, or with a folder for each patient.</summary>
public static class AnnotatedFolder
{
    /// <summary>
    /// Lists the recordings in path order, each with its patient and the seizures that <see cref="EventFile.Find"/> finds. One about which
    /// nothing is said is left out with a warning, and never taken for background.
    /// </summary>
    /// <param name="path">The folder.</param>
    /// <param name="options">How to read the recordings, and where warnings go.</param>
    /// <exception cref="InputException">No recording has annotations, or an annotation file is damaged.</exception>
    public static IReadOnlyList<AnnotatedRecording> Open(string path, ReadOptions? options = null) => Open(path, options ?? new ReadOptions(), skipBad: false);

    /// <summary>With <paramref name="skipBad"/>, a recording whose annotations cannot be read is left out with a warning.</summary>
    internal static IReadOnlyList<AnnotatedRecording> Open(string path, ReadOptions options, bool skipBad)
    {
        void Warn(string message) => options.OnWarning?.Invoke($"{path}: {message}");
        List<Found> found = FindAll(path, options.OnWarning, skipBad);

        Found[] kept = Kept(found);
        if (kept.Length == 0)
        {
            throw new InputException(found.Count == 0 ? $"{path} holds no recordings."
                : $"{path}: none of its recordings has annotations. Put an _events.tsv, a .csv_bi or a CHB-MIT summary beside them, or mark seizures in EDF+.");
        }

        WarnOf(kept.Where(file => !file.IsMarked), "have no seizure among their annotations and were taken for background", Warn);
        WarnOf(found.Except(kept), "have no annotations and were left out", Warn);
        string[] patients = Patients.Of([.. kept.Select(file => file.Name)], Warn);
        return [.. kept.Select((file, i) => new AnnotatedRecording(file.Name, patients[i], file.Seizures?.Seizures ?? [], () => OpenAndWarn(file.Path, options)))];
    }

    /// <summary>Whether a path is a folder of recordings with annotations. Of those that could only have them within, the first few are tried.</summary>
    internal static bool Holds(string path)
    {
        if (!Directory.Exists(path))
        {
            return false;
        }

        IReadOnlyList<string> files = RecordingFiles.AllUnder(path);
        var finder = new SeizureFinder(null);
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

        return files.Any(file => EventFile.IsNamedLikeOne(file) && !EventFile.IsNamedLikeSummary(file)) || files.Where(RecordingFiles.IsClinical).Take(100).Any(IsMarked);
    }

    /// <summary>The names of the recordings whose seizures, or lack of any, are known.</summary>
    internal static HashSet<string> Names(string path) => [.. Kept(FindAll(path, null, skipBad: true)).Select(file => file.Name)];

    // Where seizures are marked only within the files, an EDF+ without a mark is one in which none was seen.
    private static Found[] Kept(List<Found> found)
    {
        bool marksWithin = found.Any(file => file.IsMarked) && !found.Any(file => file.IsBeside);
        return [.. found.Where(file => file.IsMarked || (marksWithin && file.Seizures is not null))];
    }

    private static List<Found> FindAll(string folder, Action<string>? warn, bool skipBad)
    {
        var finder = new SeizureFinder(warn);
        var found = new List<Found>();
        foreach (string path in RecordingFiles.Under(folder))
        {
            string name = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
            try
            {
                SeizureList? beside = finder.Beside(path);
                (SeizureList Seizures, bool IsMarked)? marks = beside is null ? finder.Within(path) : (beside, true);
                found.Add(new Found(path, name, marks?.Seizures, marks?.IsMarked == true, beside is not null));
            }
            catch (InputException exception) when (skipBad)
            {
                warn?.Invoke($"{exception.Message} {name} was left out.");
            }
        }

        return found;
    }

    private static void WarnOf(IEnumerable<Found> files, string what, Action<string> warn)
    {
        string[] names = [.. files.Select(file => file.Name)];
        if (names.Length > 0)
        {
            warn(Invariant($"{names.Length} of the recordings {what}: {string.Join(", ", names.Take(5))}{(names.Length > 5 ? ", …" : ".")}"));
        }
    }

    private static Recording OpenAndWarn(string path, ReadOptions options)
    {
        Recording recording = EegFile.Open(path, options);
        foreach (string warning in recording.Warnings)
        {
            options.OnWarning?.Invoke(warning);
        }

        return recording;
    }

    private sealed record Found(string Path, string Name, SeizureList? Seizures, bool IsMarked, bool IsBeside);
}
