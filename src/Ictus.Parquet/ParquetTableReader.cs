using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Signals;
using Parquet;
using Parquet.Schema;

namespace Ictus.Parquet;

/// <summary>Reads the rows of a Parquet file, whose columns have the roles that they would have in a CSV.</summary>
internal sealed class ParquetTableReader
{
    private readonly DataField[] fields;
    private readonly ColumnRoles roles;
    private readonly int? nameColumn;
    private readonly int[] featureColumns;

    private ParquetTableReader(ParquetSchema schema, string path, ReadOptions options, bool needsLabels)
    {
        fields = [.. schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        roles = new ColumnRoles([.. fields.Select(field => field.Name)], options);
        nameColumn = roles.File ?? ColumnRoles.First(roles.Ignored, column => ParquetColumn.IsText(fields[column]));
        bool IsNumeric(int column) => ParquetColumn.IsNumeric(fields[column]);
        featureColumns = FeatureTableBuilder.FeatureColumns(path, roles, IsNumeric, nameColumn, options, needsLabels);
        foreach (DataField field in new[] { roles.Label, roles.Group }.Select(FieldOf).OfType<DataField>())
        {
            if (!ParquetColumn.CanBeText(field))
            {
                throw new InputException(
                    DiagnosticCodes.UnsupportedFormat,
                    path,
                    $"{path}: the column {Table.Quote(field.Name)} has a type that Ictus does not read. "
                        + $"Save it as text."
                );
            }
        }
    }

    public static async Task<FeatureTable> ReadAsync(ByteSource source, ReadOptions options, bool needsLabels)
    {
        string path = source.Name;
        await using ParquetReader file = await ParquetReader.CreateAsync(source.OpenStream());
        var reader = new ParquetTableReader(file.Schema, path, options, needsLabels);

        // A damaged file may state a negative number of rows.
        double statedRows = file.RowGroups.Sum(group => Math.Abs((double)group.RowCount));
        Limits.CheckSamplesHeld(statedRows * reader.featureColumns.Length, path, $"Split the table.", path);

        var rows = new List<FeatureRow>();
        for (int index = 0; index < file.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = file.OpenRowGroupReader(index);
            rows.AddRange(await reader.ReadRowsAsync(group));
        }

        if (rows.Count == 0)
        {
            throw LabelledTable.NoRowsError(path);
        }

        string[] features = [.. reader.featureColumns.Select(column => reader.fields[column].Name)];
        if (!needsLabels)
        {
            return FeatureTableBuilder.Build(path, features, rows, options);
        }

        List<string> possibleGroups = await reader.FindPossibleGroupsAsync(file, [.. rows.Select(row => row.Label)]);
        return FeatureTableBuilder.BuildForLearning(path, features, rows, possibleGroups, options);
    }

    private async Task<List<string>> FindPossibleGroupsAsync(ParquetReader file, string[] labels)
    {
        var headings = new List<string>();
        IEnumerable<int> unused = roles.Group is null ? roles.Values.Except(featureColumns) : [];
        foreach (int column in unused.Where(column => !TableKindDetector.IsMetadata(roles.Names[column])))
        {
            var cells = new List<string>();
            for (int index = 0; index < file.RowGroupCount; index++)
            {
                using ParquetRowGroupReader group = file.OpenRowGroupReader(index);
                cells.AddRange(await ParquetColumn.ReadTexts(group, fields[column]));
            }

            if (ColumnValues.MayBeGroups(cells, labels))
            {
                headings.Add(fields[column].Name);
            }
        }

        return headings;
    }

    private async Task<FeatureRow[]> ReadRowsAsync(ParquetRowGroupReader group)
    {
        string[] names = await ParquetColumn.ReadTexts(group, FieldOf(nameColumn));
        string[] labels = await ParquetColumn.ReadTexts(group, FieldOf(roles.Label));
        string[] groups = await ParquetColumn.ReadTexts(group, FieldOf(roles.Group));
        double[] starts = await ParquetColumn.ReadNumbers(group, FieldOf(roles.Start));
        double[] ends = await ParquetColumn.ReadNumbers(group, FieldOf(roles.End));
        var features = new List<double[]>();
        foreach (int column in featureColumns)
        {
            features.Add(await ParquetColumn.ReadNumbers(group, fields[column]));
        }

        var rows = new FeatureRow[names.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            double[] values = [.. features.Select(column => column[row])];
            var window = new Interval(starts[row], ends[row]);
            rows[row] = new FeatureRow(names[row], labels[row], values)
            {
                Group = groups[row],
                Window = double.IsNaN(window.DurationSeconds) ? null : window,
            };
        }

        return rows;
    }

    private DataField? FieldOf(int? column) => column is { } index ? fields[index] : null;
}
