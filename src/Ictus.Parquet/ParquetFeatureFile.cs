using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Parquet;

/// <summary>Reads and writes tables of features as Parquet, by the rules of <see cref="FeatureFile"/>.</summary>
public static class ParquetFeatureFile
{
    /// <summary>Reads a table with a <c>label</c> column, from Ictus or another program. A null is NaN.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Where warnings go.</param>
    /// <exception cref="InputException">The file is damaged, or has no labels or no features.</exception>
    public static FeatureTable Read(string path, ReadOptions? options = null) =>
        ReadTable(path, options ?? new ReadOptions(), needsLabels: true);

    /// <summary>Reads a table that may lack labels, for <see cref="Datasets.InputOptions.ParquetReader"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Where warnings go.</param>
    /// <param name="needsLabels">Whether a table without a label column is an error.</param>
    /// <exception cref="InputException">The file is damaged, or lacks features or the labels it needs.</exception>
    public static FeatureTable ReadTable(string path, ReadOptions options, bool needsLabels)
    {
        using var source = ByteSource.Open(path);
        try
        {
            // Parquet.Net has only asynchronous calls. On a pool thread they cannot deadlock the caller's context.
            return Task.Run(() => ParquetTableReader.ReadAsync(source, options, needsLabels)).GetAwaiter().GetResult();
        }
        catch (Exception exception) when (exception is not (InputException or OutOfMemoryException))
        {
            // Parquet.Net reports a damaged file with whichever exception its parsing runs into.
            throw new InputException(
                DiagnosticCodes.Damaged,
                path,
                $"{path} is not a Parquet file that can be read: {exception.Message}",
                exception
            );
        }
    }

    /// <summary>
    /// Writes the columns <c>file</c> and <c>label</c>, then <c>group</c>, <c>start</c> and <c>end</c> if rows have
    /// them, then the features as doubles. An undefined value is null.
    /// </summary>
    public static void Write(string path, FeatureTable table) => Write(path, FeatureLayout.Of(table), table.Rows);

    /// <inheritdoc cref="FeatureFile.WriteRows"/>
    public static void WriteRows(string path, LazyFeatureTable rows) =>
        Write(path, FeatureLayout.Of(rows), rows.ReadAlike());

    private static void Write(string path, FeatureLayout layout, IEnumerable<FeatureRow> rows) =>
        AtomicFile.Write(path, stream =>
            Task.Run(() => ParquetTableWriter.WriteAsync(stream, layout, rows)).GetAwaiter().GetResult()
        );
}
