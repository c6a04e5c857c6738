using Ictus.Datasets;

namespace Ictus.Formats;

/// <summary>
/// Decides who is a patient, from paths alone: headers hold real names, or none. A patient is named by the convention
/// of a public data set (<see cref="InName"/>), or else by the first level of folders that tells files apart and does
/// not name classes.
/// </summary>
/// <remarks>
/// Whole recordings (<see cref="Of"/>) and segments (<see cref="OfSegments"/>) differ in four ways:
/// <list type="bullet">
/// <item>Recordings have no classes, so any level may be the patients. Among segments one level is the classes.</item>
/// <item>A recording's own name comes before its folder. The name of a segment is not read.</item>
/// <item>Every recording gets a patient, and chb21 is chb01. Segments may get none, and keep folder names.</item>
/// <item>Folders such as train and test are skipped only among segments.</item>
/// </list>
/// </remarks>
internal static class Patients
{
    private static readonly string[] PersonWords = ["patient", "subject", "participant", "pat", "subj", "p"];
    private static readonly string[] SessionWords =
    [
        "",
        "s",
        "ses",
        "sess",
        "session",
        "run",
        "day",
        "night",
        "visit",
        "rec",
        "recording",
    ];

    /// <summary>The patient of each recording. Paths count from the data set's folder, with forward slashes.</summary>
    public static string[] Of(IReadOnlyList<string> paths, Action<Diagnostic> warn)
    {
        string[][] folders = [.. paths.Select(path => path.Split('/')[..^1])];
        int sharedDepth = SharedDepth(folders);
        string?[] patients =
        [
            .. paths.Zip(folders, (path, parts) =>
                InName(path) ?? Array.FindLast(parts, IsBidsSubject) ?? parts.ElementAtOrDefault(sharedDepth)
            ),
        ];
        if (paths.Count > 1 && patients.Contains(null))
        {
            warn(
                new Diagnostic(
                    DiagnosticCodes.GroupsMissing,
                    path: null,
                    $"recordings that lie in no patient's folder were each taken to be of a patient of their own. "
                        + $"Give each patient a folder, or scores will be too high."
                )
            );
        }

        return [.. patients.Select((patient, i) => FirstCaseOf(patient ?? RecordingFiles.Stem(paths[i]), patients))];
    }

    /// <summary>Which folders of a data set of segments name the patients, and so which name the classes.</summary>
    /// <param name="top">The first level that tells files apart.</param>
    /// <param name="isPublicSet">Whether the files are Bonn's or Bern's, whose folders are never patients.</param>
    /// <param name="warn">Receives what was guessed.</param>
    /// <returns>The class and the patient of each file; null where the folders give none.</returns>
    public static (string?[]? Classes, string?[]? Patients) OfSegments(
        FolderLevel top,
        bool isPublicSet,
        Action<Diagnostic> warn
    )
    {
        // As in p1/seizure and p1/rest.
        FolderLevel below = top.Below();
        bool hasKnownClassesBelow = below.Names.Length > 1 && below.Names.Any(ClassLabels.IsKnownClass);
        if (hasKnownClassesBelow && !top.Names.Any(ClassLabels.IsKnownClass))
        {
            return (below.FolderOfFile, top.FolderOfFile);
        }

        // As in chb01 and chb02, which are certainly not classes.
        if (top.Names.All(FollowsConvention))
        {
            return (null, null);
        }

        // As in seizure/patient1.
        if (!top.Names.All(IsNamedLikePatient))
        {
            return (top.FolderOfFile, WithinClasses(top, below, isPublicSet, warn));
        }

        // As in p1/a, p1/b, p2/a and p2/b.
        if (MayBeClassesWithin(top, below))
        {
            MessageText text =
                $"the folders at the top are taken for patients, and those within them for the classes: "
                + $"{Table.List(below.Names)}";
            warn(new Diagnostic(DiagnosticCodes.ClassLevelGuessed, path: null, text));
            return (below.FolderOfFile, top.FolderOfFile);
        }

        MessageText doubt =
            $"its folders are named like patients, but are taken for the classes: {Table.List(top.Names)} "
            + $"A manifest gives other labels.";
        warn(new Diagnostic(DiagnosticCodes.ClassLevelGuessed, path: null, doubt));
        return (top.FolderOfFile, null);
    }

