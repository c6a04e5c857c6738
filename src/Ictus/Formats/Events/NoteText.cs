using System.Text;

namespace Ictus.Formats;

/// <summary>Splits free text into clauses and words, in lower case and without numbers.</summary>
internal static class NoteText
{
    // The distance in Unicode from an ASCII character to its full-width form.
    private const int FullWidthOffset = 0xFEE0;

    // Scripts from here on put no spaces around a Latin word.
    private const char FirstEastAsian = '\u2e80';

    private static readonly string[] ClauseSeparators = [",", ";", ":", ".", "(", ")", "!", "\n", " - ", "\u2013"];

    /// <summary>The text as any keyboard or system would have stored it, in its own case.</summary>
    public static string Normalise(string text) =>
        string.Concat(Accents.Join(text.Trim().TrimEnd('\0')).Select(ToHalfWidth));

    /// <summary>The words of each clause that has any.</summary>
    public static string[][] Clauses(string text) =>
        [
            .. Normalise(text)
                .Split(ClauseSeparators, StringSplitOptions.None)
                .Select(Words)
                .Where(words => words.Length > 0),
        ];

    /// <summary>The words of a text. A question mark is a word, and <c>SeizureOnset</c> is two.</summary>
    public static string[] Words(string text)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char next in Normalise(text))
        {
            if (BeginsWord(previous, next))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetter(next) || next == '?' ? char.ToLowerInvariant(next) : ' ');
            previous = next;
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool BeginsWord(char previous, char next) =>
        previous == '?'
        || next == '?'
        || (char.IsLower(previous) && char.IsUpper(next))
        || (previous >= FirstEastAsian) != (next >= FirstEastAsian);

    // East Asian keyboards type full-width letters.
    private static char ToHalfWidth(char c) => c is >= '\uff01' and <= '\uff5e' ? (char)(c - FullWidthOffset) : c;
}
