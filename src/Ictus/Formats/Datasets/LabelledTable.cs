using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What the rows of a <see cref="LabelledTable"/> are.</summary>
internal enum TableContents
{
    /// <summary>The samples of one recording, each with a label.</summary>
    Samples,
    Files,
    Segments,
    Features,
}

/// <summary>A table whose headings name a label or a file, so that each row stands for a segment.</summary>
internal sealed class LabelledTable
{
    private const int BytesPeeked = 1 << 20,
        RowsProfiled = 200,
        MostRowsAbove = 40;

    private readonly RowStart body;

    private LabelledTable(Table table, ColumnRoles roles, RowStart body, TableKindDetector judge, bool hasBareSegments)
    {
        (Table, Roles, this.body) = (table, roles, body);
        Kinds = Profile();
        LabelColumn = roles.Label is { } label && RawRows().Any(row => HasValue(row, label)) ? label : null;
        (Contents, Doubt) = judge.Judge(this, hasBareSegments);
    }

    public Table Table { get; }

    public ColumnRoles Roles { get; }

    /// <summary>What each column holds, judged by its first rows.</summary>
    public CellKind[] Kinds { get; }

    public TableContents Contents { get; }

    /// <summary>If the contents could as well be something else, a notice of what was chosen and how to get the other.</summary>
    public string? Doubt { get; }

    /// <summary>The column of labels, unless it is empty throughout, as in data to classify.</summary>
    public int? LabelColumn { get; }

    /// <summary>The column that names the rows: the file, or else an unnamed column of text.</summary>
    public int? NameColumn =>
        Roles.File
        ?? Roles
            .Spare.Concat(Roles.Values.Where(column => column == 0))
            .Cast<int?>()
            .FirstOrDefault(column => Kinds[column ?? 0] == CellKind.Word);

    /// <summary>The start of a file as such a table; null if it is anything else, or cannot be read.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="feature">A heading that shows the table too, where it needs no label.</param>
    /// <param name="neighbours">The files of its folder or zip, if they have been listed.</param>
    public static LabelledTable? Peek(
        DataFile file,
        ReadOptions options,
        string? feature = null,
        IReadOnlyList<DataFile>? neighbours = null
    )
    {
        try
        {
            using ByteSource source = file.Open();

            // After thousands of numbered headings, the word "label" comes late in the first line.
            byte[] head =
                source.Head(4096) is var start && start.AsSpan().ContainsAny((byte)'\n', (byte)'\r')
                    ? start
                    : source.Head(BytesPeeked);
            bool isPacked = ZipRecording.Recognises(head)
                ? RecordingFiles.Extension(file.Name) != ".npz"
                : Gzip.Recognises(head) && !RecordingFiles.IsClinical(file.Name);
            bool mayHaveHeadings =
                options.Expected is not null
                || head.Any(b => char.IsAsciiLetter((char)b) && b is not ((byte)'e' or (byte)'E'));
            byte[]? bytes =
                isPacked ? source.ToArray()
                : mayHaveHeadings && TextDecoding.IsText(head) && !EdfHeader.Recognises(head) ? WholeLines(source)
                : null;
            return bytes is null
                ? null
                : Find(
                    ToTable(file.Place, bytes, options),
                    new TableKindDetector(
                        new ListedFiles(file, neighbours ?? []),
                        options,
                        (double)bytes.Length / source.Length
                    ),
                    feature
                );
        }
        catch (InputException)
        {
            // Whoever goes on to read the file says what is wrong with it.
            return null;
        }
    }

    public static LabelledTable Read(
        DataFile file,
        ReadOptions options,
        string? feature = null,
        IReadOnlyList<DataFile>? neighbours = null
    )
    {
        using ByteSource source = file.Open();
        Table table = ToTable(file.Place, source.ToArray(), options);
        return Find(table, new TableKindDetector(new ListedFiles(file, neighbours ?? []), options), feature)
            ?? throw NoLabel(
                file.Place,
                table.OpeningRows().FirstOrDefault(row => !row.HasCommentMark) is { } top ? top.Texts(top.Filled) : []
            );
    }

    public static InputException NoLabel(string place, IReadOnlyList<string> headings) =>
        new(
            $"{place} has no column named \"label\". Give that name to the column of classes. Its first row is: {Table.List(headings)}"
        );

    /// <summary>The rows under the headings, without comments, units and totals. It is one reader, which moves on.</summary>
    public IEnumerable<RowReader> Rows(ReadOptions options)
    {
        int width = Roles.Headings.Length,
            needed = Array.FindLastIndex(Kinds, kind => kind == CellKind.Number) + 1,
            rows = 0;
        needed = Contents == TableContents.Features ? Math.Max(needed, Roles.Label + 1 ?? 0) : 0;
        foreach (RowReader row in RawRows())
        {
            if (row.Filled > width || row.Count < needed)
            {
                throw Table.Error(
                    row.Line,
                    Invariant(
                        $"there are {(row.Filled > width ? row.Filled : row.Count)} cells under {width} headings."
                    )
                );
            }

            if (Ascii.EqualsIgnoreCase(row[0], "total"u8) && Table.From(row.Following).TrimStart(" \t,;\r\n"u8).IsEmpty)
            {
                options.Warn($"{Table.Place(row.Line)}: passed over a row of totals.");
                continue;
            }

            rows++;
            yield return row;
        }

        if (rows == 0)
        {
            throw new InputException($"{Table.Name} has headings but no rows.");
        }
    }

    /// <summary>The cells of a column in the rows that it is judged by.</summary>
    public IEnumerable<string> FirstCells(int column) => RawRows().Take(RowsProfiled).Select(row => row.Text(column));

    public void WarnOfDoubt(ReadOptions options)
    {
        if (Doubt is not null)
        {
            options.Warn(Doubt);
        }
    }

