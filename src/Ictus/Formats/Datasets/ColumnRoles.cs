namespace Ictus.Formats;

/// <summary>Which columns of a manifest, a table of segments or a table of features say what a row is, whatever their order and spelling.</summary>
internal sealed class ColumnRoles
{
    // Each list has the likeliest name first.
    private static readonly string[] FileKeys =
    [
        "file",
        "filename",
        "filepath",
        "path",
        "fname",
        "files",
        "segment",
        "segmentid",
        "name",
        "recording",
        "record",
        "id",
    ];
    private static readonly string[] LabelKeys =
    [
        "label",
        "labels",
        "class",
        "classlabel",
        "classname",
        "target",
        "category",
        "diagnosis",
        "y",
        "seizure",
        "labelid",
        "classid",
        "labelindex",
        "classindex",
    ];

    // Beside a column of patients, "group" is a site or an arm of the study.
    private static readonly string[] GroupKeys =
    [
        .. from noun in (string[])["patient", "subject", "participant", "proband", "person", "subj", "pat"]
        from ending in (string[])["", "id", "no", "nr", "num", "number", "code", "name"]
        select noun + ending,
        "pid",
        "group",
        "groups",
        "groupid",
        "groupno",
        "groupnr",
        "groupnum",
        "groupnumber",
        "groupcode",
        "groupname",
        "recordingid",
        "recordid",
        "recording",
        "record",
    ];

    private static readonly string[] StartKeys = ["start", "starts", "startseconds", "starttime", "windowstart"];
    private static readonly string[] EndKeys = ["end", "ends", "endseconds", "endtime", "windowend", "stop"];

    private readonly HashSet<int> taken = [];

    public ColumnRoles(string[] headings)
    {
        Headings = headings;
        Names = [.. headings.Select(heading => new ColumnName(heading, ""))];

        // Beside x, y is a channel or a coordinate.
        string[] labelKeys = Names.Any(name => name.Key == "x") ? [.. LabelKeys.Except(["y"])] : LabelKeys;
        Label = Take(labelKeys);
        (File, Group, Start, End) = (Take(FileKeys), Take(GroupKeys), Take(StartKeys), Take(EndKeys));
        int[] rest = [.. Enumerable.Range(0, headings.Length).Where(column => !taken.Contains(column))];

        // A second label or the row's number would give the class away, as tables are often sorted by it.
        bool IsRole(string key) => FileKeys.Contains(key) || labelKeys.Contains(key) || GroupKeys.Contains(key);
        Spare = Array.FindAll(rest, column =>
            Names[column].IsUnnamed
            || (Names[column].IsCounter && Names[column].Key is not ("k" or "n" or "count"))
            || IsRole(Names[column].Key)
        );
        Values = [.. rest.Except(Spare)];
    }

    public string[] Headings { get; }

    public ColumnName[] Names { get; }

    public int? File { get; }

    public int? Label { get; }

    public int? Group { get; }

    public int? Start { get; }

    public int? End { get; }

    /// <summary>Row numbers, columns without a name, and second columns of a role.</summary>
    public int[] Spare { get; }

    /// <summary>The columns that are left for features or samples.</summary>
    public int[] Values { get; }

    public static bool NamesLabelOrFile(string heading) =>
        new ColumnName(heading, "") is var name && (LabelKeys.Contains(name.Key) || NamesFile(name));

    /// <summary>Whether a heading says that its cells are files, and not just the names of rows.</summary>
    public static bool NamesFile(ColumnName name) => FileKeys.AsSpan(0, 5).Contains(name.Key);

    /// <summary>Says which column makes the groups, if one that is called a group does not.</summary>
    public void WarnOfOtherGroups(string path, ReadOptions options)
    {
        if (
            Group is { } chosen
            && Spare.Where(column => Names[column].Key.StartsWith("group", StringComparison.Ordinal)).ToArray()
                is [int other, ..]
        )
        {
            string used = Table.Quote(Headings[chosen]);
            options.Warn(
                $"{path}: the column {used} says which rows stay in one fold, and {Table.Quote(Headings[other])} is passed over. To use that instead, take out {used}."
            );
        }
    }

    private int? Take(string[] keys)
    {
        foreach (string key in keys)
        {
            for (int column = 0; column < Names.Length; column++)
            {
                if (Names[column].Key == key && taken.Add(column))
                {
                    return column;
                }
            }
        }

        return null;
    }
}
