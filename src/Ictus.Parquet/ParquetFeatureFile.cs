using Ictus.Formats;
using Ictus.Signals;
using Parquet;
using Parquet.Schema;

namespace Ictus.Parquet;

/// <summary>Reads and writes tables of features as Parquet, with the columns and rules of <see cref="FeatureFile"/>.</summary>
public static class ParquetFeatureFile
{
    // About 32 MB of doubles are held at once, however long the table.
    private const int ValuesPerRowGroup = 4_000_000,
        MostRowsPerGroup = 65_536;

    /// <summary>Reads a table with a <c>label</c> column, from Ictus, pandas or another program. A null is NaN.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Where warnings go.</param>
    /// <exception cref="InputException">The file is damaged, or has no labels or no features.</exception>
    public static FeatureTable Read(string path, ReadOptions? options = null) =>
        Read(path, options ?? new ReadOptions(), needsLabel: true);

    /// <summary>Writes the columns <c>file</c> and <c>label</c>, then <c>group</c>, <c>start</c> and <c>end</c> if rows have them, then the features as doubles.</summary>
    public static void Write(string path, FeatureTable table) => Write(path, FeatureLayout.Of(table), table.Rows);

    internal static FeatureTable Read(string path, ReadOptions options, bool needsLabel)
    {
        using var source = ByteSource.Open(path);
        try
        {
            return Wait(() => ReadAsync(source, options, needsLabel));
        }
        catch (Exception exception) when (exception is not (InputException or OutOfMemoryException))
        {
            // The package reports a damaged file with whichever exception its parsing runs into.
            throw new InputException($"{path} is not a Parquet file that can be read: {exception.Message}", exception);
        }
    }

    /// <summary>Writes rows as they come. The first tells whether there are groups and windows, or <paramref name="like"/> if there is none.</summary>
    internal static void Write(
        string path,
        IReadOnlyList<string> columns,
        IEnumerable<FeatureRow> rows,
        FeatureRow? like = null
    ) => FeatureLayout.Stream(columns, rows, like, (layout, all) => Write(path, layout, all));

    private static void Write(string path, FeatureLayout layout, IEnumerable<FeatureRow> rows) =>
        AtomicFile.Write(path, stream => Wait(() => WriteAsync(stream, layout, rows)));

    // The package has only asynchronous calls. On a pool thread they cannot deadlock a caller's synchronisation context.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    private static void Wait(Func<Task> work) => Task.Run(work).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, FeatureLayout layout, IEnumerable<FeatureRow> rows)
    {
        DataField[] texts = [.. layout.TextColumns.Select(name => new DataField<string>(name))];
        DataField[] numbers = [.. layout.NumberColumns.Select(name => new DataField<double>(name))];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(
            new ParquetSchema([.. texts, .. numbers]),
            stream
        );
        foreach (
            FeatureRow[] chunk in rows.Chunk(Math.Clamp(ValuesPerRowGroup / (numbers.Length + 1), 1, MostRowsPerGroup))
        )
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((int column, DataField field) in texts.Index())
            {
                await group.WriteAsync(field, Array.ConvertAll(chunk, row => FeatureLayout.TextOf(row, column)));
            }

            foreach ((int column, DataField field) in numbers.Index())
            {
                await group.WriteAsync<double>(
                    field,
                    Array.ConvertAll(chunk, row => layout.NumberOf(row, column)).AsMemory()
                );
            }
        }
    }

    private static async Task<FeatureTable> ReadAsync(ByteSource source, ReadOptions options, bool needsLabel)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(source.OpenStream());
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        var roles = new ColumnRoles([.. fields.Select(field => field.Name)]);
        int? named = roles.File
            ?? roles.Spare.Cast<int?>().FirstOrDefault(column => ParquetColumn.IsText(fields[column ?? 0]));
        int[] columns = FeatureLayout.Features(
            source.Name,
            roles,
            column => ParquetColumn.IsNumeric(fields[column]),
            named,
            options,
            needsLabel
        );
        Limits.CheckSamplesHeld(
            reader.RowGroups.Sum(group => Math.Abs((double)group.RowCount)) * columns.Length,
            source.Name,
            "Split the table."
        );
        var rows = new List<FeatureRow>();
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            Task<string[]> Texts(int? column) =>
                ParquetColumn.ReadTexts(group, column is { } known ? fields[known] : null);
            Task<double[]> Numbers(int? column) =>
                ParquetColumn.ReadNumbers(group, column is { } known ? fields[known] : null);
            (string[] names, string[] labels, string[] groups) = (
                await Texts(named),
                await Texts(roles.Label),
                await Texts(roles.Group)
            );
            (double[] starts, double[] ends) = (await Numbers(roles.Start), await Numbers(roles.End));
            var features = new List<double[]>();
            foreach (int column in columns)
            {
                features.Add(await Numbers(column));
            }

            rows.AddRange(
                names.Select(
                    (name, row) =>
                        new FeatureRow(name, labels[row], features.Select(values => values[row]).ToArray())
                        {
                            Group = groups[row],
                            Window = double.IsNaN(ends[row] - starts[row])
                                ? null
                                : new Interval(starts[row], ends[row]),
                        }
                )
            );
        }

        return rows.Count > 0
            ? FeatureLayout.Assemble(source.Name, [.. columns.Select(column => fields[column].Name)], rows, options)
            : throw new InputException($"{source.Name} has headings but no rows.");
    }
}
