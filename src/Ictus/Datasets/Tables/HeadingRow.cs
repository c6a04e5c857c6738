using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>The headings of a <see cref="LabelledTable"/>, which may stand below a title or comments.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Body">Where the rows below them begin.</param>
/// <param name="HasBareSegments">Whether their numbering alone shows that each row is a segment.</param>
internal sealed record HeadingRow(string[] Headings, RowStart Body, bool HasBareSegments)
{
    private const int MaxRowsSearched = 40;

    /// <summary>The first row that names a label, a file or <paramref name="feature"/>, or numbers samples.</summary>
    public static HeadingRow? Find(Table table, TableKindDetector detector, string? feature)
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
            if (hasBareSegments || NamesKnownColumn(headings, feature))
            {
                // R leaves out the heading of its row names.
                bool hasRowNames = next.Filled == row.Count + 1 && IsQuoted(next) && IsQuoted(row);
                return new HeadingRow(hasRowNames ? ["", .. headings] : headings, row.Following, hasBareSegments);
            }
        }

        return null;
    }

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
