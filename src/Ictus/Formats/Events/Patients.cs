namespace Ictus.Formats;

/// <summary>Tells from the paths of recordings which are of one patient. Headers are not consulted: they hold real names, or none.</summary>
internal static class Patients
{
    /// <summary>The patient of each path, all of which are relative to a data set's folder and use forward slashes.</summary>
    public static string[] Of(IReadOnlyList<string> paths, Action<Diagnostic> warn)
    {
        // Otherwise each folder at the first level where the paths part is a patient.
        string[][] parts = [.. paths.Select(path => path.Split('/'))];
        int shared = 0;
        while (parts.Length > 0 && parts.All(part => part.Length > shared + 1 && part[shared] == parts[0][shared]))
        {
            shared++;
        }

        string?[] known =
        [
            .. parts.Select(part =>
                InName(part[^1])
                ?? Array.FindLast(part[..^1], IsBidsSubject)
                ?? (part.Length > shared + 1 ? part[shared] : null)
            ),
        ];
        if (paths.Count > 1 && known.Contains(null))
        {
            warn(
                "recordings that lie in no patient's folder were each taken to be of a patient of their own. Give each patient a folder, or scores will be too high."
            );
        }

        // PhysioNet's description of CHB-MIT says that case 21 is the patient of case 1, a year and a half later.
        string Merged(string patient) =>
            patient is "chb21" or "sub-chb21" && patient[..^2] + "01" is var first && known.Contains(first)
                ? first
                : patient;
        return [.. known.Select((patient, i) => Merged(patient ?? RecordingFiles.Stem(paths[i])))];
    }

    /// <summary>The patient in a file name of BIDS (<c>sub-01_…</c>), CHB-MIT (<c>chb17a_03</c>), Siena (<c>PN00-1</c>) or TUH (<c>aaaaaajy_s001_t000</c>).</summary>
    public static string? InName(string path)
    {
        string name = RecordingFiles.Stem(Path.GetFileName(path));
        string[] words = name.Split('_');
        return IsBidsSubject(words[0])
            ? words[0]
            : name.ToLowerInvariant() switch
            {
                ['c', 'h', 'b', >= '0' and <= '9', >= '0' and <= '9', '_' or (>= 'a' and <= 'z'), ..] and var chb =>
                    chb[..5],
                ['p', 'n', >= '0' and <= '9', >= '0' and <= '9', '-', ..] => name[..4].ToUpperInvariant(),
                _ => words is [var patient, ['s', >= '0' and <= '9', ..], ['t', >= '0' and <= '9', ..]]
                    ? patient
                    : null,
            };
    }

    private static bool IsBidsSubject(string name) =>
        name.Length > 4 && name.StartsWith("sub-", StringComparison.OrdinalIgnoreCase);
}
