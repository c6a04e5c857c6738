using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Ictus.Formats;

/// <summary>Reads the fixed-width fields of an EDF header as they were meant, and warns of each repair.</summary>
internal sealed class EdfFields(string path, byte[] header, WarningList warnings)
{
    /// <summary>Text as UTF-8 if it is that, and otherwise as Windows-1252, which includes Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : (CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1).GetString(bytes);

    public string Text(EdfField field)
    {
        ReadOnlySpan<byte> bytes = field.In(header);
        if (bytes.Contains((byte)0))
        {
            Warn(DiagnosticCodes.HeaderRepaired, "the header is padded with NUL bytes, which were read as spaces.");
            bytes = bytes.TrimStart((byte)0);
            int end = bytes.IndexOf((byte)0);
            bytes = end < 0 ? bytes : bytes[..end];
        }

        if (!Utf8.IsValid(bytes))
        {
            Warn(DiagnosticCodes.EncodingAssumed, "the header has text that is not ASCII, which was read as Latin-1.");
        }

        return Decode(bytes).Trim();
    }

    /// <summary>A unit, with the micro sign as DOS and Japanese recorders write it too.</summary>
    public string Unit(EdfField field) =>
        field.In(header) is [0xE6, (byte)'V', ..] or [0x83, 0xCA, (byte)'V', ..] ? "µV" : Text(field);

    /// <summary>A finite number, or null if the field holds none.</summary>
    public double? TryNumber(EdfField field)
    {
        string text = Text(field);
        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
        {
            return null;
        }

        if (text != withPoint)
        {
            Warn(DiagnosticCodes.HeaderRepaired, "the header has decimal commas, which were read as points.");
        }

        return value;
    }

    public double Number(string what, EdfField field) => TryNumber(field) ?? throw Invalid(what, field, "a number");

    public int Count(string what, EdfField field)
    {
        if (TryNumber(field) is >= 0 and <= int.MaxValue and double count && double.IsInteger(count))
        {
            return (int)count;
        }

        throw Invalid(what, field, "a whole number from 0");
    }

    public InputException Invalid(string what, EdfField field, string expected) =>
        new(
            DiagnosticCodes.Damaged,
            path,
            $"{path}, byte {field.Offset}: {what} is \"{Text(field)}\", not {expected}. "
                + $"The header is damaged; export the recording again."
        );

    public void Warn(string code, MessageText text) => warnings.Add(code, text);
}
