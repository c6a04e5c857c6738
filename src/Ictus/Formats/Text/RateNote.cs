using System.Globalization;
using System.Text;

namespace Ictus.Formats;

/// <summary>Reads the rate from a line above the numbers, such as OpenBCI's <c>%Sample Rate = 250 Hz</c>.</summary>
/// <param name="RateHz">The rate.</param>
/// <param name="IsQualified">Whether other words stand before its name, as in "Original sampling rate".</param>
internal sealed record RateNote(double RateHz, bool IsQualified)
{
    private const int MaxBytes = 500;

    // Above this, "64,000" is 64 Hz with three decimals.
    private const double MaxThousandsHz = 50_000;

    // Mains, filters and rhythms are as a rule at or below this.
    private const double MinUnnamedHz = 100;

    private static readonly string[] IntervalNames =
    [
        "sampling interval",
        "sample interval",
        "sampling period",
        "interval",
        "dt",
    ];
    private static readonly string[] FilterStems = ["filt", "pass", "notch", "band", "cut"];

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

    /// <summary>What a line says of the rate, or of the time between samples; null if nothing.</summary>
    public static RateNote? Find(ReadOnlySpan<byte> line)
    {
        string note = TextOf(line);
        foreach (string name in Names.Concat(IntervalNames))
        {
            int at = note.IndexOf(name, StringComparison.Ordinal);
            if (at < 0 || (at > 0 && char.IsLetter(note[at - 1])))
            {
                continue;
            }

            // These alone must begin the line, or a heart rate and the interval of a stimulus would match.
            bool isQualified = note[..at].Any(char.IsLetter);
            if (isQualified && name is "rate" or "interval" or "dt")
            {
                continue;
            }

            string rest = note[(at + name.Length)..];
            if ((IntervalNames.Contains(name) ? RateOfInterval(rest) : RateAtStart(rest)) is > 0 and double rate)
            {
                return new RateNote(rate, isQualified);
            }
        }

        return null;
    }

    /// <summary>The numbers before "Hz" in a line that could be sampling rates.</summary>
    public static List<double> Frequencies(ReadOnlySpan<byte> line)
    {
        string note = TextOf(line);
        var found = new List<double>();
        if (FilterStems.Any(stem => note.Contains(stem, StringComparison.Ordinal)))
        {
            return found;
        }

        foreach (string before in note.Split("hz").SkipLast(1))
        {
            string digits = before.TrimEnd('k').TrimEnd();
            int start =
                digits.Length - digits.Reverse().TakeWhile(c => char.IsAsciiDigit(c) || c is '.' or ',').Count();
            bool isRange = digits[..start].TrimEnd() is [.., '-' or '\u2013'];
            if (!isRange && RateAtStart($" {before[start..]}hz") is > MinUnnamedHz and double rate)
            {
                found.Add(rate);
            }
        }

        return found;
    }

    private static string TextOf(ReadOnlySpan<byte> line) =>
        Encoding.UTF8.GetString(line[..Math.Min(line.Length, MaxBytes)]).Replace('_', ' ').ToLowerInvariant();

    private static string FromNumber(string text) => text.TrimStart(" \t:=,;\"()[]\uff1a".ToCharArray());

    private static string NumberAtStart(string text) =>
        string.Concat(text.TakeWhile(c => char.IsAsciiDigit(c) || c is '.' or ',' or 'e' or '+' or '-'))
            .TrimEnd(',', '.', '-');

    // As in "Interval= 0.001 s". It must have its unit, and be too short for the length of an epoch.
    private static double? RateOfInterval(string text)
    {
        string value = FromNumber(text);
        string number = NumberAtStart(value);
        string unit = string.Concat(value[number.Length..].TrimStart().TakeWhile(char.IsLetter));
        if (!NumberText.TryParse(number, out double interval) || ColumnName.SecondsPer(unit) is not { } secondsPerUnit)
        {
            return null;
        }

        double seconds = interval * secondsPerUnit;
        return seconds is > 0 and < 0.1 ? Math.Round(1 / seconds, 6) : null;
    }

    private static double? RateAtStart(string text)
    {
        // "fs1" is a heading.
        if (text is [>= '0' and <= '9', ..])
        {
            return null;
        }

        string value = FromNumber(text.Replace("hz", " ", StringComparison.Ordinal));
        string number = NumberAtStart(value);
        bool isKilohertz =
            text.Contains(number + "khz", StringComparison.Ordinal)
            || text.Contains(number + " khz", StringComparison.Ordinal);
        if (!isKilohertz && Thousands(value) is { } thousands)
        {
            return thousands;
        }

        if (!NumberText.TryParse(number, out double rate))
        {
            return null;
        }

        return isKilohertz ? rate * 1000 : rate;
    }

    // No EEG is sampled at 1 or 2 Hz, so in "1,000", "2.048" and "1 024" the mark stands between thousands.
    private static double? Thousands(string value)
    {
        int leading = value.TakeWhile(char.IsAsciiDigit).Count();
        if (leading is not (1 or 2) || value[0] == '0' || value[leading..] is not [var mark, .. var rest])
        {
            return null;
        }

        // "10.000" is as likely to be 10 Hz with three decimals.
        bool isMark = mark is ',' or ' ' or '\'' or '\u00a0' or '\u202f' || (mark == '.' && leading == 1);
        if (!isMark || rest.TakeWhile(char.IsAsciiDigit).Count() != 3)
        {
            return null;
        }

        double rate = double.Parse(value[..leading] + rest[..3], CultureInfo.InvariantCulture);
        return rate < MaxThousandsHz ? rate : null;
    }
}
