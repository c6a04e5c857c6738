using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Reports.Pages;

/// <summary>The end of every page: the warnings, and what is needed to make the page again.</summary>
internal static class Footer
{
    private const int MaxWarnings = 50;

    private const string Disclaimer =
        "Ictus is research software, not a medical device. Do not base a diagnosis or a treatment on this page.";

    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Markup Of(PageOptions options, JsonNode? recipe, int? seed)
    {
        string version = typeof(Footer).Assembly.GetName().Version!.ToString(3);
        Markup facts = $"<dt>Version</dt><dd>Ictus {version}</dd>\n";
        if (options.Command is { } command)
        {
            facts.Add($"<dt>Command</dt><dd><code>{command}</code></dd>\n");
        }

        if (recipe?.ToJsonString(Indented) is { } json)
        {
            facts.Add($"<dt>Recipe</dt><dd><details><summary>Show as JSON</summary><pre>{json}</pre></details></dd>\n");
        }

        if (seed is { } number)
        {
            facts.Add($"<dt>Seed</dt><dd>{number:0}</dd>\n");
        }

        return $"""
            <footer>
            {WarningList([.. options.Warnings])}
            <h2>To repeat this</h2>
            <dl>
            {facts}</dl>
            <p>{Disclaimer}</p>
            </footer>
            """;
    }

    private static Markup WarningList(string[] warnings)
    {
        if (warnings.Length == 0)
        {
            return new Markup();
        }

        List<string> lines = [.. warnings.Take(MaxWarnings)];
        if (warnings.Length > MaxWarnings)
        {
            lines.Add(Invariant($"… and {warnings.Length - MaxWarnings} more."));
        }

        return $"<h2>Warnings</h2><ul>{lines.Select(Markup (line) => $"<li>{line}</li>")}</ul>";
    }
}
