namespace Ictus.Formats;

/// <summary>Finds recordings in folders, and names the files that belong to them.</summary>
public static class RecordingFiles
{
    internal const string EventsEnding = "_events.tsv";

    private const int MaxNamesCompared = 2000;

    private static readonly string[] JunkNames = ["__MACOSX", "THUMBS.DB", "DESKTOP.INI", "$RECYCLE.BIN"];
    private static readonly string[] NoteBeginnings = ["README", "LICENSE", "LICENCE", "SHA256SUMS", "MD5SUMS"];
    private static readonly string[] SidecarEndings =
    [
        "_CHANNELS",
        "_ELECTRODES",
        "_SCANS",
        "_SESSIONS",
        "_REVIEW",
        "_REVIEWED",
        "_SCORES",
        "PARTICIPANTS",
    ];

    /// <summary>The recordings at any depth under a folder, in the same order on every system.</summary>
    /// <exception cref="InputException">There is no such folder.</exception>
    public static IReadOnlyList<string> Under(string folder) =>
        [.. Among([.. DataFile.Under(folder)]).Select(file => file.Place)];

    /// <summary>
    /// Whether a file is named as a continuous recording is, such as EDF, and not as a table or array.
    /// </summary>
    public static bool IsClinical(string path) => RecordingFormats.BuiltIn.ByExtension(path) is { IsClinical: true };

    /// <summary>The event file of a recording: <c>a_eeg.edf</c> and <c>a.edf</c> have <c>a_events.tsv</c>.</summary>
    public static string EventsPath(string recordingPath) => WithoutModality(Stem(recordingPath)) + EventsEnding;

    /// <summary>The path without its extension, and without <c>.gz</c>.</summary>
    public static string Stem(string path) => Path.ChangeExtension(Without(path, ".gz"), null);

    /// <summary>The extension in lower case, looking past <c>.gz</c>.</summary>
    public static string Extension(string path) => Path.GetExtension(Without(path, ".gz")).ToLowerInvariant();

