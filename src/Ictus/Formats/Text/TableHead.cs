using System.Text;

namespace Ictus.Formats;

/// <summary>What the lines above the numbers say.</summary>
/// <param name="Names">A heading for each column, or null if there is no row of names.</param>
/// <param name="Rates">The rates that they state or mention.</param>
internal sealed record TableHead(ColumnName[]? Names, NotedRates Rates)
{
    /// <summary>The likeliest of the rates that they state.</summary>
    public double? RateHz => Rates.Stated.Count > 0 ? Rates.Stated[0] : null;

    public static TableHead Read(Table table, TableBody body, List<Diagnostic> warnings)
    {
        List<RowReader> lines = [.. body.Above.Select(table.RowAt).Where(row => RateNote.Find(row.Raw) is null)];
        List<RowReader> notes = lines.FindAll(GivesFrequency);
        lines.RemoveAll(notes.Contains);
        ColumnName[]? names = PropertyLines.TakeNames(body, lines) ?? TakeNames(table, body, lines);
        void Warn(string code, int line, MessageText text) => warnings.Add(table.AtLine(code, line, text));
        void WarnOfGuess(MessageText text) =>
            warnings.Add(table.AtLine(DiagnosticCodes.HeadingsAssumed, body.Above[^1].Line, text).AsGuess());
        static bool IsNumber(ColumnName name) => NumberText.TryParse(name.Label, out _);

        if (body.HasNumberedHeadings && names is not null && Array.TrueForAll(names, IsNumber))
        {
            WarnOfGuess("it counts the columns, so it is taken for their headings and not for samples.");
            names = null;
        }
        else if (body.HasNumberedHeadings && names is not null)
        {
            names = [.. names.Select(name => IsNumber(name) ? ColumnName.None : name)];
        }

        if (names is [{ Label: var only }] && ResemblesASample(only))
        {
            WarnOfGuess($"{Table.Quote(only)} is not a number, and is taken for the name of the channel.");
        }

        List<RowReader> titles = lines.FindAll(row => !row.HasCommentMark);
        if (titles.Count > 0)
        {
            string title = Table.Quote(Encoding.UTF8.GetString(titles[0].Raw).Trim());
            string more = titles.Count > 1 ? Invariant($" and {titles.Count - 1} more above the numbers") : "";
            Warn(DiagnosticCodes.LinesSkipped, titles[0].Line, $"passed over the title {title}{more}.");
        }

        return new TableHead(names, NotedRates.In(body.Above.Select(table.RowAt), others: notes.Concat(lines)));
    }

    // Above a lone column, such a line would pass for its heading.
    private static bool GivesFrequency(RowReader row) =>
        row.Filled == 1
        && (row.Raw.ContainsAny(":="u8) || row.Raw.IndexOf("\uff1a"u8) >= 0)
        && RateNote.Frequencies(row.Raw).Count > 0;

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

        // A lone # is the heading of row numbers. Failing that, a comment may hold the headings.
        bool MayBeHeadings(RowReader row) =>
            !row.HasCommentMark || (row[0] is [(byte)'#'] && table.Separator != RowReader.Spaces);
        string[]? TakeLast() => Take(lines.FindLastIndex(MayBeHeadings)) ?? Take(lines.Count - 1);

        if (TakeLast() is not { } last)
        {
            return null;
        }

        string[]? aboveUnits = Array.TrueForAll(last, ColumnName.IsUnit) ? TakeLast() ?? NamesFromUnits(last) : null;
        return aboveUnits is null
            ? [.. last.Select(ColumnName.Parse)]
            : [.. aboveUnits.Zip(last, (name, unit) => ColumnName.Parse(name).WithUnit(unit))];
    }

    // Without a row of names above it, "s" or "V" is as likely a name as a unit; "uV" is not.
    private static string[]? NamesFromUnits(string[] units)
    {
        if (!Array.Exists(units, cell => cell.Length > 1 && cell.Trim(')', ']').EndsWith('V')))
        {
            return null;
        }

        return [.. units.Select(unit => ColumnName.None.WithUnit(unit).SecondsPerUnit is null ? "" : "time")];
    }

    // One cell for each column, or null if the row is a title.
    private static string[]? Headings(Table table, TableBody body, RowReader row)
    {
        if (CellsOf(table, body, row) is not { } cells)
        {
            return null;
        }

        int used = Array.FindLastIndex(body.Kinds, kind => kind != CellKind.Empty) + 1;
        bool coversColumns = cells.Count >= used && cells.Count <= body.Width;
        bool isMostlyNamed = row.Count == body.Width && cells.Count(cell => cell.Length > 0) * 2 > used;
        if (coversColumns || isMostlyNamed)
        {
            return [.. cells, .. Enumerable.Repeat("", body.Width - cells.Count)];
        }

        // R, and pandas when it prints, leave out the heading of the row names.
        RowReader first = table.RowAt(body.Start);
        bool hasRowNames = first.Raw is [(byte)'"', ..] || first[0] is [(byte)'0' or (byte)'1'];
        if (cells.Count == used - 1 && cells.Count > 0 && hasRowNames)
        {
            return ["", .. cells, .. Enumerable.Repeat("", body.Width - used)];
        }

        bool isTitle =
            cells.Count < 2
            || row.HasCommentMark
            || table.Separator == RowReader.Spaces
            || row.Raw.ContainsAny(":="u8)
            || (row.Raw.IndexOf(", "u8) >= 0 && cells.Count < used - 1)
            || row.Count == body.Width
            || cells.Exists(cell => NumberText.TryParse(cell, out _));
        if (isTitle)
        {
            return null;
        }

        if (table.Separator == ',' && used == 2 * cells.Count)
        {
            throw CommaRole.UsedBothWays(table, body.Start.Line);
        }

        throw table.Error(
            DiagnosticCodes.AmbiguousLayout,
            row.Line,
            $"there are {cells.Count} headings for {used} columns. "
                + $"Give each column one, or put # before the line if it is a title."
        );
    }

    // The cells of a row without its comment mark; null for a comment that cannot be headings.
    private static List<string>? CellsOf(Table table, TableBody body, RowReader row)
    {
        List<string> cells = [.. row.Texts(row.Filled)];
        bool splitsAtSpaces = table.Separator == RowReader.Spaces;

        // NumPy writes its header as a comment.
        if (row.HasCommentMark && (cells[0] != "#" || splitsAtSpaces))
        {
            cells[0] = cells[0].TrimStart('#', '%', '/', ' ');
            cells = cells[0].Length == 0 ? cells[1..] : cells;
            if (cells.Count == 0 || row.Raw.ContainsAny(":=`"u8))
            {
                return null;
            }

            if (body.Width == 1 && ColumnName.Parse(cells[0]).Label.Contains(' ', StringComparison.Ordinal))
            {
                return null;
            }
        }

        return splitsAtSpaces && cells.Count > body.Width ? JoinWords(cells) : cells;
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
