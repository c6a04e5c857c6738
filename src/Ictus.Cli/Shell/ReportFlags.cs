using System.CommandLine;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Reports.Pages;

namespace Ictus.Cli.Shell;

/// <summary>The flags <c>--report</c> and <c>--plot</c> of a command whose result can be shown.</summary>
internal sealed class ReportFlags(Verb verb)
{
    private readonly Option<string?> page = verb.Flag<string?>(
        "--report",
        "FILE.html",
        "Write a page that works offline"
    );
    private readonly Option<string?> plot = verb.Flag<string?>("--plot", "FILE.svg", "Write the main figure");

    /// <summary>Writes a report's page, and does not say so. It lists the warnings so far, or those that <paramref name="concerns"/> picks.</summary>
    public static void WritePage(
        Call call,
        Report report,
        string path,
        RunOptions run,
        Func<string, bool>? concerns = null
    )
    {
        Markup html = report
            .Compose(run)
            .ToHtml(
                new Provenance(call.CommandLine, call.Seed, [.. call.Warnings.ToArray().Where(concerns ?? (_ => true))])
            );
        AtomicFile.WriteText(path, html.WriteTo);
    }

    /// <summary>The path given with <c>--report</c>, if any.</summary>
    public string? PagePath(Call call) => call.Get(page);

    /// <summary>Whether either flag was given.</summary>
    public bool AreWanted(Call call) => (call.Get(page) ?? call.Get(plot)) is not null;

    /// <summary>Refuses a wrong path before any work is done. <paramref name="used"/> are the command's inputs and other outputs.</summary>
    public void Check(Call call, params IEnumerable<string?> used)
    {
        OutputPath.Check(call.Get(page), used);
        OutputPath.Check(call.Get(plot), used);
        CheckExtension(call, page, "HTML", ".html", ".htm");
        CheckExtension(call, plot, "SVG", ".svg");
    }

    /// <summary>Writes what was asked for, and prints the paths.</summary>
    public void Write(Call call, Report report)
    {
        if (call.Get(plot) is { } plotPath)
        {
            string svg = report.MainFigure(call.Work("Drawing the figure")).ToSvg();
            AtomicFile.WriteText(plotPath, writer => writer.Write(svg));
            call.Say($"Wrote {plotPath}");
        }

        if (call.Get(page) is { } pagePath)
        {
            WritePage(call, report, pagePath, call.Work("Making the report"));
            call.Say($"Wrote {pagePath}");
        }
    }

    private static void CheckExtension(Call call, Option<string?> flag, string format, params string[] extensions)
    {
        if (
            call.Get(flag) is { } path
            && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        )
        {
            throw new OptionException($"{flag.Name} writes {format}, so \"{path}\" must end in {extensions[0]}.");
        }
    }
}
