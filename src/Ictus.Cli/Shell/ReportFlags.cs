using System.CommandLine;
using Ictus.Reports;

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

    /// <summary>
    /// Writes a report's page without printing its path. The page lists the warnings so far, or those of them that
    /// <paramref name="concerns"/> picks.
    /// </summary>
    public static void WritePage(
        CommandContext context,
        Report report,
        string path,
        RunOptions run,
        Func<string, bool>? concerns = null
    )
    {
        // Making the page can give warnings too, so they are collected only when the report asks for them.
        IEnumerable<string> Warnings()
        {
            foreach (string warning in context.Warnings.Where(concerns ?? (_ => true)))
            {
                yield return warning;
            }
        }

        var options = new PageOptions
        {
            Command = context.CommandLine,
            Seed = context.Seed,
            Warnings = Warnings(),
            SpellOption = Hints.Flag,
        };
        report.WriteHtml(path, options, run);
    }

    /// <summary>The path given with <c>--report</c>, if any.</summary>
    public string? PagePath(CommandContext context) => context.Get(page);

    /// <summary>Whether either flag was given.</summary>
    public bool AreWanted(CommandContext context) => (context.Get(page) ?? context.Get(plot)) is not null;

    /// <summary>Refuses a wrong path before any work is done.</summary>
    /// <param name="context">The run of the command.</param>
    /// <param name="used">The command's inputs and its other outputs.</param>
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
            report.WriteSvg(plotPath, context.Work("Drawing the figure"));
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
            throw FlagValues.Error(
                DiagnosticCodes.InvalidValue,
                flag.Name,
                $"{flag.Name} writes {format}, so \"{path}\" must end in {extensions[0]}."
            );
        }
    }
}
