namespace Ictus.Formats;

/// <summary>Finds recordings in folders, and names the files that belong to them.</summary>
public static class RecordingFiles
{
    internal const string EventsEnding = "_events.tsv";

    private const int MaxLinksInPath = 8;
    private const int MaxNamesCompared = 2000;

    private static readonly string[] JunkNames = ["__MACOSX", "THUMBS.DB", "DESKTOP.INI", "$RECYCLE.BIN"];
    private static readonly string[] NoteNames =
    [
        "README",
        "LICENSE",
        "LICENCE",
        "CHANGES",
        "CHANGELOG",
        "SHA256SUMS",
        "MD5SUMS",
    ];
    private static readonly string[] SidecarEndings =
    [
        "_CHANNELS",
        "_ELECTRODES",
        "_SCANS",
        "_SESSIONS",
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
    internal static IReadOnlyList<DataFile> Among(IReadOnlyList<DataFile> files, RecordingFormats? formats = null)
    {
        formats ??= RecordingFormats.BuiltIn;
        files = WithoutCompanions(files, formats);
        bool hasClinical = files.Any(file => formats.ByExtension(file.Name) is { IsClinical: true });
        bool IsCertain(DataFile file) =>
            formats.ByExtension(file.Name) is { } format && (hasClinical ? format.IsClinical : !IsSidecar(file.Name));

        // One recording may be there in several formats, of which one is taken.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        taken.UnionWith(files.Where(IsCertain).Select(file => EventsPath(file.Name)));
        var others = new HashSet<DataFile>();
        IEnumerable<DataFile> candidates = files
            .Where(file => IsNamedLikeRecording(file.Name, formats) && !IsBidsCopy(file.Name))
            .OrderBy(file => formats.IsUnsupported(file.Name));
        foreach (DataFile file in candidates)
        {
            if (taken.Add(EventsPath(file.Name)))
            {
                others.Add(file);
            }
        }

        return [.. files.Where(file => IsCertain(file) || others.Contains(file))];
    }

    /// <summary>Every file at any depth under a folder but junk, in ordinal order. A zip gives itself.</summary>
    internal static IReadOnlyList<string> AllUnder(string folder)
    {
        if (Directory.Exists(folder))
        {
            var files = new List<string>();
            Collect(folder, files, []);
            return [.. files.OrderBy(path => path.Replace('\\', '/'), StringComparer.Ordinal)];
        }

        if (Archive.IsOne(folder))
        {
            return [folder];
        }

        ThrowIfMissing(folder);
        throw new InputException(DiagnosticCodes.WrongKind, folder, $"{folder} is a file. Give a folder.");
    }

    /// <summary>Whether a file or folder is hidden, was left by a system or an editor, or is a read-me.</summary>
    internal static bool IsJunk(string path)
    {
        string name = Path.GetFileName(path).ToUpperInvariant();
        return name is ['.', ..] or ['~', '$', ..]
            || JunkNames.Contains(name)
            || NoteNames.Any(note => name.StartsWith(note, StringComparison.Ordinal));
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

    // One format's companion may have the extension of another's main file, as BrainVision's .eeg has.
    private static IReadOnlyList<DataFile> WithoutCompanions(IReadOnlyList<DataFile> files, RecordingFormats formats)
    {
        IEnumerable<string> CompanionsOf(DataFile file) =>
            formats.ByExtension(file.Name)?.CompanionExtensions.Select(extension => Stem(file.Name) + extension) ?? [];

        HashSet<string> companions = files.SelectMany(CompanionsOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. files.Where(file => !companions.Contains(Without(file.Name, ".gz")))];
    }

    // Links to folders are followed, as data sets are often put together from them, but not in a cycle.
    private static void Collect(string folder, List<string> files, HashSet<string> linksFollowed)
    {
        files.AddRange(Directory.EnumerateFiles(folder).Where(path => !IsJunk(path)));
        foreach (string inner in Directory.EnumerateDirectories(folder).Where(path => !IsJunk(path)))
        {
            string? target = Directory.ResolveLinkTarget(inner, returnFinalTarget: true)?.FullName;
            if (target is null)
            {
                Collect(inner, files, linksFollowed);
                continue;
            }

            bool isCycle = IsWithin(Path.GetFullPath(inner), target) || linksFollowed.Contains(target);
            if (!isCycle && linksFollowed.Count < MaxLinksInPath)
            {
                Collect(inner, files, [.. linksFollowed, target]);
            }
        }
    }

    private static bool IsWithin(string path, string folder)
    {
        string prefix = Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar;
        return path.StartsWith(prefix, StringComparison.Ordinal);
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

    // BIDS keeps the originals, and what was made from the recordings, in folders of their own.
    private static bool IsBidsCopy(string name) => name.Split('/').Any(part => part is "sourcedata" or "derivatives");

    private static bool IsNamedLikeRecording(string path, RecordingFormats formats)
    {
        if (formats.IsUnsupported(path) || Extension(path) == ".set")
        {
            return true;
        }

        return formats.ByExtension(path) is { IsClinical: false } && WithoutModality(Stem(path)) != Stem(path);
    }

    private static string WithoutModality(string stem) => Without(Without(stem, "_eeg"), "_ieeg");

    private static string Without(string text, string ending) =>
        text.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? text[..^ending.Length] : text;
}
