using System.Text;

namespace Ictus.Formats;

/// <summary>Tells whether lines such as <c>12,5</c> hold one number or two.</summary>
internal static class CommaRole
{
    // A tenth of all fractions begin with a zero, so this many without one are not fractions.
    private const int RowsToMissAZero = 100;

    /// <summary>Whether the commas at which <paramref name="table"/> is split belong to its numbers.</summary>
    /// <exception cref="InputException">Nothing in the file tells, or commas do both jobs.</exception>
    public static bool IsInsideNumbers(Table table, ReadOptions options)
    {
        var pairs = new List<Pair>();
        int headerCells = 0,
            singles = 0;
        foreach (RowReader row in table.OpeningRows())
        {
            if (!NumberText.IsNumber(row[0]))
            {
                headerCells =
                    pairs.Count + singles == 0 && !row.HasCommentMark && row.Filled > 0 ? row.Count : headerCells;
            }
            else if (row.Count == 1)
            {
                singles++;
            }
            else if (
                row[0].Contains((byte)'.')
                || row.Raw.Contains((byte)'"')
                || row.Raw.IndexOf(", "u8) >= 0
                || !AreFractions(row)
            )
            {
                return false;
            }
            else
            {
                pairs.Add(
                    new Pair(
                        row.Line,
                        row.Text(0),
                        row.Text(1),
                        row.Filled,
                        Encoding.UTF8.GetString(row.Raw[..Math.Min(row.Raw.Length, 200)])
                    )
                );
            }
        }

        if (pairs.Count == 0 || pairs.Exists(pair => HasLeadingZero(pair.Whole.TrimStart('-'))))
        {
            return false;
        }

        Pair? proof = pairs.Find(pair => HasLeadingZero(pair.Fraction) || pair.Whole == "-0");
        if (pairs.Exists(pair => pair.Cells > 2))
        {
            return proof is null || options.DecimalComma == false || headerCells == proof.Cells
                ? false
                : throw BothJobs(table, proof.Line);
        }

        return pairs.Exists(pair => pair.Fraction.Contains('.', StringComparison.Ordinal)) ? proof is not null
            : options.DecimalComma is { } stated ? stated || headerCells == 1
            : proof is not null || (headerCells != 2 && AreDecimals(table, pairs, singles, headerCells));
    }

    public static InputException BothJobs(Table table, int line) =>
        table.Error(
            line,
            "commas seem both to separate the numbers and to mark their decimals. Save the file with semicolons or tabs between the numbers."
        );

    private static bool AreDecimals(Table table, List<Pair> pairs, int singles, int headerCells)
    {
        bool counts =
            pairs.Count > 3
            && pairs
                .Index()
                .All(entry => entry.Item.Whole == Invariant($"{entry.Index + (pairs[0].Whole == "1" ? 1 : 0)}"));
        bool hasSigns = pairs.Exists(pair => !char.IsAsciiDigit(pair.Whole[0]));
        if (
            counts
            || (
                !hasSigns
                && singles == 0
                && pairs.Count(pair => pair.Fraction.Length > 1) >= RowsToMissAZero
                && pairs.DistinctBy(pair => pair.Fraction).Count() > 20
            )
        )
        {
            return false;
        }

        bool hasWholeNumbers = singles >= 2 && singles * 30 >= pairs.Count;
        bool hasTenths =
            pairs.TrueForAll(pair => pair.Fraction.Length == 1) && pairs.DistinctBy(pair => pair.Fraction).Count() >= 8;
        bool hasExponents = pairs.Exists(pair => pair.Fraction.AsSpan().ContainsAny('e', 'E'));
        if (headerCells == 1 || hasWholeNumbers || hasTenths || hasExponents)
        {
            return true;
        }

        throw table.Error(
            pairs[0].Line,
            $"{Table.Quote(pairs[0].Raw.Trim())} could be one number or two. Give --decimal comma for one, or --decimal point for two."
        );
    }

    // Every second cell could be the decimals of the one before it.
    private static bool AreFractions(RowReader row)
    {
        bool are = row.Filled % 2 == 0;
        for (int i = 1; are && i < row.Filled; i += 2)
        {
            are = row[i] is [>= (byte)'0' and <= (byte)'9', ..] && NumberText.IsNumber(row[i]);
        }

        return are;
    }

    private static bool HasLeadingZero(string digits) => digits is ['0', >= '0' and <= '9', ..];

    private sealed record Pair(int Line, string Whole, string Fraction, int Cells, string Raw);
}
