using System.Text;

namespace Ictus.Formats;

/// <summary>Reads the rate from a line above the numbers, such as OpenBCI's <c>%Sample Rate = 250 Hz</c>.</summary>
internal static class RateNote
{
    private const int MaxBytes = 500;

    private static readonly string[] Names =
    [
        "sampling frequency",
        "sample frequency",
        "sampling rate",
        "sample rate",
        "samplingfrequency",
        "samplingrate",
        "samplerate",
        "abtastrate",
        "srate",
        "sfreq",
        "fs",
        "rate",
    ];

    public static double? Find(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> start = line[..Math.Min(line.Length, MaxBytes)];
        string note = Encoding.UTF8.GetString(start).Replace('_', ' ').ToLowerInvariant();
        foreach (string name in Names)
        {
            int at = note.IndexOf(name, StringComparison.Ordinal);
            if (at < 0)
            {
                continue;
            }

            // "rate" alone must begin the line, or a heart rate would match.
            string before = name == "rate" ? note[..at] : note[Math.Max(0, at - 1)..at];
            bool startsWord = !before.Any(char.IsLetter);
            if (startsWord && NumberAtStart(note[(at + name.Length)..]) is > 0 and double rate)
            {
                return rate;
            }
        }

        return null;
    }

    private static double? NumberAtStart(string text)
    {
        string value = text.Replace("hz", " ", StringComparison.Ordinal).TrimStart(" \t:=,;\"()[]".ToCharArray());
        int length = value.TakeWhile(c => char.IsAsciiDigit(c) || c is '.' or ',' or 'e' or '+').Count();
        string number = value[..length].TrimEnd(',', '.');

        // "fs1" is a heading, and "1,000" could be either of two rates.
        if (
            text is [>= '0' and <= '9', ..]
            || number is [.., ',', '0', '0', _]
            || !NumberText.TryParse(number, out double rate)
        )
        {
            return null;
        }

        bool isKilohertz =
            text.Contains(number + "khz", StringComparison.Ordinal)
            || text.Contains(number + " khz", StringComparison.Ordinal);
        return isKilohertz ? rate * 1000 : rate;
    }
}
