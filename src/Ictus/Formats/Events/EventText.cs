using System.Text;

namespace Ictus.Formats;

/// <summary>
/// Recognises the bytes of an event table or a summary of many recordings, and decodes them to lines.
/// </summary>
internal static class EventText
{
    private const int HeadBytes = 1 << 14;
    private const int MaxBytes = 256 << 20;

    // Each of these files has one of the words near its start. Looking for them first spares parsing other text.
    private static readonly string[] Keywords = ["duration", "stop", "onset", "seizure", "tse_v"];

    /// <summary>Whether these are the first bytes of an event table or a summary.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        string text = TextDecoding.IsText(head) ? TextDecoding.Decode(head) : "";

        // A search that ignores case is many times slower, and this runs on every file of a data set.
        string lowered = text.ToLowerInvariant();
        if (!Keywords.Any(word => lowered.Contains(word, StringComparison.Ordinal)))
        {
            return false;
        }

        string[] lines = SplitLines(text);
        return EventHeader.Find(lines) is not null
            || TseFile.WithHeader(lines) is not null
            || ChbSummary.Recognises(lines)
            || SienaList.Recognises(lines);
    }

    /// <summary>The lines of an event table or a summary, gzipped or not; null if the file is neither.</summary>
    public static string[]? TryReadLines(ByteSource source, Encoding? encoding = null)
    {
        if (Gzip.Recognises(source.Head(HeadBytes)) && RecordingFiles.IsNamedLikeText(source.Name))
        {
            using ByteSource unpacked = Gzip.Unpack(source);
            return TryDecode(unpacked, encoding);
        }

        return TryDecode(source, encoding);
    }

    private static string[]? TryDecode(ByteSource source, Encoding? encoding)
    {
        if (!Recognises(source.Head(HeadBytes)))
        {
            return null;
        }

        if (source.Length > MaxBytes)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                source.Name,
                $"{source.Name} is larger than the limit of {MaxBytes >> 20} MiB for an annotation file."
            );
        }

        return SplitLines(TextDecoding.Decode(source.ToArray(), encoding));
    }

    // DOS ended files with Ctrl+Z.
    private static string[] SplitLines(string text) =>
        text.TrimEnd('\0', '\u001a').Split(["\r\r\n", "\r\n", "\r", "\n"], StringSplitOptions.None);
}
