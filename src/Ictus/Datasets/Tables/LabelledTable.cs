using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>A table whose headings name a label or a file, so that each row stands for a segment.</summary>
internal sealed class LabelledTable
{
    private const int RowsSampled = 200;

    private readonly RowStart body;

    private LabelledTable(Table table, HeadingRow headings, TableKindDetector detector, ReadOptions options)
    {
        Table = table;
        body = headings.Body;
        Roles = new ColumnRoles(headings.Headings, options);
        Kinds = SampleKinds();

        // Headings in another language name no role, so the values must.
        int? file = ColumnValues.FindFiles(this, detector.Files, isManifest: options.TableKind == TableKind.Files);
        Roles = new ColumnRoles(headings.Headings, options, (file, null));
        int? guessedLabel = options.LabelColumn is null ? ColumnValues.FindLabels(this) : null;
        Roles = new ColumnRoles(headings.Headings, options, (file, guessedLabel));
        IsLabelGuessed = guessedLabel is not null;

        LabelColumn = Roles.Label is { } label && DataRows().Any(row => HasValue(row, label)) ? label : null;
        (Contents, Doubt) = detector.Detect(this, headings.HasBareSegments);
    }

    public Table Table { get; }

    public ColumnRoles Roles { get; }

    /// <summary>What each column holds, judged by its first rows.</summary>
    public CellKind[] Kinds { get; }

    public TableContents Contents { get; }

    /// <summary>If the contents could be something else, a warning of what was chosen and how to change it.</summary>
    public Diagnostic? Doubt { get; }

    /// <summary>The column of labels, unless it is empty throughout, as in data to classify.</summary>
    public int? LabelColumn { get; }

    /// <summary>Whether no heading names the labels, and their column was chosen by its values.</summary>
    public bool IsLabelGuessed { get; }

    /// <summary>The column that names the rows: the file, or else an ignored or first column of text.</summary>
    public int? NameColumn
    {
        get
        {
            IEnumerable<int> candidates = Roles.Ignored.Concat(Roles.Values.Where(column => column == 0));
            return Roles.File ?? ColumnRoles.First(candidates, column => Kinds[column] == CellKind.Word);
        }
    }

    /// <summary>The start of a file as such a table, without warnings; null if it is not one or is damaged.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="feature">A heading that identifies the table too, where it needs no label.</param>
    /// <param name="neighbours">The files of its folder or zip, if they have been listed.</param>
    public static LabelledTable? Peek(
        DataFile file,
        ReadOptions options,
        string? feature = null,
        IReadOnlyList<DataFile>? neighbours = null
    )
    {
        ReadOptions quiet = options.WithoutWarnings();
        try
        {
            bool needsWords = options is { Expected: null, TableKind: null, LabelColumn: null };
            if (TableFile.ReadStart(file, quiet, needsWords) is not { } start)
            {
                return null;
            }

            var detector = new TableKindDetector(new ListedFiles(file, neighbours ?? []), quiet, start.ShareRead);
            HeadingRow? headings = HeadingRow.Find(start.Table, detector, feature, quiet);
            return headings is null ? null : new LabelledTable(start.Table, headings, detector, quiet);
        }
        catch (InputException)
        {
            // The error is reported when the file is read.
            return null;
        }
    }

    /// <summary>The whole file. The arguments are those of <see cref="Peek"/>.</summary>
    public static LabelledTable Read(
        DataFile file,
        ReadOptions options,
        string? feature = null,
        IReadOnlyList<DataFile>? neighbours = null
    )
    {
        Table table = TableFile.Read(file, options);
        var detector = new TableKindDetector(new ListedFiles(file, neighbours ?? []), options);
        if (HeadingRow.Find(table, detector, feature, options) is { } headings)
        {
            return new LabelledTable(table, headings, detector, options);
        }

        throw ColumnRoles.NoLabelError(file.Place, FirstRowOf(table));
    }

    /// <summary>Throws if a file is a table without the column of labels that the user names.</summary>
    public static void ThrowIfLabelColumnMissing(string path, ReadOptions options)
    {
        if (options.LabelColumn is null || !DataFile.CanPeek(path) || Archive.IsOne(path))
        {
            return;
        }

        if (TableFile.ReadStart(DataFile.OnDisk(path), options.WithoutWarnings(), needsWords: true) is { } start)
        {
            new ColumnRoles(FirstRowOf(start.Table), options).ThrowIfNamedColumnMissing(path);
        }
    }

    /// <summary>The rows, without comments, units and totals. Each item is the same reader, moved on.</summary>
    public IEnumerable<RowReader> Rows(ReadOptions options)
    {
        int width = Roles.Headings.Length;
        int minCells = Contents == TableContents.Features ? CellsUpToLastNumberOrLabel() : 0;
        bool hasRows = false;
        foreach (RowReader row in DataRows())
        {
            if (row.Filled > width || row.Count < minCells)
            {
                int cells = row.Filled > width ? row.Filled : row.Count;
                throw Error(row, $"there are {cells} cells under {width} headings.");
            }

            if (IsTotals(row))
            {
                options.Warn(
                    DiagnosticCodes.TotalsRowSkipped,
                    Table.Path,
                    $"{Table.Place(row.Line)}: passed over a row of totals."
                );
                continue;
            }

            hasRows = true;
            yield return row;
        }

        if (!hasRows)
        {
            throw NoRowsError(Table.Name);
        }
    }

    public static InputException NoRowsError(string path) =>
        new(DiagnosticCodes.EmptyDataset, path, $"{path} has headings but no rows.");

