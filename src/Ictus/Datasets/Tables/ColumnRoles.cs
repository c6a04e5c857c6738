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
        .. WithIdEndings("patient", "subject", "participant", "proband", "person", "subj", "sub", "pat"),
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
    private readonly ReadOptions options;

    /// <summary>Gives each role to the column that the user names, or else to the likeliest heading.</summary>
    /// <param name="headings">One for each column.</param>
    /// <param name="options">The columns that the user names.</param>
    /// <param name="byValues">The columns that their values suggest, for roles that no heading takes.</param>
    public ColumnRoles(string[] headings, ReadOptions options, (int? File, int? Label) byValues = default)
    {
        this.options = options;
        Headings = headings;
        Names = [.. headings.Select(heading => new ColumnName(heading, ""))];

        // Beside x, y is a channel or a coordinate.
        labelKeys = Names.Any(name => name.Key == "x") ? [.. LabelKeys.Except(["y"])] : LabelKeys;
        Label = Take(IndexOf(options.LabelColumn));
        Group = Take(IndexOf(options.GroupColumn));
        Label ??= options.LabelColumn is null ? Assign(labelKeys) ?? Take(byValues.Label) : null;
        File = Take(byValues.File) ?? Assign(FileKeys);
        Group ??= options.GroupColumn is null ? Assign(GroupKeys) : null;
        Start = Assign(StartKeys);
        End = Assign(EndKeys);

        // One column may name both the files and the groups.
        File ??= Group is { } group && FileKeys.Contains(Names[group].Key) ? group : null;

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
            $"{path} has no column named \"label\". "
                + $"Name the column of classes with {TableMentions.LabelColumn}. "
                + $"Its first row is: {Table.List(headings)}"
        );

    /// <summary>Whether a heading is the one that the user typed, whatever its case and punctuation.</summary>
    public static bool IsNamed(string heading, string? typed) => new ColumnName(heading, "").IsCalled(typed);

    /// <summary>Throws unless the columns that the user names are there, and are two.</summary>
    /// <param name="path">The table.</param>
    /// <param name="needsLabels">Whether the column of labels must be there.</param>
    public void ThrowIfNamedColumnMissing(string path, bool needsLabels = true)
    {
        if (needsLabels && options.LabelColumn is { } label && Label is null)
        {
            throw UnknownColumn(path, label, TableMentions.LabelColumn);
        }

        if (options.GroupColumn is not { } group || Group is not null)
        {
            return;
        }

        if (IndexOf(group) is not null)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                option: null,
                $"{TableMentions.GroupColumn} and {TableMentions.LabelColumn} name the same column of {path}."
            );
        }

        if (!IsNamed("none", group))
        {
            throw UnknownColumn(path, group, TableMentions.GroupColumn);
        }
    }

    /// <summary>Says which column makes the groups, if one that is called a group does not.</summary>
    public void WarnOfOtherGroups(string path)
    {
        int? unused = First(Ignored, column => Names[column].Key.StartsWith("group", StringComparison.Ordinal));
        if (Group is null || unused is null || options.GroupColumn is not null)
        {
            return;
        }

        string used = Table.Quote(Headings[Group.Value]);
        options.WarnOfGuess(
            DiagnosticCodes.GroupsGuessed,
            path,
            $"{path}: the column {used} says which rows stay in one fold, and {Table.Quote(Headings[unused.Value])} "
                + $"is passed over. Choose with {TableMentions.GroupColumn}."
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

    private OptionException UnknownColumn(string path, string name, Mention option)
    {
        IEnumerable<string> known = Headings.Where(heading => heading.Length > 0);
        var unknown = new Diagnostic(DiagnosticCodes.UnknownName, Spelling.Unknown("column", name, known));
        return OptionException.From(unknown.In(path) with { Option = option.Option.Key });
    }

    /// <summary>The column with a heading, or with a number from 1.</summary>
    private int? IndexOf(string? typed)
    {
        IEnumerable<int> all = Enumerable.Range(0, Headings.Length);
        return First(all, column => typed is not null && Headings[column] == typed)
            ?? First(all, column => IsNamed(Headings[column], typed))
            ?? First(all, column => typed is not null && Invariant($"{column + 1}") == typed.Trim());
    }

    private int? Take(int? column) => column is { } index && assigned.Add(index) ? index : null;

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
