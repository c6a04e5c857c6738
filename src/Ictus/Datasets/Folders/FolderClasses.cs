using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Tells the class of each file of a data set from its folder or zip, or from its name.</summary>
internal static class FolderClasses
{
    /// <summary>The files that are segments, class by class. All labels are empty if nothing gives them.</summary>
    public static LabelledFile[] Assign(string path, IReadOnlyList<DataFile> files, ReadOptions options)
    {
        string?[] byName = [.. files.Select(file => PublicSet.ClassOf(file.Name))];
        bool isPublicSet = 2 * byName.Count(label => label is not null) > files.Count;
        var roles = new FolderRoles([.. files.Select(file => file.Name)], isPublicSet, options);
        roles.WarnOfGuesses(path, options);
        string?[]? byFolder = roles.Classes?.FolderOfFile;
        string[]? patients = roles.Patients?.GroupOfFile;

        // The user's own folders, such as "healthy" and "seizure", take precedence over the letters in the names.
        bool foldersRepeatNames = byFolder is null || byFolder.Zip(byName, IsFolderOfSet).All(fits => fits);
        bool usesNames = isPublicSet && foldersRepeatNames && options.ClassLevel is null;
        string?[]? labels = usesNames ? byName : byFolder;
        if (labels is null)
        {
            return [.. files.Select((file, i) => new LabelledFile(file, Label: "", patients?[i]))];
        }

        var kept = new List<LabelledFile>();
        var seen = new HashSet<(string Label, string Name)>();
        var withoutClass = new List<string>();
        var copies = new List<string>();
        foreach ((int i, DataFile file) in files.Index())
        {
            if (labels[i] is not { } label)
            {
                withoutClass.Add(file.Name);
            }
            else if (isPublicSet && !seen.Add((label, Path.GetFileName(file.Name).ToUpperInvariant())))
            {
                copies.Add(file.Name);
            }
            else
            {
                kept.Add(new LabelledFile(file, label, patients?[i]));
            }
        }

        WarnOfSkipped(DiagnosticCodes.FilesWithoutClass, "what belongs to no class", withoutClass);
        WarnOfSkipped(DiagnosticCodes.CopiesSkipped, "what is there twice", copies);
        ILookup<string, LabelledFile> byClass = kept.ToLookup(file => file.Label);
        return [.. ClassLabels.InOrder(kept.Select(file => file.Label)).SelectMany(label => byClass[label])];

        void WarnOfSkipped(string code, string what, List<string> names)
        {
            if (names.Count > 0)
            {
                options.Warn(code, path, $"{path}: passed over {what}: {Table.List(names)}");
            }
        }
    }

    /// <summary>
    /// Whether a folder only repeats the set in a file's name, as "Set A" or "A_Z" does for Z001.txt, and
    /// "Data_F_Ind_1_750" for Bern. A folder of one letter is a good name for the class as it is.
    /// </summary>
    private static bool IsFolderOfSet(string? folder, string? set)
    {
        if (folder is null || set is null)
        {
            return true;
        }

        if (folder.Length <= 1)
        {
            return false;
        }

        string upper = folder.ToUpperInvariant();
        if (upper.StartsWith($"DATA_{set[0]}_", StringComparison.Ordinal))
        {
            return true;
        }

        int otherLetter = 'A' + PublicSet.BonnSets.IndexOf(set[0], StringComparison.Ordinal);
        char[] letters = [.. upper.Replace("SET", "", StringComparison.Ordinal).Where(char.IsLetterOrDigit)];
        return letters.Length > 0 && letters.All(letter => letter == set[0] || letter == otherLetter);
    }
}
