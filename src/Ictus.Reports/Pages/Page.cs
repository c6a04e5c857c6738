using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Pages;

/// <summary>One HTML file that needs nothing else, and is forbidden by its own policy to load or send anything.</summary>
/// <param name="title">Its heading.</param>
/// <param name="summary">One line below that.</param>
internal sealed class Page(string title, string summary)
{
    private const double ScreenWidth = 1060;

    private readonly Markup body = new();

    /// <summary>The recipe or options behind the result.</summary>
    public JsonNode? Recipe { get; init; }

    /// <summary>Style sheets and scripts, by their names in the folder Assets. Each script may use what those before it declare.</summary>
    public IReadOnlyList<string> Assets { get; init; } = ["figures.js"];

    /// <summary>Whether another section will fit, even if it is twice as large as the <paramref name="sections"/> so far.</summary>
    public bool HasRoom(int sections, int budgetBytes) =>
        body.Length * (1 + (2.0 / Math.Max(1, sections))) < budgetBytes;

    public void Add(Markup markup) => body.Add($"{markup}\n");

    public void Heading(string text) => Add($"<h2>{text}</h2>");

    public void Paragraph(string text) => Add($"<p>{text}</p>");

    /// <summary>Small print below a table.</summary>
    public void Note(string text) => Add($"<p class=\"note\">{text}</p>");

    /// <summary>Says something that the reader must not miss.</summary>
    public void Notice(string text) => Add($"<p class=\"notice\">{text}</p>");

    /// <summary>A section that the reader can open and close, which holds what <paramref name="fill"/> adds.</summary>
    public void Fold(string heading, bool isOpen, Action fill)
    {
        Add($"<details{(isOpen ? " open" : "")}><summary>{heading}</summary>");
        fill();
        Add(Markup.Trusted("</details>"));
    }

    /// <summary>The few numbers that matter most.</summary>
    public void Facts(params IEnumerable<(string Name, string Value)> facts) =>
        Add(
            $"<dl class=\"facts\">{facts.Select(Markup (fact) => $"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>")}</dl>"
        );

    public void Add(Table table) => Add(table.ToMarkup());

    /// <summary>Small figures stand side by side. Others are drawn for a screen and for a phone, and the style sheet shows one.</summary>
    public void Add(params IEnumerable<Figure> figures) => Add($"<div class=\"figures\">{figures.Select(Frame)}</div>");

    /// <summary>The finished file. It ends with what is needed to make it again.</summary>
    public Markup ToHtml(Provenance provenance)
    {
        string[] styles = ["page.css", .. Assets.Where(name => name.EndsWith(".css", StringComparison.Ordinal))];
        string[] scripts = ["download.js", .. Assets.Except(styles)];
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src {Sources(
                styles
            )}; script-src {Sources(scripts)}; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title} · Ictus</title>
            <link rel="icon" href="data:,">
            {styles.Select(Markup (name) => $"<style>{Asset.Read(name)}</style>")}
            </head>
            <body>
            <header><h1>{title}</h1><p>{summary}</p></header>
            <main>
            {body}</main>
            {Footer(provenance)}
            {scripts.Select(Markup (name) => $"<script>{Asset.Read(name)}</script>")}
            </body>
            </html>

            """;
    }

    private static Markup Sources(string[] assets) => Markup.Trusted(string.Join(' ', assets.Select(Asset.Source)));

    private static Markup Frame(Figure figure)
    {
        Markup drawings = figure.Draw(Figure.ColumnWidth).ToMarkup(figure.Title);
        if (!figure.IsSmall)
        {
            drawings =
                $"<div class=\"for-screen\">{figure.Draw(ScreenWidth).ToMarkup(figure.Title)}</div><div class=\"for-phone\">{drawings}</div>";
        }

        return $"<figure class=\"{(figure.IsSmall ? "small" : "wide")}\"><h3>{figure.Title}</h3>{drawings}<figcaption>{figure.Caption}</figcaption></figure>\n";
    }

    private Markup Footer(Provenance provenance)
    {
        const int MostWarnings = 50;
        var readable = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        var warnings = new Markup();
        if (provenance.Warnings.Count > 0)
        {
            IEnumerable<string> lines =
                provenance.Warnings.Count <= MostWarnings
                    ? provenance.Warnings
                    : provenance
                        .Warnings.Take(MostWarnings)
                        .Append(Invariant($"… and {provenance.Warnings.Count - MostWarnings} more."));
            warnings.Add($"<h2>Warnings</h2><ul>{lines.Select(Markup (line) => $"<li>{line}</li>")}</ul>");
        }

        return $"""
            <footer>
            {warnings}
            <h2>To repeat this</h2>
            <dl>
            <dt>Version</dt><dd>Ictus {Provenance.Version}</dd>
            <dt>Command</dt><dd><code>{provenance.Command}</code></dd>
            <dt>Recipe</dt><dd><details><summary>Show as JSON</summary><pre>{Recipe?.ToJsonString(readable)
                ?? "null"}</pre></details></dd>
            <dt>Seed</dt><dd>{provenance.Seed:0}</dd>
            </dl>
            <p>Ictus is research software, not a medical device. Do not base a diagnosis or a treatment on this page.</p>
            </footer>
            """;
    }
}
