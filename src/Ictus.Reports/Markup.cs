using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Ictus.Reports;

/// <summary>
/// HTML or SVG, written as an interpolated string. The literal parts are markup; every string put into a hole is escaped,
/// so other people's text stays text without anyone having to remember it.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength = 0, int formattedCount = 0)
{
    private readonly StringBuilder built = new(literalLength + (8 * formattedCount));

    // What comes before the built text. These are shared and never copied, because one may be megabytes of traces.
    private List<string>? earlier;

    public int Length => built.Length + (earlier?.Sum(piece => piece.Length) ?? 0);

    /// <summary>Takes text as markup. It is for our own assets, and for JSON that has been made safe.</summary>
    public static Markup Trusted(string markup) => new() { earlier = [markup] };

    /// <summary>Replaces what XML forbids, and what would reorder the text around it, by U+FFFD.</summary>
    public static string Printable(string text)
    {
        static bool IsHidden(Rune rune) =>
            (Rune.IsControl(rune) && rune.Value is not ('\n' or '\t'))
            || rune.Value is (>= 0x202a and <= 0x202e) or (>= 0x2066 and <= 0x2069) or 0xfffe or 0xffff;

        return string.Concat(text.EnumerateRunes().Select(rune => IsHidden(rune) ? Rune.ReplacementChar : rune));
    }

    public void Add(Markup more)
    {
        if (more.earlier is not null)
        {
            earlier = [.. earlier ?? [], built.ToString(), .. more.earlier];
            built.Clear();
        }

        built.Append(more.built);
    }

    public void WriteTo(TextWriter writer)
    {
        earlier?.ForEach(writer.Write);
        writer.Write(built);
    }

    public void AppendLiteral(string markup) => built.Append(markup);

    public void AppendFormatted(string? text)
    {
        foreach (char c in Printable(text ?? ""))
        {
            _ = c switch
            {
                '&' => built.Append("&amp;"),
                '<' => built.Append("&lt;"),
                '>' => built.Append("&gt;"),
                '"' => built.Append("&quot;"),
                '\'' => built.Append("&#39;"),
                _ => built.Append(c),
            };
        }
    }

    /// <summary>A tenth of a pixel is finer than print shows, so that is the default.</summary>
    public void AppendFormatted(double number, string format = "0.#") =>
        built.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Markup? markup) => Add(markup ?? new Markup());

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (Markup part in parts)
        {
            Add(part);
        }
    }

    public override string ToString() => string.Concat([.. earlier ?? [], built.ToString()]);
}
