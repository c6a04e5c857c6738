using System.Text;

namespace Ictus.Formats;

/// <summary>Tells whether lines such as <c>12,5</c> hold one number or two.</summary>
internal static class CommaRole
{
    // A tenth of all fractions begin with a zero, so this many without one are not fractions.
    private const int RowsToExpectAZero = 100;
    private const int MaxQuotedBytes = 200;

    /// <summary>Whether the commas at which <paramref name="table"/> is split belong to its numbers.</summary>
    /// <exception cref="InputException">
    /// Nothing in the file tells, or commas both separate and mark decimals.
    /// </exception>
    public static bool IsInsideNumbers(Table table, ReadOptions options)
    {
        var pairs = new List<Pair>();
        int headingCount = 0;
        int rowsWithoutComma = 0;
        foreach (RowReader row in table.OpeningRows())
        {
            if (!NumberText.IsNumber(row[0]))
            {
                bool isHeadings = pairs.Count + rowsWithoutComma == 0 && !row.HasCommentMark && row.Filled > 0;
                headingCount = isHeadings ? row.Count : headingCount;
            }
            else if (row.Count == 1)
            {
                rowsWithoutComma++;
            }
            else if (CouldHaveDecimalCommas(row))
            {
                string raw = Encoding.UTF8.GetString(row.Raw[..Math.Min(row.Raw.Length, MaxQuotedBytes)]);
                pairs.Add(new Pair(row.Line, row.Text(0), row.Text(1), row.Filled, raw));
            }
            else
            {
                return false;
            }
        }

        if (pairs.Count == 0 || pairs.Exists(pair => HasLeadingZero(pair.Whole.TrimStart('-'))))
        {
            return false;
        }

        // Neither "05" nor "-0" is written as a number of its own.
        Pair? proof = pairs.Find(pair => HasLeadingZero(pair.Fraction) || pair.Whole == "-0");
        if (pairs.Exists(pair => pair.Cells > 2))
        {
            if (proof is not null && options.DecimalComma != false && headingCount != proof.Cells)
            {
                throw UsedBothWays(table, proof.Line);
            }

            return false;
        }

        if (pairs.Exists(pair => pair.Fraction.Contains('.', StringComparison.Ordinal)))
        {
            return proof is not null;
        }

        if (options.DecimalComma is { } stated)
        {
            return stated || headingCount == 1;
        }

        return proof is not null || (headingCount != 2 && AreDecimals(table, pairs, rowsWithoutComma, headingCount));
    }

    public static InputException UsedBothWays(Table table, int line) =>
        table.Error(
            DiagnosticCodes.AmbiguousLayout,
            line,
            $"commas seem both to separate the numbers and to mark their decimals. "
                + $"Save the file with semicolons or tabs between the numbers."
        );

    private static bool AreDecimals(Table table, List<Pair> pairs, int rowsWithoutComma, int headingCount)
    {
        bool hasSigns = pairs.Exists(pair => !char.IsAsciiDigit(pair.Whole[0]));
        int distinctFractions = pairs.DistinctBy(pair => pair.Fraction).Count();
        bool lacksLeadingZeros =
            !hasSigns
            && rowsWithoutComma == 0
            && pairs.Count(pair => pair.Fraction.Length > 1) >= RowsToExpectAZero
            && distinctFractions > 20;
        if (BeginWithRowNumbers(pairs) || lacksLeadingZeros)
        {
            return false;
        }

        bool hasWholeNumbers = rowsWithoutComma >= 2 && rowsWithoutComma * 30 >= pairs.Count;
        bool hasTenths = pairs.TrueForAll(pair => pair.Fraction.Length == 1) && distinctFractions >= 8;
        bool hasExponents = pairs.Exists(pair => pair.Fraction.AsSpan().ContainsAny('e', 'E'));
        if (headingCount == 1 || hasWholeNumbers || hasTenths || hasExponents)
        {
            return true;
        }

        throw table.Error(
            DiagnosticCodes.AmbiguousLayout,
            pairs[0].Line,
            $"{Table.Quote(pairs[0].Raw.Trim())} could be one number or two. "
                + $"Give {ReadMentions.DecimalComma} for one, or {ReadMentions.DecimalPoint} for two."
        );
    }

    private static bool BeginWithRowNumbers(List<Pair> pairs)
    {
        int first = pairs[0].Whole == "1" ? 1 : 0;
        return pairs.Count > 3 && pairs.Index().All(entry => entry.Item.Whole == Invariant($"{first + entry.Index}"));
    }

    // Whether every second cell could be the decimals of the one before it.
    private static bool CouldHaveDecimalCommas(RowReader row)
    {
        bool showsSeparators =
            row[0].Contains((byte)'.') || row.Raw.Contains((byte)'"') || row.Raw.IndexOf(", "u8) >= 0;
        if (showsSeparators || row.Filled % 2 != 0)
        {
            return false;
        }

        for (int i = 1; i < row.Filled; i += 2)
        {
            if (row[i] is not [>= (byte)'0' and <= (byte)'9', ..] || !NumberText.IsNumber(row[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool HasLeadingZero(string digits) => digits is ['0', >= '0' and <= '9', ..];

    // The first two cells of a row, read as the parts of one number.
    private sealed record Pair(int Line, string Whole, string Fraction, int Cells, string Raw);
}
