using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Ictus.Formats;

/// <summary>Reads the fixed-width fields of an EDF header as they were meant, and notes each kind of repair once.</summary>
internal sealed class EdfFields(string name, byte[] header, List<string> warnings)
{
    /// <summary>Text as UTF-8 if it is that, and otherwise in the Western code page, which takes in Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : (CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1).GetString(bytes);

    public string Text(int offset, int width)
    {
        ReadOnlySpan<byte> bytes = header.AsSpan(offset, width);
        if (bytes.Contains((byte)0))
        {
            Warn("the header is padded with NUL bytes, which were read as spaces.");
            bytes = bytes.TrimStart((byte)0);
            bytes = bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes;
        }

        if (!Utf8.IsValid(bytes))
        {
            Warn("the header has text that is not ASCII, which was read as Latin-1.");
        }

        return Decode(bytes).Trim();
    }

    /// <summary>A unit, with the micro sign as DOS and Japanese recorders write it too.</summary>
    public string Unit(int offset) =>
        header.AsSpan(offset, 8) is [0xE6, (byte)'V', ..] or [0x83, 0xCA, (byte)'V', ..] ? "µV" : Text(offset, 8);

    /// <summary>A finite number, or null if the field holds none.</summary>
    public double? TryNumber(int offset, int width = 8)
    {
        string text = Text(offset, width);
        if (
            !double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
        )
        {
            return null;
        }

        if (text.Contains(',', StringComparison.Ordinal))
        {
            Warn("the header has decimal commas, which were read as points.");
        }

        return value;
    }

    public double Number(string what, int offset, int width = 8) =>
        TryNumber(offset, width) ?? throw Wrong(what, offset, width, "a number");

    public int Count(string what, int offset, int width = 8) =>
        TryNumber(offset, width) is >= 0 and <= int.MaxValue and double count && double.IsInteger(count)
            ? (int)count
            : throw Wrong(what, offset, width, "a whole number from 0");

    public InputException Wrong(string what, int offset, int width, string expected) =>
        new(
            Invariant(
                $"{name}, byte {offset}: {what} is \"{Text(offset, width)}\", not {expected}. The header is damaged; export the recording again."
            )
        );

    public void Warn(string message)
    {
        if (!warnings.Contains($"{name}: {message}"))
        {
            warnings.Add($"{name}: {message}");
        }
    }
}
