using Ictus.Datasets;

namespace Ictus.Formats;

/// <summary>
/// Decides who is the patient of each whole recording, from paths alone: headers hold real names, or none. Among
/// segments, where one level of folders is the classes, <see cref="FolderRoles"/> does.
/// </summary>
internal static class Patients
{
    /// <summary>The patient of each recording, where the user has given no level of folders.</summary>
    public static string[] Of(IReadOnlyList<string> paths, Action<Diagnostic> warn) => Of(paths, level: null, warn);

    /// <summary>
    /// The patient of each recording: its folder at the given level, or else the name that it has by the convention of
    /// a public data set, or else its folder at the first level that may be people.
    /// </summary>
    /// <param name="paths">They count from the data set's folder, and have forward slashes.</param>
    /// <param name="level">As <see cref="ReadOptions.PatientLevel"/>.</param>
    /// <param name="warn">Receives what was guessed.</param>
    /// <exception cref="OptionException">There is no such level.</exception>
    public static string[] Of(IReadOnlyList<string> paths, int? level, Action<Diagnostic> warn)
    {
        if (level == 0)
        {
            return [.. paths.Select(RecordingFiles.Stem)];
        }

        FolderLevel[] levels = FolderLevel.AllOf(paths);
        string?[] patients = level is { } number
            ? FolderLevel.Given(levels, number, TableMentions.PatientLevel).FolderOfFile
            : Guess(paths, levels, warn);
        if (paths.Count > 1 && patients.Contains(null))
        {
            var missing = new Diagnostic(
                DiagnosticCodes.GroupsMissing,
                path: null,
                $"recordings that lie in no patient's folder were each taken to be of a patient of their own. "
                    + $"Give each patient a folder, or scores will be too high. "
                    + $"If they are all of different people, say so with {TableMentions.NoPatientLevel}."
            );
            warn(missing.AsGuess());
        }

        return [.. patients.Select((patient, i) => FirstCaseOf(patient ?? RecordingFiles.Stem(paths[i]), patients))];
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

    private static string?[] Guess(IReadOnlyList<string> paths, FolderLevel[] levels, Action<Diagnostic> warn)
    {
        string?[] named =
        [
            .. paths.Select(path => InName(path) ?? Array.FindLast(path.Split('/')[..^1], IsBidsSubject)),
        ];
        if (!named.Contains(null))
        {
            return named;
        }

        // Folders such as seizure and normal sort the recordings, and one person may be in both.
        FolderLevel[] candidates = Array.FindAll(levels, level => Parts(level) && level.KnownClassShare < 1);
        FolderLevel? chosen = Array.Find(candidates, level => level.HoldsMostFiles && level.IsNamedLikePatients)
            ?? candidates.FirstOrDefault();
        if (chosen is null)
        {
            return named;
        }

        bool HasRival(FolderLevel level) =>
            level != chosen && level.HoldsMostFiles && level.Divides && !FolderNames.AreSessions(level.Names);
        if (!chosen.IsNamedLikePatients && levels.Any(HasRival))
        {
            var guess = new Diagnostic(
                DiagnosticCodes.GroupsGuessed,
                path: null,
                $"the folders of level {chosen.Number} are taken for patients: {Table.List(chosen.Names)} "
                    + $"Give another level with {TableMentions.PatientLevel}."
            );
            warn(guess.AsGuess());
        }

        return [.. named.Zip(chosen.FolderOfFile, (name, folder) => name ?? folder)];
    }

    // One folder parts the recordings too, if some lie beside it.
    private static bool Parts(FolderLevel level) =>
        !FolderNames.AreSplits(level.Names) && (level.Names.Length > 1 || level.FolderOfFile.Contains(null));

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
}
