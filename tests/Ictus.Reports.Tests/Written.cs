using System.Text.RegularExpressions;
using System.Xml.Linq;
using Ictus.Reports.Pages;

namespace Ictus.Reports.Tests;

/// <summary>Writes reports as the command does, and checks what holds for all of them.</summary>
internal static class Written
{
    public static string Html(Report report) => report.Compose(RunOptions.Default).ToHtml(new Provenance($"ictus {Waves.Hostile}", 7, [Waves.Hostile])).ToString();

    /// <summary>The page, once its figures and the main one have proved to be well-formed and free of numbers that are none.</summary>
    public static string Checked(Report report)
    {
        string html = Html(report);
        foreach (string svg in Regex.Matches(html, "<svg .*?</svg>", RegexOptions.Singleline).Select(match => match.Value).Append(report.MainFigure(RunOptions.Default).ToSvg()))
        {
            XAttribute[] attributes = [.. XDocument.Parse(svg).Descendants().Attributes().Where(attribute => attribute.Name.LocalName != "href")];
            Assert.DoesNotContain(attributes, attribute => attribute.Value.Contains("NaN", StringComparison.Ordinal) || attribute.Value.Contains("Infinity", StringComparison.Ordinal));
            Assert.DoesNotContain(attributes, attribute => attribute.Name.LocalName is "width" or "height" && attribute.Value.StartsWith('-'));
        }

        Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
        return html;
    }
}
