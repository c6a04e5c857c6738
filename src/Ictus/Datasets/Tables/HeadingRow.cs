using System.Globalization;
using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>The headings of a <see cref="LabelledTable"/>, which may stand below a title or comments.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Body">Where the rows below them begin.</param>
/// <param name="HasBareSegments">Whether their numbering alone shows that each row is a segment.</param>
internal sealed record HeadingRow(string[] Headings, RowStart Body, bool HasBareSegments)
{
    private const int MaxRowsSearched = 40;

    /// <summary>
    /// The first row that names a label, a file or <paramref name="feature"/>, numbers samples, or stands above the
    /// names of files. If the user says what the rows are, the table needs no such heading, or none at all.
    /// </summary>
    public static HeadingRow? Find(Table table, TableKindDetector detector, string? feature, ReadOptions options)
    {
        bool IsNamedByUser(string heading) =>
            !NumberText.TryParse(heading, out _)
            && (ColumnRoles.IsNamed(heading, options.LabelColumn) || ColumnRoles.IsNamed(heading, options.GroupColumn));
        bool IsKnown(string[] headings, RowReader next) =>
            NamesKnownColumn(headings, feature) || headings.Any(IsNamedByUser) || StandsAboveFiles(headings, next);

        bool isStated =
            options.TableKind is not null || int.TryParse(options.LabelColumn, CultureInfo.InvariantCulture, out _);
        return First(table, detector, feature, IsKnown) ?? (isStated ? OfAnyTable(table, detector) : null);
    }

    private static HeadingRow? First(
        Table table,
        TableKindDetector detector,
        string? feature,
        Func<string[], RowReader, bool> areHeadings
    )
    {
        foreach ((int index, RowReader row) in table.OpeningRows().Take(MaxRowsSearched).Index())
        {
            // Only the first row can be headings that are all numbers.
            bool isNumbers = index > 0 && !row.Raw.ContainsAnyInRange((byte)'A', (byte)'z');
            bool isTitle = row.Filled < 2 && row.Text(0) != feature;
            if (isNumbers || isTitle)
            {
                continue;
            }

            string[] headings = WithoutCommentMark(row, table);
            RowReader next = table.Rows(row.Following);
            if (next.Next() && !FitsBelow(next, row, headings.Length))
            {
                continue;
            }

            bool hasBareSegments = detector.HasBareSegments(table, headings, row.Following);
            if (hasBareSegments || areHeadings(headings, next))
            {
                // R leaves out the heading of its row names.
                bool hasRowNames = next.Filled == row.Count + 1 && IsQuoted(next) && IsQuoted(row);
                return new HeadingRow(hasRowNames ? ["", .. headings] : headings, row.Following, hasBareSegments);
            }
        }

        return null;
    }

    // Without headings, the columns are numbered from 1.
    private static HeadingRow? OfAnyTable(Table table, TableKindDetector detector)
    {
        static bool AreWords(string[] cells) =>
            !cells.Any(NamesRecording)
            && 2 * cells.Count(cell => NumberText.TryParse(cell, out _)) < cells.Length
            && cells.All(cell => !NumberText.TryParse(cell, out double number) || double.IsInteger(number));
        if (table.OpeningRows().FirstOrDefault(row => !row.HasCommentMark && row.Filled > 1) is not { } top)
        {
            return null;
        }

        string[] cells = top.Texts(top.Filled);
        if (AreWords(cells) || CountsColumns(cells))
        {
            return First(table, detector, feature: null, (_, _) => true);
        }

        return new HeadingRow([.. cells.Select((_, i) => Invariant($"{i + 1}"))], top.Start, HasBareSegments: false);
    }

    // As pandas and spreadsheets number them, with a heading or two beside the numbers.
    private static bool CountsColumns(string[] cells)
    {
        string[] numbers = Array.FindAll(cells, cell => NumberText.TryParse(cell, out _));
        int first = numbers is ["0", ..] ? 0 : 1;
        return numbers.Length > 2 && numbers.Index().All(number => number.Item == Invariant($"{first + number.Index}"));
    }

    private static bool StandsAboveFiles(string[] headings, RowReader next) =>
        !headings.Any(NamesRecording)
        && headings.All(heading => !NumberText.TryParse(heading, out _) && heading is not [.., ':' or '='])
        && next.Filled == headings.Length
        && next.Text(0) is not [.., ':' or '=']
        && next.Texts(next.Filled).Any(NamesRecording);

    private static bool NamesRecording(string cell) => RecordingFiles.HasDataExtension(cell);

    private static bool IsQuoted(RowReader row) => row.Raw is [(byte)'"', ..];

    // NumPy writes its header as a comment. A "#" alone in a cell is the heading of row numbers.
    private static string[] WithoutCommentMark(RowReader row, Table table)
    {
        string[] headings = row.Texts(row.Count);
        bool isComment =
            row.HasCommentMark && !IsQuoted(row) && (headings[0].Length > 1 || table.Separator == RowReader.Spaces);
        if (!isComment)
        {
            return headings;
        }

        string first = headings[0].TrimStart('#', '%', ' ');
        return first.Length > 0 ? [first, .. headings[1..]] : headings[1..];
    }

    private static bool FitsBelow(RowReader next, RowReader row, int headingCount)
    {
        bool hasSimilarWidth = next.Count > row.Count / 2 && next.Filled <= row.Count + 1;
        return row.HasCommentMark
            ? hasSimilarWidth && next.Count == headingCount && !next.HasCommentMark
            : hasSimilarWidth;
    }

    private static bool NamesKnownColumn(string[] headings, string? feature) =>
        headings.Any(ColumnRoles.NamesLabelOrFile)
        || headings[0].ToUpperInvariant() is "ID" or "SEGMENT" or "NAME"
        || SampleHeadings.IsBonnCut(headings)
        || headings.Contains(feature);
}
