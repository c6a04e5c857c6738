using System.Text.Json.Nodes;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Pages;

/// <summary>One self-contained HTML file. Its content security policy forbids it to load or send anything.</summary>
/// <param name="title">Its heading.</param>
/// <param name="summary">One line below that.</param>
internal sealed class Page(string title, string summary)
{
    private const double ScreenWidth = 1060;

    private readonly Markup body = new();
    private readonly List<Figure> figures = [];

    /// <summary>The recipe or options behind the result.</summary>
    public JsonNode? Recipe { get; init; }

    /// <summary>The seed behind the result, if the result knows it.</summary>
    public int? Seed { get; init; }

    /// <summary>A last notice that says what did not fit, and which option shows it.</summary>
    public MessageText? Omissions { get; set; }

    /// <summary>The figures that have been added.</summary>
    public IReadOnlyList<Figure> Figures => figures;

    /// <summary>Style sheets and scripts of the folder Assets. A script may use what those before it declare.</summary>
    public IReadOnlyList<string> Assets { get; init; } = ["figures.js"];

    /// <summary>Whether a server gives the page its data, so that it may ask that server and no other.</summary>
    public bool IsServed { get; init; }

    /// <summary>Whether another section will fit, even if it is twice the average of those so far.</summary>
    public bool HasRoom(int sections, int budgetBytes) =>
        body.Length * (1 + (2.0 / Math.Max(1, sections))) < budgetBytes;

    public void Add(Markup markup) => body.Add($"{markup}\n");

    public void Heading(string text) => Add($"<h2>{text}</h2>");

    public void Paragraph(string text) => Add($"<p>{text}</p>");

    /// <summary>Small print below a table.</summary>
    public void Note(string text) => Add($"<p class=\"note\">{text}</p>");

    /// <summary>Says something that the reader must not miss.</summary>
    public void Notice(string text) => body.Add(NoticeOf(text));

    /// <summary>A section that the reader can open and close, which holds what <paramref name="fill"/> adds.</summary>
    public void Collapsible(string heading, bool isOpen, Action fill)
    {
        Add($"<details{(isOpen ? " open" : "")}><summary>{heading}</summary>");
        fill();
        Add(Markup.Trusted("</details>"));
    }

    /// <summary>The few numbers that matter most.</summary>
    public void Facts(params IEnumerable<(string Name, string Value)> facts)
    {
        IEnumerable<Markup> items = facts.Select(
            Markup (fact) => $"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"
        );
        Add($"<dl class=\"facts\">{items}</dl>");
    }

    public void Add(Table table) => Add(table.ToMarkup());

    /// <summary>Adds a group of figures, in which small ones stand side by side.</summary>
    public void Add(params IEnumerable<Figure> group)
    {
        Figure[] added = [.. group];
        figures.AddRange(added);
        Add($"<div class=\"figures\">{added.Select(Frame)}</div>");
    }

    /// <summary>The finished file.</summary>
    public Markup ToHtml(PageOptions options)
    {
        string[] styles = ["page.css", .. Assets.Where(name => name.EndsWith(".css", StringComparison.Ordinal))];
        string[] scripts = ["download.js", .. Assets.Except(styles)];
        Markup? omissions = Omissions is null ? null : NoticeOf(Omissions.Render(options.SpellOption));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy(styles, scripts)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title} · Ictus</title>
            <link rel="icon" href="data:,">
            {styles.Select(Markup (name) => $"<style>{Asset.Read(name)}</style>")}
            </head>
            <body>
            <header><h1>{title}</h1><p>{summary}</p></header>
            <main>
            {body}{omissions}</main>
            {Footer.Of(options, Recipe, options.Seed ?? Seed)}
            {scripts.Select(Markup (name) => $"<script>{Asset.Read(name)}</script>")}
            </body>
            </html>

            """;
    }

    private static Markup NoticeOf(string text) => $"<p class=\"notice\">{text}</p>\n";

    private Markup SecurityPolicy(string[] styles, string[] scripts)
    {
        string[] directives =
        [
            "default-src 'none'",
            "img-src data:",
            $"style-src {string.Join(' ', styles.Select(Asset.Source))}",
            $"script-src {string.Join(' ', scripts.Select(Asset.Source))}",
            .. IsServed ? ["connect-src 'self'"] : Array.Empty<string>(),
            "base-uri 'none'",
            "form-action 'none'",
        ];
        return Markup.Trusted(string.Join("; ", directives));
    }

    /// <summary>A wide figure is drawn for a screen and for a phone, and the style sheet shows one of them.</summary>
    private static Markup Frame(Figure figure)
    {
        Markup drawings = figure.Draw(Figure.ColumnWidth).ToMarkup(figure.Title);
        if (!figure.IsSmall)
        {
            Markup wide = figure.Draw(ScreenWidth).ToMarkup(figure.Title);
            drawings = $"<div class=\"for-screen\">{wide}</div><div class=\"for-phone\">{drawings}</div>";
        }

        string size = figure.IsSmall ? "small" : "wide";
        return $"<figure class=\"{size}\"><h3>{figure.Title}</h3>{drawings}"
            + $"<figcaption>{figure.Caption}</figcaption></figure>\n";
    }
}
