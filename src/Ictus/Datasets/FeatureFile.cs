using Ictus.Datasets;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads and writes tables of features as CSV and TSV, and reads them from workbooks.</summary>
public static class FeatureFile
{
    /// <summary>
    /// Reads a table with a <c>label</c> column, from Ictus or another program. The columns <c>file</c>, <c>group</c>,
    /// <c>start</c> and <c>end</c>, times, ids and text are not features. Without a group column, the rows of
    /// one file are one group. A missing value is NaN.
    /// </summary>
    /// <param name="path">The file, which may be gzipped or alone in a zip.</param>
    /// <param name="options">The sheet or decimal mark, and where warnings go.</param>
    /// <exception cref="InputException">It has no labels or no features, or has a word among its numbers.</exception>
    public static FeatureTable Read(string path, ReadOptions? options = null) =>
        Read(path, options ?? new ReadOptions(), feature: null);

    /// <summary>
    /// Writes the columns <c>file</c> and <c>label</c>, then <c>group</c>, <c>start</c> and <c>end</c> if rows have
    /// them, then the features. Numbers read back exactly, and NaN is an empty cell.
    /// </summary>
    /// <param name="path">
    /// The file: TSV if its name ends in <c>.tsv</c>, and otherwise CSV. An old one is replaced only when the new one
    /// is complete.
    /// </param>
    /// <param name="table">The features.</param>
    public static void Write(string path, FeatureTable table) => FeatureLayout.Of(table).WriteText(path, table.Rows);

    /// <summary>Writes the same file row by row, so that the table need not fit in memory.</summary>
    /// <exception cref="InputException">A row has a group or a window, and the first has none.</exception>
    public static void WriteRows(string path, LazyFeatureTable rows) =>
        FeatureLayout.Of(rows).WriteText(path, rows.ReadAlike());

    /// <summary>Whether a file is a table of features or of predictions as Ictus writes them.</summary>
    internal static bool IsResult(DataFile file)
    {
        bool isText = RecordingFiles.Extension(file.Name) is ".csv" or ".tsv";
        if (!isText || !DataFile.CanPeek(file.Place) || !BeginsWithFileColumn(file))
        {
            return false;
        }

        var table = LabelledTable.Peek(file, new ReadOptions());
        return table is { Contents: TableContents.Features, Doubt: null }
            && (table.Roles.Group is not { } group || table.Roles.Headings[group] == "group");
    }

    /// <summary>With one <paramref name="feature"/> to find its headings by, a table needs no labels.</summary>
    internal static FeatureTable Read(string path, ReadOptions options, string? feature)
    {
        if (TableFile.IsParquet(path))
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                path,
                $"{path} is a Parquet file. Read it with ParquetFeatureFile, of the package Ictus.Parquet."
            );
        }

        DataFile? inner = Listing.IsFolderOrZip(path) ? Listing.Of(path, options).Index : null;
        var table = LabelledTable.Read(inner ?? DataFile.OnDisk(path), options, feature);
        if (feature is null && table.Contents == TableContents.Features)
        {
            table.WarnOfDoubt(options);
        }

        int[] columns = FeatureTableBuilder.FeatureColumns(
            table.Table.Name,
            table.Roles,
            table.IsNumeric,
            table.NameColumn,
            options,
            needsLabels: feature is null
        );
        string[] names = [.. columns.Select(column => table.Roles.Headings[column])];
        List<FeatureRow> rows = ReadRows(path, table, columns, options);
        if (feature is not null)
        {
            // A model takes its columns by name, whatever they hold.
            return FeatureTableBuilder.Build(path, names, rows, options);
        }

        string[] possibleGroups = ColumnValues.PossibleGroups(table, table.Roles.Values.Except(columns));
        return FeatureTableBuilder.BuildForLearning(path, names, rows, possibleGroups, options);
    }

    private static List<FeatureRow> ReadRows(string path, LabelledTable table, int[] columns, ReadOptions options)
    {
        ColumnRoles roles = table.Roles;
        int? nameColumn = table.NameColumn;
        IEnumerable<int> timeColumns = new[] { roles.Start, roles.End }.OfType<int>();
        bool decimalComma = table.HasDecimalComma(columns.Concat(timeColumns), options);
        var rows = new List<FeatureRow>();
        foreach (RowReader row in table.Rows(options))
        {
            Limits.CheckSamplesHeld((rows.Count + 1.0) * columns.Length, path, $"Split the table.", path);
            double[] values = [.. columns.Select(column => table.Number(row, column, decimalComma))];
            string name = nameColumn is { } column ? row.Text(column) : "";
            rows.Add(
                new FeatureRow(name, TextOrEmpty(row, roles.Label), values)
                {
                    Group = TextOrEmpty(row, roles.Group),
                    Window = table.Window(row, decimalComma),
                }
            );
        }

        return rows;
    }

    private static string TextOrEmpty(RowReader row, int? column)
    {
        string text = column is { } index ? row.Text(index) : "";
        return text is "NA" or "NaN" or "nan" or "#N/A" ? "" : text;
    }

    private static bool BeginsWithFileColumn(DataFile file)
    {
        try
        {
            return TableFile.BeginsWith(file, "file"u8);
        }
        catch (InputException)
        {
            // The error is reported when the file is read.
            return false;
        }
    }
}
