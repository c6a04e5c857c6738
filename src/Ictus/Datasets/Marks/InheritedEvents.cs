namespace Ictus.Formats;

/// <summary>
/// BIDS's inheritance: an event file whose name has only some of a recording's entities, in the recording's folder or
/// one above it, holds for that recording. The nearest file hides the others.
/// </summary>
internal static class InheritedEvents
{
    private const int MaxEntities = 8;

    // sub-01/ses-1/eeg lies this deep in its data set.
    private const int MaxLevelsUp = 3;

    /// <summary>The event files that a recording may inherit, the nearest and most specific first.</summary>
    public static IEnumerable<string> Of(string recording, FolderIndex index)
    {
        string ownName = RecordingFiles.EventsPath(Path.GetFileName(recording));
        string[] entities = ownName[..^RecordingFiles.EventsEnding.Length].Split('_');
        bool isBids =
            entities.Length <= MaxEntities
            && entities[0].StartsWith("sub-", StringComparison.Ordinal)
            && entities.All(entity => entity.Contains('-', StringComparison.Ordinal));
        if (!isBids)
        {
            return [];
        }

        string[] names =
        [
            .. Subsets(entities)
                .OrderByDescending(subset => subset.Length)
                .Select(subset => string.Join('_', subset) + RecordingFiles.EventsEnding),
        ];
        return FoldersUpToRoot(FolderIndex.FolderOf(recording), entities[0], index)
            .SelectMany(folder => index.PathsNamed(folder, names));
    }

    private static IEnumerable<string[]> Subsets(string[] entities) =>
        Enumerable
            .Range(1, (1 << entities.Length) - 1)
            .Select(bits => entities.Where((_, i) => ((bits >> i) & 1) == 1).ToArray());

    // The data set's root holds the subject's folder. Without such a folder there is nothing above to inherit from.
    private static List<string> FoldersUpToRoot(string ownFolder, string subject, FolderIndex index)
    {
        List<string> folders = [ownFolder];
        while (folders.Count <= MaxLevelsUp && index.ParentOf(folders[^1]) is { } parent)
        {
            bool isRoot = Path.GetFileName(Path.GetFullPath(Path.Combine(folders[^1], "."))) == subject;
            folders.Add(parent);
            if (isRoot)
            {
                return folders;
            }
        }

        return [ownFolder];
    }
}
