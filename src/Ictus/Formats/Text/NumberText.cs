using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Ictus.Formats;

/// <summary>Reads finite numbers from UTF-8 as programs and spreadsheets of any locale write them.</summary>
internal static class NumberText
{
    private const int MaxLength = 400;

    // Every whole number of this many digits is exact as a double.
    private const int ExactDigits = 15;

    private static readonly string[] MissingWords =
    [
        "",
        .. "NAN NA N/A N.A. <NA> NULL NONE MISSING ? . INF INFINITY \u221e NAN(IND)".Split(' '),
    ];

    private static readonly NumberFormatInfo CommaFormat = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    private static ReadOnlySpan<double> ExactPowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Reads a number with the given decimal mark. The other mark, spaces and apostrophes may group its thousands.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<byte> text, bool decimalComma, out double value) =>
        TryParsePlain(text, decimalComma, out value) || TryParseTypeset(text, decimalComma, out value);

    /// <summary>Reads a lone value, whose last point or comma is taken for its decimal mark.</summary>
    public static bool TryParse(string text, out double value) =>
        TryParse(Encoding.UTF8.GetBytes(text), decimalComma: text.LastIndexOf(',') > text.LastIndexOf('.'), out value);

    /// <summary>Whether it is a number with either decimal mark.</summary>
    public static bool IsNumber(ReadOnlySpan<byte> text) => TryParse(text, false, out _) || TryParse(text, true, out _);

    /// <summary>Whether it is how pandas, R, MATLAB or a spreadsheet says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || IsSpreadsheetError(text))
        {
            return true;
        }

        return text.Length <= 10
            && MissingWords.Contains(Encoding.UTF8.GetString(text).TrimStart('+', '-').ToUpperInvariant());
    }

    /// <summary>Whether it is an error such as <c>#N/A</c> or <c>#DIV/0!</c>, in any language.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<byte> text) =>
        text is [(byte)'#', >= (byte)'A', ..]
        && text.Length <= 16
        && !text.ContainsAnyInRange((byte)'a', (byte)'z')
        && !text.Contains((byte)' ')
        && (text[^1] is (byte)'!' or (byte)'?' || (text[1] == 'N' && text.Length <= 4));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParsePlain(ReadOnlySpan<byte> text, bool decimalComma, out double value)
    {
        int at = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        ulong mantissa = 0;
        int digits = TakeDigits(text, ref at, ref mantissa);
        int decimals = 0;
        if (at < text.Length && text[at] == (decimalComma ? ',' : '.'))
        {
            at++;
            decimals = TakeDigits(text, ref at, ref mantissa);

            // "12." is a number, but "12," is a number and a separator.
            digits = decimalComma && decimals == 0 ? 0 : digits + decimals;
        }

        value = 0;
        if (digits == 0 || (at < text.Length && (text[at] | 0x20) != 'e'))
        {
            return false;
        }

        if (at < text.Length || digits > ExactDigits)
        {
            NumberFormatInfo format = decimalComma ? CommaFormat : NumberFormatInfo.InvariantInfo;
            return double.TryParse(text, NumberStyles.Float, format, out value) && double.IsFinite(value);
        }

        // Both are exact as doubles, so the quotient is correctly rounded (Clinger 1990).
        double size = (long)mantissa / ExactPowersOfTen[decimals];
        value = text[0] == '-' ? -size : size;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeDigits(ReadOnlySpan<byte> text, ref int at, ref ulong mantissa)
    {
        int first = at;
        for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            mantissa = (mantissa * 10) + (uint)(text[at] - '0');
        }

        return at - first;
    }

    // Reads thousands marks, and the dashes, spaces and full-width digits of word processors.
    private static bool TryParseTypeset(ReadOnlySpan<byte> text, bool decimalComma, out double value)
    {
        value = 0;
        if (text.Length > MaxLength)
        {
            return false;
        }

        Span<char> decoded = stackalloc char[text.Length];
        ReadOnlySpan<char> typed = decoded[..Encoding.UTF8.GetChars(text, decoded)].Trim();
        Span<byte> plain = stackalloc byte[typed.Length];
        int length = 0;
        for (int i = 0; i < typed.Length; i++)
        {
            char c = Ascii(typed[i]);
            if (c is not (' ' or '\'') && c != (decimalComma ? '.' : ','))
            {
                plain[length++] = c < 128 ? (byte)c : (byte)'?';
            }
            else if (!StartsThousands(typed, i))
            {
                return false;
            }
        }

        return TryParsePlain(plain[..length], decimalComma, out value);
    }

    private static char Ascii(char c) =>
        c switch
        {
            '\u2212' or '\u2010' or '\u2011' or '\u2012' or '\u2013' => '-',
            '\u00a0' or '\u202f' or '\u2009' => ' ',
            '\u2019' => '\'',
            >= '\uff01' and <= '\uff5e' => (char)(c - 0xFEE0),
            _ => c,
        };

    // A thousands mark has three digits after it. Before it is another such group, or the first one to three digits.
    private static bool StartsThousands(ReadOnlySpan<char> typed, int mark)
    {
        ReadOnlySpan<char> after = typed[(mark + 1)..];
        int digitsAfter = after.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : after.Length;
        if (digitsAfter != 3 || after.ContainsAny('e', 'E'))
        {
            return false;
        }

        int previous = typed[..mark].LastIndexOfAnyExceptInRange('0', '9');
        bool isFirstMark = previous < 0 || (previous == 0 && Ascii(typed[0]) is '-' or '+');
        if (!isFirstMark)
        {
            return typed[previous] == typed[mark];
        }

        int digitsBefore = mark - previous - 1;
        return digitsBefore is >= 1 and <= 3 && typed[previous + 1] != '0';
    }
}
