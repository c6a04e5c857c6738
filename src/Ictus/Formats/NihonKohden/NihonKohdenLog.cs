using System.Globalization;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads the events of a <c>.LOG</c> file. Each has a text and whole seconds of stored samples. A second block repeats
/// the events with their fractions of a second.
/// </summary>
internal static class NihonKohdenLog
{
    private const int CountOffset = 0x12;
    private const int EntriesOffset = 0x14;
    private const int EntryBytes = 45;
    private const int TextBytes = 20;
    private const int FractionOffset = 24;

    // The block of fractions is listed this many places after its events.
    private const int FractionsDistance = 22;

    /// <summary>The events; null if the file is missing.</summary>
    public static List<Annotation>? Read(
        ByteSource? log,
        double rateHz,
        Pauses pauses,
        Encoding? encoding,
        WarningList warnings
    )
    {
        if (log is null)
        {
            warnings.Add(
                DiagnosticCodes.CompanionMissing,
                "its .LOG file is not in the same folder, so it has no events."
            );
            return null;
        }

        var notes = new List<Annotation>();
        foreach (
            (byte[] entry, double fraction) in CorruptDataException.Translate(log.Name, "Nihon Kohden", () =>
                Entries(log)
            )
        )
        {
            if (WholeSeconds(entry) is not { } seconds)
            {
                warnings.Add(DiagnosticCodes.AnnotationsRepaired, "events without a readable time were left out.");
                continue;
            }

            byte[] letters = [.. entry.Take(TextBytes).TakeWhile(letter => letter != 0)];
            string text = TextDecoding.Decode(letters, encoding).Trim();
            notes.Add(pauses.Annotate((seconds + fraction) * rateHz, null, text));
        }

        return notes;
    }

    private static List<(byte[] Entry, double FractionSeconds)> Entries(ByteSource log)
    {
        const int List = NihonKohdenFields.MainList;
        var fields = new NihonKohdenFields(log);
        var entries = new List<(byte[], double)>();
        int blockCount = fields.CountIn(List);
        for (int index = 0; index < blockCount; index++)
        {
            byte[][] events = Block(fields, fields.AddressIn(List, index));
            long fractionsAddress =
                blockCount <= FractionsDistance ? fields.AddressIn(List, index + FractionsDistance) : 0;
            bool hasFractions =
                fractionsAddress > 0
                && fractionsAddress + EntriesOffset + (events.Length * EntryBytes) <= log.Length
                && fields.Byte(fractionsAddress + CountOffset) == events.Length;
            byte[][]? fractions = hasFractions ? Block(fields, fractionsAddress) : null;
            entries.AddRange(
                events.Select((entry, i) => (entry, fractions is null ? 0 : FractionSeconds(fractions[i])))
            );
        }

        return entries;
    }

    private static byte[][] Block(NihonKohdenFields fields, long address) =>
        [.. fields.Bytes(address + EntriesOffset, fields.Byte(address + CountOffset) * EntryBytes).Chunk(EntryBytes)];

    // The hours go on past 23.
    private static int? WholeSeconds(byte[] entry) =>
        (3600 * Digits(entry, TextBytes, 2)) + (60 * Digits(entry, TextBytes + 2, 2)) + Digits(entry, TextBytes + 4, 2);

    private static double FractionSeconds(byte[] entry) => (Digits(entry, FractionOffset, 3) ?? 0) / 1000.0;

    private static int? Digits(byte[] entry, int offset, int count)
    {
        string text = Encoding.Latin1.GetString(entry, offset, count);
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
    }
}
