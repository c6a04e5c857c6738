namespace Ictus.Formats;

/// <summary>Tells which level of a data set's folders holds the classes, and which the patients.</summary>
/// <param name="files">The files of the data set.</param>
/// <param name="isPublicSet">Whether they are Bonn's or Bern's, whose folders within a class are sets and not patients.</param>
/// <param name="warn">Hears of what was assumed.</param>
internal sealed class FolderLevels(IReadOnlyList<DataFile> files, bool isPublicSet, Action<Diagnostic> warn)
{
    private readonly string[][] folders = [.. files.Select(file => file.Name.Split('/')[..^1])];

    /// <summary>The class and the patient of each file, as far as the folders tell them.</summary>
    public (string?[]? Labels, string?[]? Groups) Read()
    {
        // The first level that tells files apart. Those above it only wrap the data set, or split it for someone else's experiment.
        for (int level = 0; AreMostlyThere(At(level)); level++)
        {
            if (NamesOf(At(level)) is [_, _, ..] names && !names.All(IsSplit))
            {
                return Read(level, names);
            }
        }

        return (null, null);
    }

    private static string[] NamesOf(string?[] level) => [.. level.OfType<string>().Distinct()];

    private static bool AreMostlyThere(string?[] level) => 2 * level.Count(name => name is null) < level.Length;

    // Whether an inner name is found within more than one of the outer folders.
    private static bool Recur(string?[] outer, string?[] inner) =>
        outer
            .Zip(inner)
            .Where(pair => pair.Second is not null)
            .Distinct()
            .CountBy(pair => pair.Second ?? "")
            .Any(name => name.Value > 1);

    private static bool IsSplit(string folder) =>
        folder.ToUpperInvariant()
            is "TRAIN"
                or "TRAINING"
                or "TEST"
                or "TESTING"
                or "VAL"
                or "VALID"
                or "VALIDATION"
                or "DEV"
                or "EVAL";

    private static bool IsPatient(string folder) =>
        Patients.InName(folder + "_") is not null || Patients.InName(folder + "-") is not null;

    private static bool IsNumberedPerson(string folder) =>
        folder is [_, ..]
        && (
            IsPatient(folder)
            || (
                char.IsAsciiDigit(folder[^1])
                && new ColumnName(folder, "").KeyWithoutNumber
                    is "patient"
                        or "subject"
                        or "participant"
                        or "pat"
                        or "subj"
                        or "p"
            )
        );

    private static bool IsSession(string folder) =>
        new ColumnName(folder, "").KeyWithoutNumber
            is ""
                or "s"
                or "ses"
                or "sess"
                or "session"
                or "run"
                or "day"
                or "night"
                or "visit"
                or "rec"
                or "recording";

    private static string WithoutZip(string folder) =>
        Archive.IsNamedLikeOne(folder) ? folder[..^".zip".Length] : folder;

    private string?[] At(int level) =>
        [.. folders.Select(parts => level < parts.Length ? WithoutZip(parts[level]) : null)];

    private (string?[]? Labels, string?[]? Groups) Read(int level, string[] names)
    {
        // As in p1/seizure and p1/rest, where the classes lie within the patients; in seizure/patient1 it is the other way round.
        string?[] outer = At(level),
            inner = At(level + 1);
        string[] within = NamesOf(inner);
        if (!names.Any(Labels.IsTelling) && within.Length > 1 && within.Any(Labels.IsTelling))
        {
            return (inner, outer);
        }

        if (names.All(IsPatient))
        {
            return (null, null);
        }

        if (!names.All(IsNumberedPerson))
        {
            return (outer, PatientsWithin(outer, level + 1));
        }

        bool holdClasses =
            within.Length > 1
            && AreMostlyThere(inner)
            && Recur(outer, inner)
            && !within.All(IsSession)
            && !within.All(IsSplit);
        warn(
            holdClasses
                ? $"the folders at the top are taken for patients, and those within them for the classes: {Table.List(within)}"
                : $"its folders are named like patients, but are taken for the classes: {Table.List(names)} A manifest gives other labels."
        );
        return holdClasses ? (inner, outer) : (outer, null);
    }

    private string?[]? PatientsWithin(string?[] classes, int level)
    {
        string?[] inner = At(level);
        string[] names = NamesOf(inner);
        if (!AreMostlyThere(inner))
        {
            return null;
        }

        // A file that lies in no patient's folder is a group of its own.
        string?[] groups = [.. inner.Zip(files, (name, file) => name ?? file.Name)];
        if (names.Length > 1 && names.All(IsNumberedPerson))
        {
            return groups;
        }

        int[] counts =
        [
            .. classes
                .Zip(inner)
                .Where(pair => pair.Second is not null)
                .Distinct()
                .CountBy(pair => pair.First ?? "")
                .Select(count => count.Value),
        ];
        if (counts.Max() == 1 || names.All(IsSplit))
        {
            return PatientsWithin(classes, level + 1);
        }

        if (isPublicSet || names.All(Labels.IsTelling) || (counts.Min() == 1 && !Recur(classes, inner)))
        {
            return null;
        }

        warn(
            $"the folders within the classes are taken for patients, each of whom stays in one fold: {Table.List(names)} If they are something else, list the files in a manifest."
        );
        return groups;
    }
}