    /// <summary>An error that names the file and the line.</summary>
    public InputException Error(RowReader row, MessageText cause) =>
        Table.Error(DiagnosticCodes.InvalidRow, row.Line, cause);

    /// <summary>The heading of a column, in quotes for a message.</summary>
    public string QuotedHeading(int column) => Table.Quote(Roles.Headings[column]);

    /// <summary>Whether a column holds numbers, or nothing.</summary>
    public bool IsNumeric(int column) => Kinds[column] is not (CellKind.Word or CellKind.Clock);

    /// <summary>The cells of a column in the rows that it is judged by.</summary>
    public IEnumerable<string> FirstCells(int column) => DataRows().Take(RowsSampled).Select(row => row.Text(column));

    /// <summary>The cells of a column in all rows.</summary>
    public IEnumerable<string> Cells(int column) => DataRows().Select(row => row.Text(column));

    public void WarnOfDoubt(ReadOptions options)
    {
        if (Doubt is not null)
        {
            options.Warn(Doubt);
        }

        if (IsLabelGuessed && LabelColumn is { } label)
        {
            options.WarnOfGuess(
                DiagnosticCodes.LabelColumnGuessed,
                Table.Path,
                $"{Table.Name}: the column {QuotedHeading(label)} is taken for the classes. "
                    + $"Name another with {TableMentions.LabelColumn}."
            );
        }
    }

    /// <summary>Whether the numbers in <paramref name="columns"/> have decimal commas.</summary>
    public bool HasDecimalComma(IEnumerable<int> columns, ReadOptions options) =>
        DecimalMark.IsComma(Table, body, [.. columns], options);

    /// <summary>A cell that must have a value if the table has its column; null if the table has not.</summary>
    public string? Required(RowReader row, int? column)
    {
        if (column is not { } index)
        {
            return null;
        }

        if (!HasValue(row, index))
        {
            throw Error(row, $"the column {QuotedHeading(index)} has no value. Give every row one.");
        }

        return row.Text(index);
    }

    /// <summary>The number in a cell, or NaN if the cell says that there is none.</summary>
    public double Number(RowReader row, int column, bool decimalComma)
    {
        if (NumberText.TryParse(row[column], decimalComma, out double value))
        {
            return value;
        }

        DecimalMark.ThrowIfOtherMark(Table, row, column, decimalComma);
        if (!NumberText.IsMissing(row[column]))
        {
            throw Error(row, $"{Table.Quote(row.Text(column))} in column {QuotedHeading(column)} is not a number.");
        }

        return double.NaN;
    }

    /// <summary>The sampling rate in a column; null if there is no such column, or no rate above 0 in it.</summary>
    public double? RateHz(RowReader row, int? column, bool decimalComma)
    {
        double rateHz = column is { } index ? Number(row, index, decimalComma) : double.NaN;
        return rateHz > 0 ? rateHz : null;
    }

    /// <summary>The row's start and end, or null if it lacks either.</summary>
    public Interval? Window(RowReader row, bool decimalComma)
    {
        if (Roles is not { Start: { } start, End: { } end } || !IsNumeric(start))
        {
            return null;
        }

        var window = new Interval(Number(row, start, decimalComma), Number(row, end, decimalComma));
        return double.IsNaN(window.DurationSeconds) ? null : window;
    }

    private static string[] FirstRowOf(Table table)
    {
        RowReader? top = table.OpeningRows().FirstOrDefault(row => !row.HasCommentMark && row.Filled > 1);
        top ??= table.OpeningRows().FirstOrDefault(row => !row.HasCommentMark);
        return top?.Texts(top.Filled) ?? [];
    }

    private static bool HasValue(RowReader row, int column) =>
        row.Text(column) is not ("" or "NA" or "NaN" or "nan" or "n/a") && !NumberText.IsSpreadsheetError(row[column]);

    private static bool IsUnits(RowReader row) =>
        Enumerable.Range(0, row.Filled).All(column => ColumnName.IsUnit(row.Text(column)));

    private bool IsTotals(RowReader row) =>
        Ascii.EqualsIgnoreCase(row[0], "total"u8) && Table.From(row.Following).TrimStart(" \t,;\r\n"u8).IsEmpty;

    private int CellsUpToLastNumberOrLabel() =>
        Math.Max(Array.LastIndexOf(Kinds, CellKind.Number), Roles.Label ?? -1) + 1;

    // As where the tables of several shards were joined.
    private bool RepeatsHeadings(RowReader row) =>
        row.Count == Roles.Headings.Length
        && TableBody.KindOf(row[row.Filled - 1]) == CellKind.Word
        && Enumerable.Range(0, row.Count).All(column => row.Text(column).TrimStart('\ufeff') == Roles.Headings[column]);

    private IEnumerable<RowReader> DataRows()
    {
        RowReader row = Table.Rows(body);
        for (int index = 0; row.Next(); index++)
        {
            if (row.Filled == 0 || (index == 0 && IsUnits(row)))
            {
                continue;
            }

            bool isComment = row.IsComment(Roles.Headings.Length) && row.Raw[0] != '"';
            if (!isComment && !RepeatsHeadings(row))
            {
                yield return row;
            }
        }
    }

    private CellKind[] SampleKinds()
    {
        int kindCount = Enum.GetValues<CellKind>().Length;
        int[][] counts = [.. Roles.Headings.Select(_ => new int[kindCount])];
        foreach (RowReader row in DataRows().Take(RowsSampled))
        {
            for (int column = 0; column < counts.Length; column++)
            {
                counts[column][(int)TableBody.KindOf(row[column])]++;
            }
        }

        return [.. counts.Select(column => TableBody.KindOfColumn(column))];
    }
}
