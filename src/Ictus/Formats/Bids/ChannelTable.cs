using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>One row of a <c>channels.tsv</c>. What the row does not state is empty.</summary>
internal sealed record ChannelRow(string Name, string Type, string Unit, string Status)
{
    // What BIDS 1.10 allows beside EEG in recordings of EEG, iEEG and MEG.
    private static readonly string[] OtherTypes =
    [
        .. "ADC AUDIO DAC ECG EMG EOG EYEGAZE FITERR GSR HEOG HLU MISC OTHER PD PPG PUPIL".Split(' '),
        .. "REF RESP SYSCLOCK TEMP TRIG VEOG".Split(' '),
    ];

    /// <summary>Whether it has a type that BIDS does not know, which is then taken not to be EEG.</summary>
    public bool HasUnknownType =>
        Kind == ChannelKind.Other
        && !OtherTypes.Contains(Type, StringComparer.OrdinalIgnoreCase)
        && !Type.StartsWith("MEG", StringComparison.OrdinalIgnoreCase);

    public ChannelKind? Kind
    {
        get
        {
            if (Type.Length == 0)
            {
                return null;
            }

            bool isEeg = IsIntracranial || Type.Contains("EEG", StringComparison.OrdinalIgnoreCase);
            return isEeg ? ChannelKind.Eeg : ChannelKind.Other;
        }
    }

    public bool IsIntracranial => Type.ToUpperInvariant() is "SEEG" or "ECOG" or "DBS" or "IEEG";

    public bool IsBad => Status.Equals("bad", StringComparison.OrdinalIgnoreCase);

    public bool IsGood => Status.Equals("good", StringComparison.OrdinalIgnoreCase);
}

/// <summary>Reads a BIDS <c>channels.tsv</c>, also as a spreadsheet or an editor has saved it.</summary>
internal static class ChannelTable
{
    private const int MaxRowsAboveHeadings = 20;

    /// <exception cref="InputException">It has no row of headings, or too many rows.</exception>
    public static IReadOnlyList<ChannelRow> Read(string path, byte[] bytes, ReadOptions options)
    {
        byte[] text = TextDecoding.ToUtf8(bytes, options.TextEncoding).Span.TrimEnd("\0\u001a"u8).ToArray();
        foreach (byte separator in "\t;,| "u8)
        {
            var row = new RowReader(text, separator, new RowStart(0, 1));
            for (int above = 0; above < MaxRowsAboveHeadings && row.Next(); above++)
            {
                string[] headings = [.. row.Texts(row.Filled).Select(Plain)];
                if (headings.Contains("name") && headings.Intersect(["type", "unit", "units", "status"]).Any())
                {
                    return ReadRows(path, row, headings);
                }
            }
        }

        throw new InputException(
            DiagnosticCodes.Damaged,
            path,
            $"{path} needs a first row with the headings name, type and units, and tabs between them."
        );
    }

    // An input method for Chinese or Japanese types the full-width forms of ASCII.
    private static string Cleaned(string cell)
    {
        IEnumerable<char> visible = cell.Where(c => !char.IsControl(c) && c is not ('\ufeff' or '\u200b'));
        return string.Concat(visible.Select(c => c is >= '\uff01' and <= '\uff5e' ? (char)(c - 0xFEE0) : c)).Trim();
    }

    private static string Plain(string heading) =>
        string.Concat(Cleaned(heading).Where(char.IsLetter)).ToLowerInvariant();

    private static List<ChannelRow> ReadRows(string path, RowReader row, string[] headings)
    {
        string Cell(params string[] names)
        {
            int column = Array.FindIndex(headings, names.Contains);
            string text = column < 0 ? "" : Cleaned(row.Text(column));
            return text.ToUpperInvariant() is "N/A" or "#N/A" or "NA" or "NAN" or "NULL" or "-" ? "" : text;
        }

        var rows = new List<ChannelRow>();
        while (row.Next())
        {
            bool repeatsHeadings = Plain(Cell("name")) == "name";
            if (!row.IsComment(headings.Length) && Cell("name").Length > 0 && !repeatsHeadings)
            {
                rows.Add(new ChannelRow(Cell("name"), Cell("type"), Cell("units", "unit"), Cell("status")));
            }

            if (rows.Count > 2 * Limits.Channels)
            {
                throw new InputException(
                    DiagnosticCodes.PastLimit,
                    path,
                    $"{path} has far more rows than the limit of {Limits.Channels} channels."
                );
            }
        }

        return rows;
    }
}
