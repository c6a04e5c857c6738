using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Ictus.Reports;

/// <summary>
/// HTML or SVG, written as an interpolated string. The literal parts are markup, and every string in a hole is
/// escaped, so text from a file cannot become markup.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength = 0, int formattedCount = 0)
{
    private readonly StringBuilder builder = new(literalLength + (8 * formattedCount));

    // The pieces before the builder's text. They are shared and never copied, because one may hold megabytes.
    private List<string>? sharedPieces;

    public int Length => builder.Length + (sharedPieces?.Sum(piece => piece.Length) ?? 0);

    /// <summary>Takes text as markup. It is for our own assets, and for JSON that has been made safe.</summary>
    public static Markup Trusted(string markup) => new() { sharedPieces = [markup] };

    /// <summary>Replaces what XML forbids, and what would reorder the text around it, by U+FFFD.</summary>
    public static string Printable(string text)
    {
        static bool IsUnsafe(Rune rune) =>
            (Rune.IsControl(rune) && rune.Value is not ('\n' or '\t'))
            || rune.Value is (>= 0x202a and <= 0x202e) or (>= 0x2066 and <= 0x2069) or 0xfffe or 0xffff;

        return string.Concat(text.EnumerateRunes().Select(rune => IsUnsafe(rune) ? Rune.ReplacementChar : rune));
    }

    public void Add(Markup more)
    {
        if (more.sharedPieces is not null)
        {
            sharedPieces = [.. sharedPieces ?? [], builder.ToString(), .. more.sharedPieces];
            builder.Clear();
        }

        builder.Append(more.builder);
    }

    public void WriteTo(TextWriter writer)
    {
        sharedPieces?.ForEach(writer.Write);
        writer.Write(builder);
    }

    public void AppendLiteral(string markup) => builder.Append(markup);

    public void AppendFormatted(string? text)
    {
        foreach (char c in Printable(text ?? ""))
        {
            _ = c switch
            {
                '&' => builder.Append("&amp;"),
                '<' => builder.Append("&lt;"),
                '>' => builder.Append("&gt;"),
                '"' => builder.Append("&quot;"),
                '\'' => builder.Append("&#39;"),
                _ => builder.Append(c),
            };
        }
    }

    /// <summary>A tenth of a pixel is finer than print shows, so that is the default.</summary>
    public void AppendFormatted(double number, string format = "0.#") =>
        builder.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Markup? markup) => Add(markup ?? new Markup());

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (Markup part in parts)
        {
            Add(part);
        }
    }

    public override string ToString() => string.Concat([.. sharedPieces ?? [], builder.ToString()]);
}
