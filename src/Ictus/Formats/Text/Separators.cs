namespace Ictus.Formats;

/// <summary>Finds what separates the cells of a text file.</summary>
internal static class Separators
{
    // Titles come first, so the last of the opening rows decide.
    private const int RowsThatVote = 30;

    /// <summary>The same text, split at its separator.</summary>
    public static Table Split(Table lines, ReadOptions options)
    {
        Vote commas = Poll(lines, (byte)','),
            spaces = Poll(lines, RowReader.Spaces);

        // These three stand inside numbers in no locale, so they beat a comma unless they only occur in some remarks.
        foreach (byte separator in "\t;|"u8)
        {
            if (
                Poll(lines, separator) is { HasMajority: true } vote
                && (vote.HasNumbers || vote.RowsAlike >= commas.RowsAlike)
            )
            {
                // Columns that were lined up by hand mix tabs and spaces.
                return separator == '\t' && spaces.HasOnlyNumbers && spaces.RowsAlike > vote.RowsAlike
                    ? spaces.Table
                    : vote.Table;
            }
        }

        return spaces.HasMajority && (spaces.HasOnlyNumbers || !commas.HasMajority) ? spaces.Table
            : commas.HasMajority && !CommaRole.IsInsideNumbers(commas.Table, options) ? commas.Table
            : lines;
    }

    private static Vote Poll(Table lines, byte separator)
    {
        Table table = lines.WithSeparator(separator);
        var ballots = new List<Ballot>();
        foreach (RowReader row in table.OpeningRows())
        {
            if (!row.HasCommentMark && row.Filled > 0)
            {
                ballots.Add(Cast(row, separator));
            }
        }

        List<Ballot> voters = ballots[Math.Max(0, ballots.Count - RowsThatVote)..];

        // In a short file the lines above the numbers could outvote them.
        voters = voters.FindIndex(ballot => ballot.HasOnlyNumbers) is > 0 and int top ? voters[top..] : voters;
        List<Ballot> split = voters.FindAll(ballot => ballot.Cells > 1);
        return new Vote(
            table,
            HasMajority: split.Count > 0 && 2 * split.Count >= voters.Count,
            RowsAlike: split.Count == 0 ? 0 : split.Max(one => split.FindAll(other => other.Cells == one.Cells).Count),
            HasNumbers: split.Exists(ballot => ballot.HasNumbers),
            HasOnlyNumbers: 2 * split.FindAll(ballot => ballot.HasOnlyNumbers).Count >= voters.Count
        );
    }

    private static Ballot Cast(RowReader row, byte separator)
    {
        int inspected = Math.Min(row.Filled, 8),
            numbers = 0;
        bool isPadding = false;
        for (int i = 0; i < inspected; i++)
        {
            numbers += NumberText.IsNumber(row[i]) ? 1 : 0;

            // In "1,<tab>2" and "1 ,2" the blank only pads the true separator.
            isPadding |=
                separator is (byte)'\t' or RowReader.Spaces && row.Filled > 1 && row[i] is [.., (byte)',' or (byte)';'];
            isPadding |= separator == RowReader.Spaces && i > 0 && row[i] is [(byte)',', ..];
        }

        bool splits = !isPadding && (row.Filled > 1 || numbers == 1);
        return new Ballot(splits ? row.Count : 1, numbers > 0, numbers == inspected && !isPadding);
    }

    private sealed record Ballot(int Cells, bool HasNumbers, bool HasOnlyNumbers);

    private sealed record Vote(Table Table, bool HasMajority, int RowsAlike, bool HasNumbers, bool HasOnlyNumbers);
}
