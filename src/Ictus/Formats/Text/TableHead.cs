using System.Text;

namespace Ictus.Formats;

/// <summary>What the lines above the numbers say.</summary>
/// <param name="Names">A heading for each column, or null if there is no row of names.</param>
/// <param name="RateHz">The rate that one of them states.</param>
internal sealed record TableHead(ColumnName[]? Names, double? RateHz)
{
    public static TableHead Read(Table table, TableBody body, List<string> warnings)
    {
        double? rate = null;
        var lines = new List<RowReader>();
        foreach (RowReader row in body.Above.Select(table.RowAt))
        {
            double? stated = RateNote.Find(row.Raw);
            rate ??= stated;
            if (stated is null)
            {
                lines.Add(row);
            }
        }

        ColumnName[]? names = TakeNames(table, body, lines);
        if (body.HasNumberedHeadings && names is not null)
        {
            bool onlyNumbers = Array.TrueForAll(names, name => NumberText.TryParse(name.Label, out _));
            if (onlyNumbers)
            {
                warnings.Add(
                    $"{table.Place(body.Above[^1].Line)}: it counts the columns, so it is taken for their headings and not for samples."
                );
            }

            names = onlyNumbers
                ? null
                : [.. names.Select(name => NumberText.TryParse(name.Label, out _) ? ColumnName.None : name)];
        }

        if (names is [{ Label: var only }] && ResemblesASample(only))
        {
            warnings.Add(
                $"{table.Place(body.Above[^1].Line)}: {Table.Quote(only)} is not a number, and is taken for the name of the channel."
            );
        }

        if (lines.FindAll(row => !row.HasCommentMark) is [var title, ..] titles)
        {
            string more = titles.Count > 1 ? Invariant($" and {titles.Count - 1} more above the numbers") : "";
            warnings.Add(
                $"{table.Place(title.Line)}: passed over the title {Table.Quote(Encoding.UTF8.GetString(title.Raw).Trim())}{more}."
            );
        }

        return new TableHead(names, rate);
    }

    private static bool ResemblesASample(string heading) =>
        heading is [(>= '0' and <= '9') or '-', ..]
        || heading
            .Split(' ')
            .Any(word => word.Contains('.', StringComparison.Ordinal) && NumberText.TryParse(word, out _));

    // Takes the row of names, and a row of units under it, off the end of the lines.
    private static ColumnName[]? TakeNames(Table table, TableBody body, List<RowReader> lines)
    {
        string[]? Take(int index)
        {
            string[]? cells = index >= 0 ? Headings(table, body, lines[index]) : null;
            if (cells is not null)
            {
                lines.RemoveAt(index);
            }

            return cells;
        }

        string[]? TakeLast() =>
            Take(
                lines.FindLastIndex(row =>
                    !row.HasCommentMark || row[0] is [(byte)'#'] && table.Separator != RowReader.Spaces
                )
            ) ?? Take(lines.Count - 1);

        if (TakeLast() is not { } last)
        {
            return null;
        }

        // Alone, "s" or "V" is as likely a name; "uV" is not.
        string[]? upper = Array.TrueForAll(last, ColumnName.IsUnit) ? TakeLast() : null;
        if (
            upper is null
            && Array.TrueForAll(last, ColumnName.IsUnit)
            && Array.Exists(last, cell => cell.Length > 1 && cell.Trim(')', ']').EndsWith('V'))
        )
        {
            upper = [.. last.Select(unit => ColumnName.None.WithUnit(unit).SecondsPerUnit is null ? "" : "time")];
        }

        return upper is null
            ? [.. last.Select(ColumnName.Parse)]
            : [.. upper.Zip(last, (name, unit) => ColumnName.Parse(name).WithUnit(unit))];
    }

    // One cell for each column, or null if the row is a title.
    private static string[]? Headings(Table table, TableBody body, RowReader row)
    {
        List<string> cells = [.. row.Texts(row.Filled)];
        if (row.HasCommentMark && (cells[0] != "#" || table.Separator == RowReader.Spaces))
        {
            // NumPy writes its header as a comment.
            cells[0] = cells[0].TrimStart('#', '%', '/', ' ');
            cells = cells[0].Length == 0 ? cells[1..] : cells;
            if (
                row.Raw.ContainsAny(":=`"u8)
                || cells.Count == 0
                || (body.Width == 1 && ColumnName.Parse(cells[0]).Label.Contains(' ', StringComparison.Ordinal))
            )
            {
                return null;
            }
        }

        if (table.Separator == RowReader.Spaces && cells.Count > body.Width)
        {
            cells = JoinWords(cells);
        }

        int used = Array.FindLastIndex(body.Kinds, kind => kind != CellKind.Empty) + 1;
        if (
            cells.Count >= used && cells.Count <= body.Width
            || (row.Count == body.Width && cells.Count(cell => cell.Length > 0) * 2 > used)
        )
        {
            return [.. cells, .. Enumerable.Repeat("", body.Width - cells.Count)];
        }

        // R, and pandas when it prints, leave out the heading of the row names.
        if (
            cells.Count == used - 1
            && cells.Count > 0
            && table.RowAt(body.Start) is var first
            && (first.Raw is [(byte)'"', ..] || first[0] is [(byte)'0' or (byte)'1'])
        )
        {
            return ["", .. cells, .. Enumerable.Repeat("", body.Width - used)];
        }

        if (
            cells.Count < 2
            || row.HasCommentMark
            || table.Separator == RowReader.Spaces
            || row.Raw.ContainsAny(":="u8)
            || (row.Raw.IndexOf(", "u8) >= 0 && cells.Count < used - 1)
        )
        {
            return null;
        }

        return row.Count == body.Width || cells.Exists(cell => NumberText.TryParse(cell, out _)) ? null
            : table.Separator == ',' && used == 2 * cells.Count ? throw CommaRole.BothJobs(table, body.Start.Line)
            : throw table.Error(
                row.Line,
                Invariant(
                    $"there are {cells.Count} headings for {used} columns. Give each column one, or put # before the line if it is a title."
                )
            );
    }

    // Between spaces, "Time (s)" and "EEG Fp1" fall into two cells each.
    private static List<string> JoinWords(List<string> words)
    {
        var cells = new List<string>();
        foreach (string word in words)
        {
            if (
                cells.Count > 0
                && (word is ['(' or '[', ..] || cells[^1].ToUpperInvariant() is "EEG" or "CHANNEL" or "CH")
            )
            {
                cells[^1] += " " + word;
            }
            else
            {
                cells.Add(word);
            }
        }

        return cells;
    }
}
