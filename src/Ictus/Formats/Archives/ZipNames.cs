using System.IO.Compression;
using System.Text;

namespace Ictus.Formats;

/// <summary>
/// Opens a zip with its names decoded. Unless they are flagged as UTF-8 they are in the code page of the computer that
/// packed them, which the zip does not state. Read as UTF-8, different names would become the same.
/// </summary>
internal static class ZipNames
{
    private const int Chinese = 936;
    private const int Japanese = 932;
    private const int Cyrillic = 866;

    // The default of the zip specification. Each byte is a character of its own, so names stay distinct.
    private const int Dos = 437;

    /// <summary>The entries of a zip, which stays open for them.</summary>
    public static ZipArchiveEntry[] EntriesOf(DataFile zip, ReadOptions options)
    {
        ByteSource source = zip.Open();
        ZipArchiveEntry[] Read(Encoding? encoding) =>
            [.. new ZipArchive(source.OpenStream(), ZipArchiveMode.Read, leaveOpen: false, encoding).Entries];

        ZipArchiveEntry[] entries = Read(options.TextEncoding);
        if (options.TextEncoding is not null || !entries.Any(entry => IsUndecoded(entry.FullName)))
        {
            return entries;
        }

        // Latin-1 gives back the bytes of the names that are not flagged.
        IEnumerable<string> unflagged = Read(Encoding.Latin1)
            .Select(entry => entry.FullName)
            .Except(entries.Select(entry => entry.FullName));
        int codePage = GuessCodePage(Encoding.Latin1.GetBytes(string.Join('/', unflagged)));
        options.WarnOfGuess(
            DiagnosticCodes.EncodingAssumed,
            zip.Place,
            $"{zip.Place}: the names in it are not Unicode, and are read as code page {codePage}. "
                + $"If they come out wrong, give theirs with {TableMentions.Encoding}."
        );
        return Read(CodePage(codePage));
    }

    private static bool IsUndecoded(string name) => name.Contains('\ufffd', StringComparison.Ordinal);

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            number,
            EncoderFallback.ReplacementFallback,
            new DecoderReplacementFallback("\ufffd")
        ) ?? Encoding.Latin1;

    private static int GuessCodePage(byte[] names)
    {
        // GB 2312 has the common characters, and both bytes of each are above 0xA0.
        bool isCommonChinese = !names.AsSpan().ContainsAnyInRange((byte)0x80, (byte)0xA0);
        if (isCommonChinese && GivesOnly(Chinese, names, IsHan))
        {
            return Chinese;
        }

        // An accented letter is a single byte above 127 between Latin ones, which no other script would give.
        bool hasRunOfHighBytes = names.Zip(names.Skip(1)).Any(pair => pair is (> 127, > 127));
        if (!hasRunOfHighBytes)
        {
            return Dos;
        }

        if (GivesOnly(Cyrillic, names, c => c is >= '\u0401' and <= '\u0451') && !HasLatinBesideHighByte(names))
        {
            return Cyrillic;
        }

        return GivesOnly(Japanese, names, c => IsHan(c) || c is >= '\u3041' and <= '\u30ff') ? Japanese : Dos;
    }

    private static bool IsHan(char c) => c is >= '\u4e00' and <= '\u9fff';

    private static bool GivesOnly(int codePage, byte[] names, Func<char, bool> isOfScript) =>
        CodePage(codePage).GetString(names).All(c => char.IsAscii(c) || isOfScript(c));

    private static bool HasLatinBesideHighByte(byte[] names) =>
        names.Zip(names.Skip(1)).Any(pair => pair.First > 127 && char.IsAsciiLetter((char)pair.Second));
}
