using Ictus.Formats;
using Ictus.Signals;
using Parquet;
using Parquet.Schema;

namespace Ictus.Parquet;

/// <summary>Writes feature rows as Parquet, one row group at a time.</summary>
internal static class ParquetTableWriter
{
    // About 32 MB of doubles are held at once, however long the table.
    private const int ValuesPerRowGroup = 4_000_000;
    private const int MaxRowsPerGroup = 65_536;

    public static async Task WriteAsync(Stream stream, FeatureLayout layout, IEnumerable<FeatureRow> rows)
    {
        DataField[] textFields = [.. layout.TextColumns.Select(name => new DataField<string>(name))];
        DataField[] numberFields = [.. layout.NumberColumns.Select(name => new DataField<double?>(name))];
        var schema = new ParquetSchema([.. textFields, .. numberFields]);
        int rowsPerGroup = Math.Clamp(ValuesPerRowGroup / (numberFields.Length + 1), 1, MaxRowsPerGroup);

        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream);
        foreach (FeatureRow[] chunk in rows.Chunk(rowsPerGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((int column, DataField field) in textFields.Index())
            {
                string[] texts = Array.ConvertAll(chunk, row => FeatureLayout.TextOf(row, column));
                await group.WriteAsync(field, texts);
            }

            foreach ((int column, DataField field) in numberFields.Index())
            {
                double?[] numbers = Array.ConvertAll(chunk, row => NullIfUndefined(layout.NumberOf(row, column)));
                await group.WriteAsync<double>(field, numbers.AsMemory());
            }
        }
    }

    // DuckDB, Polars and Spark skip nulls in a mean, but not NaN.
    private static double? NullIfUndefined(double value) => double.IsNaN(value) ? null : value;
}
