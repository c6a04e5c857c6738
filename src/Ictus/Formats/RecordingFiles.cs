namespace Ictus.Formats;

/// <summary>Finds recordings in folders, and names the files that belong to them.</summary>
internal static class RecordingFiles
{
    public const string EventsEnding = "_events.tsv";

    private static readonly string[] ClinicalExtensions = [".edf", ".bdf", ".rec"];
    private static readonly string[] OtherExtensions =
    [
        ".mat",
        ".npy",
        ".npz",
        ".set",
        ".txt",
        ".csv",
        ".tsv",
        ".xlsx",
    ];
    private static readonly string[] ForeignExtensions =
    [
        ".vhdr",
        ".fif",
        ".gdf",
        ".cnt",
        ".mff",
        ".trc",
        ".nwb",
        ".xdf",
    ];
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
    public static IReadOnlyList<string> Under(string folder) =>
        [.. Among([.. DataFile.Under(folder)]).Select(file => file.Place)];

    /// <summary>
    /// The files that are recordings, also those in a format that Ictus does not read, so that they get named. Where there are EDF or BDF
    /// files, a table or array describes them unless it is named as a recording is.
    /// </summary>
    public static IReadOnlyList<DataFile> Among(IReadOnlyList<DataFile> files)
    {
        bool hasClinical = files.Any(file => IsClinical(file.Name));
        bool IsSure(DataFile file) =>
            hasClinical ? IsClinical(file.Name) : Has(OtherExtensions, file.Name) && !IsSidecar(file.Name);

        // One recording may be there in several formats, and BIDS keeps the originals and what was made from them in folders of their own.
        HashSet<string> taken = new(
            files.Where(IsSure).Select(file => EventsPath(file.Name)),
            StringComparer.OrdinalIgnoreCase
        );
        HashSet<DataFile> others =
        [
            .. files
                .Where(file =>
                    IsPlainlyRecording(file.Name)
                    && !file.Name.Split('/').Any(part => part is "sourcedata" or "derivatives")
                )
                .OrderBy(file => IsForeign(file.Name))
                .Where(file => taken.Add(EventsPath(file.Name))),
        ];
        return [.. files.Where(file => IsSure(file) || others.Contains(file))];
    }

    /// <summary>Every file at any depth under a folder but junk, in ordinal order. All that a zip has on disk is itself.</summary>
    public static IReadOnlyList<string> AllUnder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return Archive.IsOne(folder)
                ? [folder]
                : throw new InputException(IsThere(folder) ? $"{folder} is a file. Give a folder." : Missing(folder));
        }

        var files = new List<string>();
        Collect(folder, files, []);
        return [.. files.OrderBy(path => path.Replace('\\', '/'), StringComparer.Ordinal)];
    }

    /// <summary>Whether a file or folder is hidden, was left by a system or an editor, or is a read-me.</summary>
    public static bool IsJunk(string path)
    {
        string name = Path.GetFileName(path).ToUpperInvariant();
        return name is ['.', ..] or ['~', '$', ..]
            || JunkNames.Contains(name)
            || NoteNames.Any(note => name.StartsWith(note, StringComparison.Ordinal));
    }

    public static bool IsClinical(string path) => Has(ClinicalExtensions, path);

    /// <summary>Whether a file is named as a recording in a format that Ictus does not read.</summary>
    public static bool IsForeign(string path) => Has(ForeignExtensions, path);

    /// <summary>Whether a file's extension is that of a format of recordings, which may be that of other tables too.</summary>
    public static bool HasDataExtension(string path) =>
        IsClinical(path) || IsForeign(path) || Has(OtherExtensions, path);

    /// <summary>Whether a path leads to something. To <see cref="Path.Exists"/>, a link to nothing is something.</summary>
    public static bool IsThere(string path) => Path.Exists(path) && LostTarget(path) is null;

    public static bool IsNamedLikeText(string path) => Extension(path) is ".tsv" or ".txt" or ".csv" or ".csv_bi";

    /// <summary>The event file of a recording: <c>a_eeg.edf</c> and <c>a.edf</c> both have <c>a_events.tsv</c>.</summary>
    public static string EventsPath(string recordingPath) => WithoutModality(Stem(recordingPath)) + EventsEnding;

    /// <summary>The path without its extension, and without <c>.gz</c>.</summary>
    public static string Stem(string path) => Path.ChangeExtension(Without(path, ".gz"), null);

    /// <summary>The extension in lower case, looking past <c>.gz</c>.</summary>
    public static string Extension(string path) => Path.GetExtension(Without(path, ".gz")).ToLowerInvariant();

    /// <summary>Words the error for a path that leads nowhere, with the nearest name in its folder.</summary>
    public static string Missing(string path)
    {
        if (LostTarget(path) is { } target)
        {
            return $"{path} is a link to \"{target}\", which is not there. In a DataLad or git-annex data set, fetch it with \"datalad get\".";
        }

        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        string? nearest =
            Directory.Exists(folder) && Path.GetFileName(path) is { Length: > 0 } name
                ? Spelling.Nearest(
                    name,
                    Directory
                        .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
                        .Take(2000)
                        .Select(entry => Path.GetFileName(entry))
                        .Order(StringComparer.Ordinal)
                )
                : null;
        return path.Length == 0
            ? "The path is empty."
            : $"{path} does not exist.{(nearest is null ? "" : $" Did you mean \"{nearest}\"?")}";
    }

    // Links to folders are followed, as data sets are often put together from them, but not round in a circle.
    private static void Collect(string folder, List<string> files, HashSet<string> linksOnTheWay)
    {
        files.AddRange(Directory.EnumerateFiles(folder).Where(path => !IsJunk(path)));
        foreach (string inner in Directory.EnumerateDirectories(folder).Where(path => !IsJunk(path)))
        {
            string? target = Directory.ResolveLinkTarget(inner, returnFinalTarget: true)?.FullName;
            if (target is null)
            {
                Collect(inner, files, linksOnTheWay);
            }
            else if (
                !IsWithin(Path.GetFullPath(inner), target)
                && !linksOnTheWay.Contains(target)
                && linksOnTheWay.Count < 8
            )
            {
                Collect(inner, files, [.. linksOnTheWay, target]);
            }
        }
    }

    private static bool IsWithin(string path, string folder) =>
        path.StartsWith(
            Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );

    public static bool IsSidecar(string path) =>
        EventFile.IsNamedLikeOne(path)
        || SidecarEndings.Any(ending => Stem(path).EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static string? LostTarget(string path)
    {
        string? target = File.Exists(path) ? new FileInfo(path).LinkTarget : null;
        try
        {
            return target is null || File.ResolveLinkTarget(path, returnFinalTarget: true) is { Exists: true }
                ? null
                : target;
        }
        catch (IOException)
        {
            // Links that go round in a circle.
            return target;
        }
    }

    private static bool IsPlainlyRecording(string path) =>
        IsForeign(path)
        || Extension(path) == ".set"
        || (Has(OtherExtensions, path) && WithoutModality(Stem(path)) != Stem(path));

    private static string WithoutModality(string stem) => Without(Without(stem, "_eeg"), "_ieeg");

    private static bool Has(string[] extensions, string path) => extensions.Contains(Extension(path));

    private static string Without(string text, string ending) =>
        text.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? text[..^ending.Length] : text;
}
