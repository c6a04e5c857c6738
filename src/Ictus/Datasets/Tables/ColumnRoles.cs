using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Which columns of a table say what each row is, whatever their order and spelling.</summary>
internal sealed class ColumnRoles
{
    // Each list has the likeliest name first.
    private static readonly string[] PathKeys = ["file", "filename", "filepath", "path", "fname"];
    private static readonly string[] FileKeys =
    [
        .. PathKeys,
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
        .. WithIdEndings("patient", "subject", "participant", "proband", "person", "subj", "pat"),
        "pid",
        "group",
        "groups",
        .. WithIdEndings("group"),
        "recordingid",
        "recordid",
        "recording",
        "record",
    ];

    private static readonly string[] StartKeys = ["start", "starts", "startseconds", "starttime", "windowstart"];
    private static readonly string[] EndKeys = ["end", "ends", "endseconds", "endtime", "windowend", "stop"];

    private readonly HashSet<int> assigned = [];
    private readonly string[] labelKeys;

    public ColumnRoles(string[] headings)
    {
        Headings = headings;
        Names = [.. headings.Select(heading => new ColumnName(heading, ""))];

        // Beside x, y is a channel or a coordinate.
        labelKeys = Names.Any(name => name.Key == "x") ? [.. LabelKeys.Except(["y"])] : LabelKeys;
        Label = Assign(labelKeys);
        File = Assign(FileKeys);
        Group = Assign(GroupKeys);
        Start = Assign(StartKeys);
        End = Assign(EndKeys);

        int[] rest = [.. Enumerable.Range(0, headings.Length).Except(assigned)];
        Ignored = Array.FindAll(rest, column => IsIgnored(Names[column]));
        Values = [.. rest.Except(Ignored)];
    }

    public string[] Headings { get; }

    public ColumnName[] Names { get; }

    public int? File { get; }

    public int? Label { get; }

    public int? Group { get; }

    public int? Start { get; }

    public int? End { get; }

    /// <summary>The first of <see cref="Values"/> that is named like a sampling rate.</summary>
    public int? Rate => First(Values, column => Names[column].IsRate);

    /// <summary>Row numbers, columns without a name, and second columns of a role.</summary>
    public int[] Ignored { get; }

    /// <summary>The columns that are left for features or samples.</summary>
    public int[] Values { get; }

    public static bool NamesLabelOrFile(string heading)
    {
        var name = new ColumnName(heading, "");
        return LabelKeys.Contains(name.Key) || NamesFile(name);
    }

    /// <summary>Whether a heading says that its cells are files, and not just the names of rows.</summary>
    public static bool NamesFile(ColumnName name) => PathKeys.Contains(name.Key);

    /// <summary>The first of <paramref name="columns"/> that fits; null if none does.</summary>
    public static int? First(IEnumerable<int> columns, Func<int, bool> fits) =>
        columns.Where(fits).Cast<int?>().FirstOrDefault();

    /// <summary>The error for a table that needs a label column and has none.</summary>
    public static InputException NoLabelError(string path, IReadOnlyList<string> headings) =>
        new(
            DiagnosticCodes.NoLabels,
            path,
            $"{path} has no column named \"label\". Give that name to the column of classes. "
                + $"Its first row is: {Table.List(headings)}"
        );

    /// <summary>Says which column makes the groups, if one that is called a group does not.</summary>
    public void WarnOfOtherGroups(string path, ReadOptions options)
    {
        int? unused = First(Ignored, column => Names[column].Key.StartsWith("group", StringComparison.Ordinal));
        if (Group is null || unused is null)
        {
            return;
        }

        string used = Table.Quote(Headings[Group.Value]);
        options.Warn(
            DiagnosticCodes.GroupsGuessed,
            path,
            $"{path}: the column {used} says which rows stay in one fold, and {Table.Quote(Headings[unused.Value])} "
                + $"is passed over. To use that instead, take out {used}."
        );
    }

    private static IEnumerable<string> WithIdEndings(params string[] nouns)
    {
        string[] endings = ["", "id", "no", "nr", "num", "number", "code", "name"];
        return nouns.SelectMany(noun => endings.Select(ending => noun + ending));
    }

    // A second label or the row's number would leak the class, as tables are often sorted by it.
    private bool IsIgnored(ColumnName name)
    {
        bool isRowNumber = name.IsCounter && name.Key is not ("k" or "n" or "count");
        bool repeatsRole = FileKeys.Contains(name.Key) || labelKeys.Contains(name.Key) || GroupKeys.Contains(name.Key);
        return name.IsUnnamed || isRowNumber || repeatsRole;
    }

    /// <summary>Takes the free column with the likeliest of <paramref name="keys"/>.</summary>
    private int? Assign(string[] keys)
    {
        foreach (string key in keys)
        {
            for (int column = 0; column < Names.Length; column++)
            {
                if (Names[column].Key == key && assigned.Add(column))
                {
                    return column;
                }
            }
        }

        return null;
    }
}
