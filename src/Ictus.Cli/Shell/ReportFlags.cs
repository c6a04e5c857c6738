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
        CommandContext context,
        Report report,
        string path,
        RunOptions run,
        Func<string, bool>? concerns = null
    )
    {
        Markup html = report
            .Compose(run)
            .ToHtml(
                new Provenance(
                    context.CommandLine,
                    context.Seed,
                    [.. context.Warnings.ToArray().Where(concerns ?? (_ => true))]
                )
            );
        AtomicFile.WriteText(path, html.WriteTo);
    }

    /// <summary>The path given with <c>--report</c>, if any.</summary>
    public string? PagePath(CommandContext context) => context.Get(page);

    /// <summary>Whether either flag was given.</summary>
    public bool AreWanted(CommandContext context) => (context.Get(page) ?? context.Get(plot)) is not null;

    /// <summary>Refuses a wrong path before any work is done. <paramref name="used"/> are the command's inputs and other outputs.</summary>
    public void Check(CommandContext context, params IEnumerable<string?> used)
    {
        OutputPath.Check(context.Get(page), used);
        OutputPath.Check(context.Get(plot), used);
        CheckExtension(context, page, "HTML", ".html", ".htm");
        CheckExtension(context, plot, "SVG", ".svg");
    }

    /// <summary>Writes what was asked for, and prints the paths.</summary>
    public void Write(CommandContext context, Report report)
    {
        if (context.Get(plot) is { } plotPath)
        {
            string svg = report.MainFigure(context.Work("Drawing the figure")).ToSvg();
            AtomicFile.WriteText(plotPath, writer => writer.Write(svg));
            context.Say($"Wrote {plotPath}");
        }

        if (context.Get(page) is { } pagePath)
        {
            WritePage(context, report, pagePath, context.Work("Making the report"));
            context.Say($"Wrote {pagePath}");
        }
    }

    private static void CheckExtension(
        CommandContext context,
        Option<string?> flag,
        string format,
        params string[] extensions
    )
    {
        if (
            context.Get(flag) is { } path
            && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        )
        {
            throw new OptionException($"{flag.Name} writes {format}, so \"{path}\" must end in {extensions[0]}.");
        }
    }
}