    /// <summary>Whether the numbers in <paramref name="columns"/> have decimal commas.</summary>
    public bool HasDecimalComma(IEnumerable<int> columns, ReadOptions options) =>
        DecimalMark.IsComma(Table, body, [.. columns], options);

    /// <summary>A cell that must have a value if its column is there; null if it is not.</summary>
    public string? Required(RowReader row, int? column) =>
        column is not { } index ? null
        : HasValue(row, index) ? row.Text(index)
        : throw Table.Error(
            row.Line,
            $"the column {Table.Quote(Roles.Headings[index])} has no value. Give every row one."
        );

    /// <summary>The number in a cell, or NaN if the cell says that there is none.</summary>
    public double Number(RowReader row, int column, bool decimalComma)
    {
        if (NumberText.TryParse(row[column], decimalComma, out double value))
        {
            return value;
        }

        DecimalMark.ThrowIfOtherMark(Table, row, column, decimalComma);
        return NumberText.IsMissing(row[column])
            ? double.NaN
            : throw Table.Error(
                row.Line,
                $"{Table.Quote(row.Text(column))} in column {Table.Quote(Roles.Headings[column])} is not a number."
            );
    }

    /// <summary>The row's start and end, or null if it lacks either.</summary>
    public Interval? Window(RowReader row, bool decimalComma) =>
        Roles is { Start: { } start, End: { } end }
        && Kinds[start] is not (CellKind.Word or CellKind.Clock)
        && new Interval(Number(row, start, decimalComma), Number(row, end, decimalComma)) is var window
        && !double.IsNaN(window.DurationSeconds)
            ? window
            : null;

    private static bool HasValue(RowReader row, int column) =>
        row.Text(column) is not ("" or "NA" or "NaN" or "nan" or "n/a") && !NumberText.IsSpreadsheetError(row[column]);

    // A cut within a character would make UTF-8 pass for Windows-1252.
    private static byte[] WholeLines(ByteSource source)
    {
        byte[] head = source.Head(BytesPeeked);
        return head.Length < source.Length && head.AsSpan().LastIndexOf((byte)'\n') is > 0 and int end
            ? head[..(end + (head[end - 1] == 0 ? end & 1 : 0))]
            : head;
    }

    private static Table ToTable(string place, byte[] bytes, ReadOptions options)
    {
        var warnings = new List<string>();
        Table table = ZipRecording.Recognises(bytes)
            ? Workbook.Open(place, bytes, options, warnings)
            : Table.FromText(place, Gzip.Unpack(place, bytes), options, warnings);
        warnings.ForEach(warning => options.Warn(warning));
        return table;
    }

    private static LabelledTable? Find(Table table, TableKindDetector judge, string? feature)
    {
        bool hasPassedTop = false;
        foreach (RowReader row in table.OpeningRows().Take(MostRowsAbove))
        {
            // Only the first row can be headings that are all numbers.
            bool isNumbers = hasPassedTop && !row.Raw.ContainsAnyInRange((byte)'A', (byte)'z');
            hasPassedTop = true;
            if (isNumbers || (row.Filled < 2 && row.Text(0) != feature))
            {
                continue;
            }

            // NumPy writes its header as a comment.
            string[] headings = row.Texts(row.Count);
            if (
                row.HasCommentMark
                && row.Raw[0] != '"'
                && (headings[0].Length > 1 || table.Separator == RowReader.Spaces)
            )
            {
                headings = headings[0].TrimStart('#', '%', ' ') is { Length: > 0 } first
                    ? [first, .. headings[1..]]
                    : headings[1..];
            }

            RowReader next = table.Rows(row.Following);
            bool fits =
                !next.Next()
                || (
                    next.Count > row.Count / 2
                    && next.Filled <= row.Count + 1
                    && (!row.HasCommentMark || (next.Count == headings.Length && !next.HasCommentMark))
                );
            bool namesRole =
                headings.Any(ColumnRoles.NamesLabelOrFile)
                || headings[0].ToUpperInvariant() is "ID" or "SEGMENT" or "NAME";
            bool isNamed = namesRole || SegmentRows.IsBonnCut(headings) || headings.Contains(feature);
            bool hasBareSegments = fits && judge.SeesBareSegments(table, headings, row.Following);
            if (fits && (isNamed || hasBareSegments))
            {
                // R leaves out the heading of its row names.
                bool hasRowNames =
                    next.Filled == row.Count + 1 && next.Raw is [(byte)'"', ..] && row.Raw is [(byte)'"', ..];
                return new LabelledTable(
                    table,
                    new ColumnRoles(hasRowNames ? ["", .. headings] : headings),
                    row.Following,
                    judge,
                    hasBareSegments
                );
            }
        }

        return null;
    }

    private IEnumerable<RowReader> RawRows()
    {
        bool isFirst = true;
        for (RowReader row = Table.Rows(body); row.Next(); isFirst = false)
        {
            bool isUnits =
                isFirst && Enumerable.Range(0, row.Filled).All(column => ColumnName.IsUnit(row.Text(column)));
            if (row.Filled > 0 && !isUnits && !(row.IsComment(Roles.Headings.Length) && row.Raw[0] != '"'))
            {
                yield return row;
            }
        }
    }

    private CellKind[] Profile()
    {
        const int KindCount = 5;
        int[] cells = new int[Roles.Headings.Length * KindCount];
        foreach (RowReader row in RawRows().Take(RowsProfiled))
        {
            for (int column = 0; column < Roles.Headings.Length; column++)
            {
                cells[(column * KindCount) + (int)TableBody.KindOf(row[column])]++;
            }
        }

        return [.. cells.Chunk(KindCount).Select(column => TableBody.KindOfColumn(column))];
    }
}
