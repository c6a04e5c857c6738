using System.Text;
using System.Text.Unicode;

namespace Ictus.Formats;

/// <summary>Decodes a text file: UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252.</summary>
internal static class TextDecoding
{
    private const int BytesInspected = 4096;

    /// <summary>The text, without its byte-order mark and with its line ends as they are.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="stated">Its encoding according to the user, which only a sign of Unicode overrides.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? stated = null)
    {
        Encoding? encoding = Detect(ref bytes, stated);
        return encoding?.GetString(bytes) ?? DecodeLegacy(bytes);
    }

    /// <summary>The text as UTF-8 without a byte-order mark. Bytes that are UTF-8 already are not copied.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes, Encoding? stated = null)
    {
        ReadOnlySpan<byte> body = bytes;
        Encoding? encoding = Detect(ref body, stated);
        int start = bytes.Length - body.Length;
        return encoding switch
        {
            UTF8Encoding when stated is null || Utf8.IsValid(body) => bytes.AsMemory(start),
            null => Encoding.UTF8.GetBytes(DecodeLegacy(body)),
            _ => Encoding.Convert(encoding, Encoding.UTF8, bytes, start, body.Length),
        };
    }

    /// <summary>
    /// Whether the text will be taken for Windows-1252 although it has a run of bytes above 127, as Cyrillic and Asian
    /// code pages give.
    /// </summary>
    public static bool IsDoubtful(ReadOnlySpan<byte> bytes)
    {
        if (Detect(ref bytes) is not null)
        {
            return false;
        }

        while (bytes.IndexOfAnyInRange((byte)128, (byte)255) is >= 0 and int at)
        {
            if (bytes[at..] is [_, >= 128, >= 128, ..] or [< 0xA0, _, >= 128, ..])
            {
                return true;
            }

            bytes = bytes[(at + 1)..];
        }

        return false;
    }

    /// <summary>Whether the file begins like text, which has next to no control characters.</summary>
    public static bool IsText(ReadOnlySpan<byte> bytes)
    {
        // A recorder that lost power leaves zeros at the end, and DOS left Ctrl+Z.
        ReadOnlySpan<char> start = Decode(bytes[..Math.Min(bytes.Length, BytesInspected)]).AsSpan().TrimEnd("\0\u001a");
        int controls = CountInRange(start, '\0', '\b') + CountInRange(start, '\u000e', '\u001f');
        return controls * 100 <= start.Length && (start.Length > 0 || bytes.Length <= 4);
    }

    private static int CountInRange(ReadOnlySpan<char> text, char first, char last)
    {
        int count = 0;
        while (text.IndexOfAnyInRange(first, last) is >= 0 and int found)
        {
            count++;
            text = text[(found + 1)..];
        }

        return count;
    }

    // Takes the byte-order mark off the front of the bytes. Null if they are no form of Unicode.
    private static Encoding? Detect(ref ReadOnlySpan<byte> bytes, Encoding? stated = null)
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
        Encoding? unmarked = markLength == 0 ? stated : null;
        return marked ?? UnmarkedUtf16(bytes) ?? unmarked ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
    }

    // Digits, separators and Latin letters all have a zero high byte.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> start = bytes[..(Math.Min(bytes.Length, BytesInspected) & ~1)];
        if (!start.Contains((byte)0))
        {
            return null;
        }

        int little = 0;
        int big = 0;
        for (int i = 0; i < start.Length; i += 2)
        {
            little += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            big += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }

        if (little * 4 > start.Length)
        {
            return Encoding.Unicode;
        }

        return big * 4 > start.Length ? Encoding.BigEndianUnicode : null;
    }

    // A file that was edited on two systems has both encodings. Windows-1252 almost never forms valid UTF-8 by chance.
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
        char[] text = new char[bytes.Length];
        int length = 0;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            int stray = Math.Min(1, bytes.Length - read);
            length += written + windows.GetChars(bytes.Slice(read, stray), text.AsSpan(length + written));
            bytes = bytes[(read + stray)..];
        }

        return new string(text, 0, length);
    }
}
