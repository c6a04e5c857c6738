using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The columns in which a feature table is written, whatever its format.</summary>
internal sealed class FeatureLayout(IReadOnlyList<string> features, bool hasGroups, bool hasWindows)
{
    public IReadOnlyList<string> TextColumns { get; } = hasGroups ? ["file", "label", "group"] : ["file", "label"];

    public IReadOnlyList<string> NumberColumns { get; } = hasWindows ? ["start", "end", .. features] : features;

    public static FeatureLayout Of(FeatureTable table) =>
        new(table.Columns, table.Rows.Any(row => row.Group is not null), table.Rows.Any(row => row.Window is not null));

    public static FeatureLayout Of(LazyFeatureTable stream) => new(stream.Columns, stream.HasGroups, stream.HasWindows);

    /// <summary>The cell of a row in one of <see cref="TextColumns"/>.</summary>
    public static string TextOf(FeatureRow row, int column) =>
        column switch
        {
            0 => row.Name,
            1 => row.Label,
            _ => row.Group ?? "",
        };

    /// <summary>The cell of a row in one of <see cref="NumberColumns"/>.</summary>
    public double NumberOf(FeatureRow row, int column)
    {
        if (!hasWindows)
        {
            return row.Values.Span[column];
        }

        return column switch
        {
            0 => row.Window?.StartSeconds ?? double.NaN,
            1 => row.Window?.EndSeconds ?? double.NaN,
            _ => row.Values.Span[column - 2],
        };
    }

    /// <summary>Writes TSV if the name ends in <c>.tsv</c>, and otherwise CSV.</summary>
    public void WriteText(string path, IEnumerable<FeatureRow> rows) => CsvWriter.Write(path, csv =>
        {
            csv.Row([.. TextColumns, .. NumberColumns]);
            foreach (FeatureRow row in rows)
            {
                WriteRow(csv, row);
            }
        });

    private void WriteRow(CsvWriter csv, FeatureRow row)
    {
        for (int column = 0; column < TextColumns.Count; column++)
        {
            csv.Text(TextOf(row, column));
        }

        for (int column = 0; column < NumberColumns.Count; column++)
        {
            csv.Number(NumberOf(row, column));
        }

        csv.EndRow();
    }
}
