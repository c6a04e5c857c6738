namespace Ictus.Formats;

/// <summary>Parses the numbers of annotation files, which may have a decimal point or a decimal comma.</summary>
internal static class EventNumbers
{
    private const double MaxMagnitude = 1e12;

    /// <summary>Null if the text is not a number, or is too large to be a time.</summary>
    public static double? Parse(string text) =>
        NumberText.TryParse(text, out double value) && Math.Abs(value) < MaxMagnitude ? value : null;

    /// <summary>Whether a number's only comma could also group thousands, as in <c>1,234</c>.</summary>
    public static bool HasAmbiguousComma(string text)
    {
        if (!text.Contains(',', StringComparison.Ordinal) || text.Split(',') is not [string before, string after])
        {
            return false;
        }

        return before.Length is >= 1 and <= 3
            && before[0] != '0'
            && after.Length == 3
            && (before + after).All(char.IsAsciiDigit);
    }

    /// <summary>Whether a number has a comma that can only be its decimal mark, as in <c>12,5</c>.</summary>
    public static bool HasDecimalComma(string text) =>
        text.LastIndexOf(',') > text.LastIndexOf('.') && !HasAmbiguousComma(text);
}
