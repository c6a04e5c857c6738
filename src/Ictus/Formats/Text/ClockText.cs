using System.Buffers;

namespace Ictus.Formats;

/// <summary>
/// Reads the time of day from a cell such as <c>2024-03-01T09:01:17.004Z</c>, <c>9:01:17,004 PM</c> or
/// <c>01:17.004</c>.
/// </summary>
internal static class ClockText
{
    private static readonly SearchValues<byte> ClockBytes = SearchValues.Create("0123456789:.,"u8);

    /// <summary>Gives seconds since midnight. A date is ignored, so the order of its parts never matters.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double seconds)
    {
        seconds = 0;
        int colon = text.IndexOf((byte)':');
        if (colon < 1 || text.TrimStart("'[\""u8) is not [>= (byte)'0' and <= (byte)'9', ..])
        {
            return false;
        }

        ReadOnlySpan<byte> clock = text[(text[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1)..];
        ReadOnlySpan<byte> suffix = clock.IndexOfAnyExcept(ClockBytes) is >= 0 and int end ? clock[end..] : [];
        clock = clock[..^suffix.Length];
        int parts = 0;
        foreach (Range range in clock.Split((byte)':'))
        {
            ReadOnlySpan<byte> part = clock[range];
            parts++;
            if (parts > 4 || !NumberText.TryParse(part, decimalComma: part.Contains((byte)','), out double value))
            {
                return false;
            }

            // Some recorders write the fraction as a fourth part.
            seconds = parts == 4 ? seconds + (value / Math.Pow(10, part.Length)) : (seconds * 60) + value;
        }

        seconds = Math.Round(In24Hours(seconds, suffix), 9);
        return true;
    }

    private static double In24Hours(double seconds, ReadOnlySpan<byte> suffix)
    {
        const double HalfDay = 12 * 3600;
        return suffix.TrimStart((byte)' ') switch
        {
            [(byte)'A' or (byte)'a', (byte)'M' or (byte)'m', ..] => seconds % HalfDay,
            [(byte)'P' or (byte)'p', (byte)'M' or (byte)'m', ..] => (seconds % HalfDay) + HalfDay,
            _ => seconds,
        };
    }
}
