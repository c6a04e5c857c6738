using System.Text;
using System.Text.Unicode;

namespace Ictus.Formats;

/// <summary>Turns the bytes of a text file into text: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252.</summary>
internal static class TextDecoding
{
    private const int BytesInspected = 4096;

    /// <summary>The text, without its byte-order mark and with its line ends as they are.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        Encoding encoding = Detect(ref bytes);
        return encoding.GetString(bytes);
    }

    /// <summary>The text as UTF-8 without a byte-order mark. Bytes that are UTF-8 already are not copied.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes)
    {
        ReadOnlySpan<byte> body = bytes;
        Encoding encoding = Detect(ref body);
        int start = bytes.Length - body.Length;
        return encoding is UTF8Encoding ? bytes.AsMemory(start) : Encoding.Convert(encoding, Encoding.UTF8, bytes, start, body.Length);
    }

    /// <summary>Whether the file begins like text, which has next to no control characters.</summary>
    public static bool IsText(ReadOnlySpan<byte> bytes)
    {
        // A recorder that lost power leaves zeros at the end, and DOS left Ctrl+Z.
        ReadOnlySpan<char> start = Decode(bytes[..Math.Min(bytes.Length, BytesInspected)]).AsSpan().TrimEnd("\0\u001a");
        int controls = 0;
        foreach (char c in start)
        {
            controls += c is < ' ' and not (>= '\t' and <= '\r') ? 1 : 0;
        }

        return controls * 100 <= start.Length && (start.Length > 0 || bytes.Length <= 4);
    }

    // Takes the byte-order mark off the front of the bytes.
    private static Encoding Detect(ref ReadOnlySpan<byte> bytes)
    {
        (Encoding? marked, int markLength) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (default(Encoding), 0),
        };
        bytes = bytes[markLength..];
        return marked ?? UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252());
    }

    // Digits, separators and Latin letters all have a zero high byte.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..(Math.Min(bytes.Length, BytesInspected) & ~1)];
        if (!start.Contains((byte)0))
        {
            return null;
        }

        int little = 0, big = 0;
        for (int i = 0; i < start.Length; i += 2)
        {
            little += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            big += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }

        return little * 4 > start.Length ? Encoding.Unicode : big * 4 > start.Length ? Encoding.BigEndianUnicode : null;
    }

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
}
