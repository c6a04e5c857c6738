namespace Ictus.Formats;

/// <summary>
/// Lists the files at any depth under a folder. A folder in it that cannot be listed does not stop that.
/// </summary>
internal sealed class FolderWalk
{
    public const string UnreadableReason = "is a folder that could not be read";

    private const int MaxLinksInPath = 8;

    private readonly List<string> files = [];
    private readonly List<string> notes = [];
    private readonly List<string> unreadable = [];

    /// <param name="folder">A folder, or a zip, which gives itself.</param>
    /// <exception cref="InputException">It is neither, or cannot be listed.</exception>
    public FolderWalk(string folder)
    {
        if (Directory.Exists(folder))
        {
            CollectTop(folder);
            return;
        }

        if (Archive.IsOne(folder))
        {
            files.Add(folder);
            return;
        }

        RecordingFiles.ThrowIfMissing(folder);
        throw new InputException(DiagnosticCodes.WrongKind, folder, $"{folder} is a file. Give a folder.");
    }

    /// <summary>
    /// In ordinal order, without junk. A recording that is a folder, such as a MEF session, is one file.
    /// </summary>
    public IReadOnlyList<string> Files => [.. files.OrderBy(path => path.Replace('\\', '/'), StringComparer.Ordinal)];

    /// <summary>Read-mes, licences and the like.</summary>
    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Unreadable => unreadable;

    private static bool IsWithin(string path, string folder)
    {
        string prefix = Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar;
        return path.StartsWith(prefix, StringComparison.Ordinal);
    }

    private void CollectTop(string folder)
    {
        if (OtherFormats.OfFolder(folder) is { } format)
        {
            throw format.Refusal(folder);
        }

        Collect(folder, []);
        if (unreadable.Contains(folder))
        {
            throw new InputException(
                DiagnosticCodes.FileAccess,
                folder,
                $"{folder} {UnreadableReason}. Check its permissions."
            );
        }
    }

    private void Collect(string folder, HashSet<string> linksFollowed)
    {
        string[] innerFiles;
        string[] innerFolders;
        try
        {
            innerFiles = Directory.GetFiles(folder);
            innerFolders = Directory.GetDirectories(folder);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            unreadable.Add(folder);
            return;
        }

        foreach (string path in innerFiles.Where(path => !RecordingFiles.IsHidden(path)))
        {
            (RecordingFiles.IsNote(path) ? notes : files).Add(path);
        }

        foreach (string inner in innerFolders.Where(path => !RecordingFiles.IsHidden(path)))
        {
            Enter(inner, linksFollowed);
        }
    }

    // Links to folders are followed, as data sets are often put together from them, but not in a cycle.
    private void Enter(string folder, HashSet<string> linksFollowed)
    {
        if (RecordingFiles.IsNote(folder))
        {
            notes.Add(folder);
            return;
        }

        if (OtherFormats.OfFolder(folder) is not null)
        {
            files.Add(folder);
            return;
        }

        if (Directory.ResolveLinkTarget(folder, returnFinalTarget: true)?.FullName is not { } target)
        {
            Collect(folder, linksFollowed);
            return;
        }

        bool isCycle = IsWithin(Path.GetFullPath(folder), target) || linksFollowed.Contains(target);
        if (!isCycle && linksFollowed.Count < MaxLinksInPath)
        {
            Collect(folder, [.. linksFollowed, target]);
        }
    }
}
