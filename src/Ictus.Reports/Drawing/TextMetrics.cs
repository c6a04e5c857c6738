using System.Text;

namespace Ictus.Reports.Drawing;

/// <summary>Estimates the room that text takes in Arial, erring on the wide side.</summary>
internal static class TextMetrics
{
    public static double Width(string text) => text.EnumerateRunes().Sum(Width);

    /// <summary>Shortens a text in its middle, because names tend to differ at their ends.</summary>
    public static string Fit(string text, double room)
    {
        if (Width(text) <= room)
        {
            return text;
        }

        Rune[] runes = [.. text.EnumerateRunes()];
        int kept = 0;
        double used = Svg.FontSize;
        while (true)
        {
            // The width starts with that of the ellipsis, and grows by one letter from each end.
            used += Width(runes[kept]) + Width(runes[^(kept + 1)]);
            if (used > room)
            {
                break;
            }

            kept++;
        }

        return string.Concat(runes[..kept]) + "…" + string.Concat(runes[^kept..]);
    }

    private static double Width(Rune rune) =>
        Svg.FontSize
        * rune.Value switch
        {
            ' ' or '.' or ',' or ':' or ';' or 'i' or 'j' or 'l' or 'f' or 't' or 'I' or '/' => 0.29,
            'r' or '-' or '(' or ')' or '[' or ']' => 0.34,
            'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.9,
            >= 'A' and <= 'Z' => 0.72,
            >= 0x2e80 => 1,
            _ => 0.57,
        };
}
