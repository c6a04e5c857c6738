namespace Ictus.Formats;

/// <summary>
/// Finds the BIDS sidecars of a recording. By the inheritance principle, one applies if it lies beside the recording or
/// above it, and its name has no entity that the recording's lacks.
/// </summary>
internal static class SidecarFinder
{
    private const string ChannelsSuffix = "channels.tsv";
    private const int MaxEntities = 8;

    // sub-01/ses-1/eeg lies this deep in its data set.
    private const int MaxLevelsUp = 3;

    /// <summary>
    /// The suffix <c>eeg</c> or <c>ieeg</c> of a recording's name, in lower case; null if it has neither.
    /// </summary>
    public static string? ModalityOf(string recordingPath) =>
        PartsOf(recordingPath) is [_, .., var last] && last.ToLowerInvariant() is ("eeg" or "ieeg") and var modality
            ? modality
            : null;

    /// <summary>
    /// The table of channels that is nearest to a recording, which hides the others; null if there is none.
    /// </summary>
    public static DataFile? ChannelTableOf(string recordingPath, CompanionFolder? folder = null) =>
        Applicable(recordingPath, ChannelsSuffix, folder).FirstOrDefault();

    /// <summary>The <c>_eeg.json</c> or <c>_ieeg.json</c> files of a recording, the nearest first.</summary>
    public static IEnumerable<DataFile> DescriptionsOf(string recordingPath, CompanionFolder? folder = null) =>
        ModalityOf(recordingPath) is { } modality ? Applicable(recordingPath, $"{modality}.json", folder) : [];

    private static string[] PartsOf(string recordingPath) =>
        Path.GetFileName(RecordingFiles.Stem(recordingPath)).Split('_');

    private static IEnumerable<DataFile> Applicable(string recordingPath, string suffix, CompanionFolder? folder)
    {
        bool hasModality = ModalityOf(recordingPath) is not null;
        string[] entities = hasModality ? PartsOf(recordingPath)[..^1] : PartsOf(recordingPath);
        bool isBids =
            entities.Length <= MaxEntities
            && entities[0].StartsWith("sub-", StringComparison.Ordinal)
            && entities.All(entity => entity.Contains('-', StringComparison.Ordinal));
        IEnumerable<string[]> subsets = isBids ? Subsets(entities) : [entities];
        string[] names = [.. subsets.Select(subset => string.Join('_', [.. subset, suffix]))];

        string own = Path.GetDirectoryName(recordingPath) ?? "";
        if (!File.Exists(recordingPath))
        {
            return folder is not null && (hasModality || isBids) ? InArchive(own, names, folder) : [];
        }

        return from level in isBids ? FoldersUpToRoot(own, entities[0]) : [own]
            from name in names
            let path = Path.Combine(level, name)
            where File.Exists(path)
            select DataFile.OnDisk(path);
    }

    // In an archive only the recording's own folder is within reach.
    private static IEnumerable<DataFile> InArchive(string place, string[] names, CompanionFolder folder) =>
        names
            .Where(folder.Contains)
            .Select(name => new DataFile(name, $"{place}/{name}", () => folder.TryOpen(name)!, IsPacked: true));

    /// <summary>Every choice of the entities in their order, the largest first.</summary>
    private static IEnumerable<string[]> Subsets(string[] entities) =>
        Enumerable
            .Range(0, 1 << entities.Length)
            .Select(bits => entities.Where((_, i) => ((bits >> i) & 1) == 1).ToArray())
            .OrderByDescending(subset => subset.Length);

    // The root of a data set holds the subject's folder. Outside such a folder nothing is inherited from above.
    private static List<string> FoldersUpToRoot(string own, string subject)
    {
        List<string> folders = [own];
        var current = new DirectoryInfo(Path.GetFullPath(Path.Combine(own, ".")));
        while (folders.Count <= MaxLevelsUp && current.Parent is { } parent)
        {
            folders.Add(Path.IsPathRooted(own) ? parent.FullName : Path.GetRelativePath(".", parent.FullName));
            if (current.Name == subject)
            {
                return folders;
            }

            current = parent;
        }

        return [own];
    }
}
