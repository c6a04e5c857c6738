using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads and writes tables of features as CSV and TSV, and reads them from workbooks.</summary>
public static class FeatureFile
{
    /// <summary>
    /// Reads a table with a <c>label</c> column, from Ictus or another program. The columns <c>file</c>, <c>group</c>, <c>start</c> and <c>end</c>,
    /// times, row numbers and text are not features. Without a group column, the rows of one file are one group. A missing value is NaN.
    /// </summary>
    /// <param name="path">The file, which may be gzipped or alone in a zip.</param>
    /// <param name="options">The sheet or decimal mark, and where warnings go.</param>
    /// <exception cref="InputException">The file has no labels or no features, or has a word among its numbers.</exception>
    public static FeatureTable Read(string path, ReadOptions? options = null) =>
        Read(path, options ?? new ReadOptions(), feature: null);

    /// <summary>
    /// Writes the columns <c>file</c> and <c>label</c>, then <c>group</c>, <c>start</c> and <c>end</c> if rows have them, then the features.
    /// Numbers read back exactly, and NaN is an empty cell.
    /// </summary>
    /// <param name="path">The file: TSV if its name ends in <c>.tsv</c>, and otherwise CSV. An old one is replaced only when the new one is whole.</param>
    /// <param name="table">The features.</param>
    public static void Write(string path, FeatureTable table) => Write(path, FeatureLayout.Of(table), table.Rows);

    /// <summary>Writes rows as they come. The first tells whether there are groups and windows, or <paramref name="like"/> if there is none.</summary>
    internal static void Write(
        string path,
        IReadOnlyList<string> columns,
        IEnumerable<FeatureRow> rows,
        FeatureRow? like = null
    ) => FeatureLayout.Stream(columns, rows, like, (layout, all) => Write(path, layout, all));

    /// <summary>Whether a file begins as Parquet does.</summary>
    internal static bool IsParquet(string path)
    {
        using ByteSource? source = DataFile.CanPeek(path) ? ByteSource.Open(path) : null;
        return source?.Head(4) is [(byte)'P', (byte)'A', (byte)'R', (byte)'1'];
    }

    /// <summary>Whether a file is a table of features or of labels as the commands write them.</summary>
    internal static bool IsResult(DataFile file)
    {
        bool BeginsLikeOne()
        {
            try
            {
                using ByteSource source = file.Open();
                return source.Head(4).AsSpan().SequenceEqual("file"u8);
            }
            catch (InputException)
            {
                // It is named when its turn comes.
                return false;
            }
        }

        return RecordingFiles.Extension(file.Name) is ".csv" or ".tsv"
            && DataFile.CanPeek(file.Place)
            && BeginsLikeOne()
            && LabelledTable.Peek(file, new ReadOptions())
                is { Contents: TableContents.Features, Doubt: null, Roles: var roles }
            && (roles.Group is not { } group || roles.Headings[group] == "group");
    }

    /// <summary>With the name of one <paramref name="feature"/> to find its headings by, a table needs no labels.</summary>
    internal static FeatureTable Read(string path, ReadOptions options, string? feature)
    {
        if (IsParquet(path))
        {
            throw new InputException(
                $"{path} is a Parquet file. Read it with ParquetFeatureFile, of the package Ictus.Parquet."
            );
        }

        DataFile? inner = Directory.Exists(path) || Archive.IsOne(path) ? Listing.Of(path, options).Index : null;
        var table = LabelledTable.Read(inner ?? DataFile.OnDisk(path), options, feature);
        if (feature is null && table.Contents == TableContents.Features)
        {
            table.WarnOfDoubt(options);
        }

        ColumnRoles roles = table.Roles;
        int? named = table.NameColumn;
        int[] columns = FeatureLayout.Features(
            table.Table.Name,
            roles,
            column => table.Kinds[column] is not (CellKind.Word or CellKind.Clock),
            named,
            options,
            needsLabel: feature is null
        );
        bool decimalComma = table.HasDecimalComma(
            [.. columns, .. new[] { roles.Start, roles.End }.OfType<int>()],
            options
        );
        var rows = new List<FeatureRow>();
        foreach (RowReader row in table.Rows(options))
        {
            Limits.CheckSamplesHeld((rows.Count + 1.0) * columns.Length, path, "Split the table.");
            double[] values = [.. columns.Select(column => table.Number(row, column, decimalComma))];
            string Cell(int? column) =>
                column is { } index && row.Text(index) is not ("NA" or "NaN" or "nan" or "#N/A") and var text
                    ? text
                    : "";
            rows.Add(
                new FeatureRow(named is { } file ? row.Text(file) : "", Cell(roles.Label), values)
                {
                    Group = Cell(roles.Group),
                    Window = table.Window(row, decimalComma),
                }
            );
        }

        return FeatureLayout.Assemble(path, [.. columns.Select(column => roles.Headings[column])], rows, options);
    }

    private static void Write(string path, FeatureLayout layout, IEnumerable<FeatureRow> rows) =>
        CsvWriter.Write(path, csv =>
        {
            csv.Row([.. layout.TextColumns, .. layout.NumberColumns]);
            foreach (FeatureRow row in rows)
            {
                for (int i = 0; i < layout.TextColumns.Count; i++)
                {
                    csv.Text(FeatureLayout.TextOf(row, i));
                }

                for (int i = 0; i < layout.NumberColumns.Count; i++)
                {
                    csv.Number(layout.NumberOf(row, i));
                }

                csv.EndRow();
            }
        });
}
