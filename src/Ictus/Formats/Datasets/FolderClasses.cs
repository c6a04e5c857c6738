namespace Ictus.Formats;

/// <summary>Tells the class of each file of a data set from the folder or zip that it is in, or from its name.</summary>
internal static class FolderClasses
{
    /// <summary>The files that are segments, class by class. All labels are empty if nothing tells them.</summary>
    public static (DataFile File, string Label, string? Group)[] Assign(string path, IReadOnlyList<DataFile> files, ReadOptions options)
    {
        string?[] byName = [.. files.Select(file => PublicSet.ClassOf(file.Name))];
        (string?[]? byFolder, string?[]? groups) = ByFolder(files);
        bool namesTell = 2 * byName.Count(label => label is not null) > files.Count;

        // The user's own folders, such as "healthy" and "seizure", beat the letters in the names.
        string?[]? labels = namesTell && (byFolder is null || FoldersRepeatNames(byFolder, byName)) ? byName : byFolder;
        if (labels is null)
        {
            return [.. files.Select(file => (file, "", default(string)))];
        }

        var kept = new List<(DataFile File, string Label, string? Group)>();
        var seen = new HashSet<(string, string)>();
        var strays = new List<string>();
        var copies = new List<string>();
        foreach ((DataFile file, string? label, string? group) in files.Zip(labels, groups ?? new string?[files.Count]))
        {
            if (label is null)
            {
                strays.Add(file.Name);
            }
            else if (namesTell && !seen.Add((label, Path.GetFileName(file.Name).ToUpperInvariant())))
            {
                copies.Add(file.Name);
            }
            else
            {
                kept.Add((file, label, group));
            }
        }

        Warn(path, "what belongs to no class", strays, options);
        Warn(path, "what is there twice", copies, options);
        Dictionary<string, int> places = Labels.InOrder(kept.Select(entry => entry.Label)).Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. kept.OrderBy(entry => places[entry.Label])];
    }

    // The first level of folders that tells files apart. Levels above it only wrap the data set, or split it for someone else's experiment.
    private static (string?[]? Labels, string?[]? Groups) ByFolder(IReadOnlyList<DataFile> files)
    {
        string[][] folders = [.. files.Select(file => file.Name.Split('/')[..^1])];
        string?[] At(int level) => [.. folders.Select(parts => level < parts.Length ? WithoutZip(parts[level]) : null)];
        for (int level = 0; ; level++)
        {
            string?[] labels = At(level);
            string[] names = [.. labels.OfType<string>().Distinct()];
            if (2 * labels.Count(label => label is null) >= labels.Length)
            {
                return (null, null);
            }

            if (names.Length > 1 && !names.All(IsSplit))
            {
                // As in p1/seizure and p1/rest, where the classes lie within the patients; in seizure/patient1 it is the other way round.
                string?[] inner = At(level + 1);
                return !names.Any(Labels.IsTelling) && inner.Distinct().OfType<string>().ToArray() is [_, _, ..] classes && classes.Any(Labels.IsTelling) ? (inner, labels)
                    : names.All(IsPatient) ? (null, null)
                    : (labels, inner.All(IsNumberedPerson) && inner.Distinct().Skip(1).Any() ? inner : null);
            }
        }
    }

    // As in "Set A" or "A_Z" for Z001.txt, and Bern's "Data_F_Ind_1_750". Single letters are right as they are.
    private static bool FoldersRepeatNames(string?[] byFolder, string?[] byName) =>
        byFolder.Zip(byName).All(pair => pair is not (string folder, string set) || (folder.Length > 1 && Repeats(folder.ToUpperInvariant(), set[0])));

    private static bool Repeats(string folder, char set) =>
        folder.StartsWith($"DATA_{set}_", StringComparison.Ordinal)
        || (folder.Replace("SET", "", StringComparison.Ordinal).Where(char.IsLetterOrDigit).ToArray() is [_, ..] letters
            && letters.All(letter => letter == set || letter == 'A' + PublicSet.BonnSets.IndexOf(set, StringComparison.Ordinal)));

    private static bool IsSplit(string folder) =>
        folder.ToUpperInvariant() is "TRAIN" or "TRAINING" or "TEST" or "TESTING" or "VAL" or "VALID" or "VALIDATION" or "DEV" or "EVAL";

    private static bool IsPatient(string folder) => Patients.InName(folder + "_") is not null || Patients.InName(folder + "-") is not null;

    private static bool IsNumberedPerson(string? folder) => folder is [_, ..] && (IsPatient(folder)
        || (char.IsAsciiDigit(folder[^1]) && new ColumnName(folder, "").KeyWithoutNumber is "patient" or "subject" or "participant" or "pat" or "subj" or "p"));

    private static string WithoutZip(string folder) => Archive.IsNamedLikeOne(folder) ? folder[..^".zip".Length] : folder;

    private static void Warn(string path, string what, List<string> names, ReadOptions options)
    {
        if (names.Count > 0)
        {
            options.OnWarning?.Invoke($"{path}: passed over {what}: {Table.List(names)}");
        }
    }
}
