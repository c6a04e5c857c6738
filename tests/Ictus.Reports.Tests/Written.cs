using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Ictus.Reports.Tests;

/// <summary>Writes reports as the command does, and checks what holds for all of them.</summary>
internal static class Written
{
    public static string Html(Report report) =>
        report
            .Compose(RunOptions.Default)
            .ToHtml(
                new PageOptions
                {
                    Command = $"ictus {Waves.Hostile}",
                    Seed = 7,
                    Warnings = [Waves.Hostile],
                    SpellOption = option => $"--{option.Key}",
                }
            )
            .ToString();

    /// <summary>
    /// The page, once all figures have proved well-formed and free of NaN, and its policy to allow just its own styles
    /// and scripts.
    /// </summary>
    public static string Checked(Report report)
    {
        string html = Html(report);
        foreach (
            string svg in Regex
                .Matches(html, "<svg .*?</svg>", RegexOptions.Singleline)
                .Select(match => match.Value)
                .Append(report.MainFigure(RunOptions.Default).ToSvg())
        )
        {
            XAttribute[] attributes =
            [
                .. XDocument
                    .Parse(svg)
                    .Descendants()
                    .Attributes()
                    .Where(attribute => attribute.Name.LocalName != "href"),
            ];
            Assert.DoesNotContain(attributes, attribute =>
                attribute.Value.Contains("NaN", StringComparison.Ordinal)
                || attribute.Value.Contains("Infinity", StringComparison.Ordinal)
            );
            Assert.DoesNotContain(attributes, attribute =>
                attribute.Name.LocalName is "width" or "height" && attribute.Value.StartsWith('-')
            );
        }

        IEnumerable<string> hashes = Regex
            .Matches(html, "<(style|script)>(.*?)</\\1>", RegexOptions.Singleline)
            .Select(match => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(match.Groups[2].Value))));
        Assert.Equal(hashes, Regex.Matches(html, "'sha256-(.*?)'").Select(match => match.Groups[1].Value));
        Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
        return html;
    }
}