    /// <summary>The full path with every symbolic link in it followed, so that two names of a file are equal.</summary>
    public static string ResolveLinks(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(ResolveLinks(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : ResolveLinks(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>Throws unless a path leads to a file or folder. The error suggests the nearest name.</summary>
    /// <exception cref="InputException">There is nothing at the path, or a link to nothing.</exception>
    public static void ThrowIfMissing(string path)
    {
        if (!IsThere(path))
        {
            throw NotFound(path);
        }
    }

    /// <summary>
    /// The files that are recordings, including those in a format that Ictus does not read, so that they get named.
    /// Beside clinical recordings, a table or array counts only if it is named as a recording is.
    /// </summary>
    internal static IReadOnlyList<DataFile> Among(IReadOnlyList<DataFile> files, RecordingFormats? formats = null) =>
        [
            .. new FolderRoles(files, formats ?? RecordingFormats.BuiltIn)
                .Assign()
                .Where(entry => entry.Role is FileRole.Recording or FileRole.Unsupported)
                .Select(entry => entry.File),
        ];

    /// <summary>
    /// What each file under a folder is, in ordinal order. Only hidden files and those of systems are left out.
    /// </summary>
    /// <exception cref="InputException">There is no such folder.</exception>
    internal static IReadOnlyList<FolderEntry> Survey(string folder)
    {
        DataFile Named(string path) =>
            DataFile.OnDisk(path, Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'));

        var walk = new FolderWalk(folder);
        IEnumerable<FolderEntry> entries =
        [
            .. new FolderRoles([.. walk.Files.Select(Named)], RecordingFormats.BuiltIn).Assign(),
            .. walk.Notes.Select(path => new FolderEntry(Named(path), FileRole.Other, "is a note on the folder")),
            .. walk.Unreadable.Select(path => new FolderEntry(
                Named(path),
                FileRole.Unreadable,
                FolderWalk.UnreadableReason
            )),
        ];
        return [.. entries.OrderBy(entry => entry.File.Name, StringComparer.Ordinal)];
    }

    /// <summary>The files without those that are parts of a recording among them, such as its markers.</summary>
    internal static IReadOnlyList<DataFile> WithoutCompanions(IReadOnlyList<DataFile> files)
    {
        Dictionary<DataFile, DataFile> owners = Companions.OwnersAmong(files, RecordingFormats.BuiltIn);
        return [.. files.Where(file => !owners.ContainsKey(file))];
    }

    /// <summary>
    /// The paths of the other files on disk that the recording at <paramref name="path"/> is read from.
    /// </summary>
    internal static IReadOnlyList<string> CompanionsOf(string path) => Companions.OnDisk(path);

    /// <summary>Every file at any depth under a folder but junk, in ordinal order. A zip gives itself.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="warn">Told of each folder in it that cannot be listed.</param>
    internal static IReadOnlyList<string> AllUnder(string folder, Action<Diagnostic>? warn = null)
    {
        var walk = new FolderWalk(folder);
        foreach (string path in walk.Unreadable)
        {
            warn?.Invoke(
                new Diagnostic(
                    DiagnosticCodes.FileAccess,
                    path,
                    $"{path} {FolderWalk.UnreadableReason}, and was passed over."
                )
            );
        }

        return walk.Files;
    }

    /// <summary>Whether a file or folder is hidden, was left by a system or an editor, or is a read-me.</summary>
    internal static bool IsJunk(string path) => IsHidden(path) || IsNote(path);

    /// <summary>Whether a file or folder is hidden, or was left by a system or an editor.</summary>
    internal static bool IsHidden(string path)
    {
        string name = Path.GetFileName(path).ToUpperInvariant();
        return name is ['.', ..] or ['~', '$', ..] || JunkNames.Contains(name);
    }

    /// <summary>Whether a file is a read-me, a licence, checksums or a list of changes.</summary>
    internal static bool IsNote(string path)
    {
        // "Changes" also begins the names of recordings, as in changes_after_dose.csv.
        string name = Path.GetFileName(path).ToUpperInvariant();
        bool isNamedSo =
            name.Split('.')[0] is "CHANGES" or "CHANGELOG"
            || NoteBeginnings.Any(note => name.StartsWith(note, StringComparison.Ordinal));
        if (!isNamedSo)
        {
            return false;
        }

        bool isCompanion = RecordingFormats.BuiltIn.All.Any(format =>
            format.CompanionExtensions.Contains(Extension(path))
        );
        return IsNamedLikeText(path) || !(HasDataExtension(path) || isCompanion);
    }

    /// <summary>Whether a file is named as a recording in a format that Ictus does not read.</summary>
    internal static bool IsForeign(string path) => RecordingFormats.BuiltIn.IsUnsupported(path);

    /// <summary>Whether a file has the extension of a format of recordings, which other tables may have too.</summary>
    internal static bool HasDataExtension(string path) =>
        RecordingFormats.BuiltIn.ByExtension(path) is not null || IsForeign(path);

    /// <summary>Whether a file is named as one that describes recordings: their events, channels or patients.</summary>
    internal static bool IsSidecar(string path) =>
        EventFileNames.IsEventFile(path)
        || SidecarEndings.Any(ending => Stem(path).EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    internal static bool IsNamedLikeText(string path) => Extension(path) is ".tsv" or ".txt" or ".csv" or ".csv_bi";

    /// <summary>Whether a file's name ends in <c>_eeg</c> or <c>_ieeg</c>, as BIDS names recordings.</summary>
    internal static bool NamesModality(string path) => WithoutModality(Stem(path)) != Stem(path);

    /// <summary>Whether a path leads to something. <see cref="Path.Exists"/> is true of a broken link too.</summary>
    internal static bool IsThere(string path) => Path.Exists(path) && BrokenLinkTarget(path) is null;

    /// <summary>The error for a path that leads nowhere.</summary>
    internal static InputException NotFound(string path, Exception? cause = null) =>
        new(DiagnosticCodes.NotFound, path, $"{Missing(path)}", cause);

    /// <summary>Says that a path leads nowhere, and suggests the nearest name in its folder.</summary>
    internal static string Missing(string path)
    {
        if (path.Length == 0)
        {
            return "The path is empty.";
        }

        if (BrokenLinkTarget(path) is { } target)
        {
            return $"{path} is a link to \"{target}\", which is not there. "
                + "In a DataLad or git-annex data set, fetch it with \"datalad get\".";
        }

        return NearestName(path) is { } nearest
            ? $"{path} does not exist. Did you mean \"{nearest}\"?"
            : $"{path} does not exist.";
    }

    private static string? NearestName(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        string name = Path.GetFileName(path);
        if (name.Length == 0 || !Directory.Exists(folder))
        {
            return null;
        }

        IEnumerable<string> names = Directory
            .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            .Take(MaxNamesCompared)
            .Select(entry => Path.GetFileName(entry))
            .Order(StringComparer.Ordinal);
        return Spelling.Nearest(name, names);
    }

    private static string? BrokenLinkTarget(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).LinkTarget is not { } target)
        {
            return null;
        }

        try
        {
            return File.ResolveLinkTarget(path, returnFinalTarget: true) is { Exists: true } ? null : target;
        }
        catch (IOException)
        {
            // The links form a cycle.
            return target;
        }
    }

    private static string WithoutModality(string stem) => Without(Without(stem, "_eeg"), "_ieeg");

    private static string Without(string text, string ending) =>
        text.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? text[..^ending.Length] : text;
}