    /// <summary>
    /// The patient in a file name of BIDS (<c>sub-01_…</c>), CHB-MIT (<c>chb17a_03</c>), Siena (<c>PN00-1</c>) or TUH
    /// (<c>aaaaaajy_s001_t000</c>).
    /// </summary>
    public static string? InName(string path)
    {
        string name = RecordingFiles.Stem(Path.GetFileName(path));
        string[] words = name.Split('_');
        if (IsBidsSubject(words[0]))
        {
            return words[0];
        }

        string lower = name.ToLowerInvariant();
        if (lower is ['c', 'h', 'b', >= '0' and <= '9', >= '0' and <= '9', '_' or (>= 'a' and <= 'z'), ..])
        {
            return lower[..5];
        }

        if (lower is ['p', 'n', >= '0' and <= '9', >= '0' and <= '9', '-', ..])
        {
            return name[..4].ToUpperInvariant();
        }

        bool isTuh = words is [_, ['s', >= '0' and <= '9', ..], ['t', >= '0' and <= '9', ..]];
        return isTuh ? words[0] : null;
    }

    private static bool IsBidsSubject(string name) =>
        name.Length > 4 && name.StartsWith("sub-", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a folder is named as a public data set begins the names of a patient's files.</summary>
    private static bool FollowsConvention(string folder) =>
        InName(folder + "_") is not null || InName(folder + "-") is not null;

    private static bool IsNamedLikePatient(string folder)
    {
        if (folder.Length == 0)
        {
            return false;
        }

        bool isNumberedPerson = char.IsAsciiDigit(folder[^1]) && PersonWords.Contains(WithoutNumber(folder));
        return isNumberedPerson || FollowsConvention(folder);
    }

    private static string WithoutNumber(string folder) => new ColumnName(folder, "").KeyWithoutNumber;

    /// <summary>How many levels of folders all files have in common.</summary>
    private static int SharedDepth(string[][] folders)
    {
        int depth = 0;
        while (folders.Length > 0 && folders.All(parts => parts.Length > depth && parts[depth] == folders[0][depth]))
        {
            depth++;
        }

        return depth;
    }

    // PhysioNet's description of CHB-MIT says that case 21 is the patient of case 1, a year and a half later.
    private static string FirstCaseOf(string patient, string?[] all)
    {
        if (patient is not ("chb21" or "sub-chb21"))
        {
            return patient;
        }

        string firstCase = patient[..^2] + "01";
        return all.Contains(firstCase) ? firstCase : patient;
    }

    private static bool MayBeClassesWithin(FolderLevel patients, FolderLevel level) =>
        level.Names.Length > 1
        && level.HoldsMostFiles
        && level.RepeatsWithin(patients)
        && !level.Names.All(name => SessionWords.Contains(WithoutNumber(name)))
        && !level.IsSplit;

    /// <summary>The patient of each file, by <paramref name="level"/> or one below it; null if none.</summary>
    private static string?[]? WithinClasses(
        FolderLevel classes,
        FolderLevel level,
        bool isPublicSet,
        Action<Diagnostic> warn
    )
    {
        if (!level.HoldsMostFiles)
        {
            return null;
        }

        // A file that lies in no patient's folder is a group of its own.
        string?[] patients = [.. level.FolderOfFile.Zip(level.Paths, (folder, path) => folder ?? path)];
        if (level.Names.Length > 1 && level.Names.All(IsNamedLikePatient))
        {
            return patients;
        }

        int[] foldersPerClass = level.CountsWithin(classes);
        if (foldersPerClass.Max() == 1 || level.IsSplit)
        {
            return WithinClasses(classes, level.Below(), isPublicSet, warn);
        }

        bool areSubclasses =
            level.Names.All(ClassLabels.IsKnownClass) || (foldersPerClass.Min() == 1 && !level.RepeatsWithin(classes));
        if (isPublicSet || areSubclasses)
        {
            return null;
        }

        MessageText text =
            $"the folders within the classes are taken for patients, each of whom stays in one fold: "
            + $"{Table.List(level.Names)} If they are something else, list the files in a manifest.";
        warn(new Diagnostic(DiagnosticCodes.GroupsGuessed, path: null, text));
        return patients;
    }
}
