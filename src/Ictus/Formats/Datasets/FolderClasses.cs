namespace Ictus.Formats;

/// <summary>Tells the class of each file of a data set from the folder or zip that it is in, or from its name.</summary>
internal static class FolderClasses
{
    /// <summary>The files that are segments, class by class. All labels are empty if nothing tells them.</summary>
    public static (DataFile File, string Label, string? Group)[] Assign(
        string path,
        IReadOnlyList<DataFile> files,
        ReadOptions options
    )
    {
        string?[] byName = [.. files.Select(file => PublicSet.ClassOf(file.Name))];
        bool namesTell = 2 * byName.Count(label => label is not null) > files.Count;
        (string?[]? byFolder, string?[]? groups) = new FolderLevels(files, namesTell, warning =>
            options.Warn($"{path}: {warning}")
        ).Read();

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
        Dictionary<string, int> places = Labels
            .InOrder(kept.Select(entry => entry.Label))
            .Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. kept.OrderBy(entry => places[entry.Label])];
    }

    // As in "Set A" or "A_Z" for Z001.txt, and Bern's "Data_F_Ind_1_750". Single letters are right as they are.
    private static bool FoldersRepeatNames(string?[] byFolder, string?[] byName) =>
        byFolder
            .Zip(byName)
            .All(pair =>
                pair is not (string folder, string set)
                || (folder.Length > 1 && Repeats(folder.ToUpperInvariant(), set[0]))
            );

    private static bool Repeats(string folder, char set) =>
        folder.StartsWith($"DATA_{set}_", StringComparison.Ordinal)
        || (
            folder.Replace("SET", "", StringComparison.Ordinal).Where(char.IsLetterOrDigit).ToArray() is [_, ..] letters
            && letters.All(letter =>
                letter == set || letter == 'A' + PublicSet.BonnSets.IndexOf(set, StringComparison.Ordinal)
            )
        );

    private static void Warn(string path, string what, List<string> names, ReadOptions options)
    {
        if (names.Count > 0)
        {
            options.Warn($"{path}: passed over {what}: {Table.List(names)}");
        }
    }
}
