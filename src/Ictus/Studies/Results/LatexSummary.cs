using System.Globalization;
using Ictus.Evaluation;
using Ictus.Learning;

namespace Ictus.Studies;

/// <summary>The scores of a comparison as a <c>tabular</c> that needs no package.</summary>
internal static class LatexSummary
{
    public const string FirstLine = "% Written by Ictus. Put \\input{summary.tex} inside a table of your own.";

    private const string Undefined = "--";

    public static void Write(TextWriter writer, ComparisonResult result)
    {
        Column[] columns = Columns(result);
        writer.WriteLine(FirstLine);
        foreach (string note in Notes(result))
        {
            writer.WriteLine($"% {Escape(note)}");
        }

        writer.WriteLine($"\\begin{{tabular}}{{l{new string('r', columns.Length)}}}");
        writer.WriteLine("\\hline");
        WriteRow(writer, "Method", columns.Select(column => column.Heading));
        writer.WriteLine("\\hline");
        foreach (ComparisonEntry entry in result.Entries)
        {
            WriteRow(writer, Escape(entry.Name), columns.Select(column => column.Cell(entry)));
        }

        writer.WriteLine("\\hline");
        string baseline = Percent(result.Entries[0].Result.Metrics.BaselineAccuracy);
        WriteRow(writer, "Largest class", columns.Select((_, place) => place == 0 ? baseline : ""));
        writer.WriteLine("\\hline");
        writer.WriteLine("\\end{tabular}");
    }

    /// <summary>Text that LaTeX prints as it is, on one line, and never runs.</summary>
    public static string Escape(string text) => string.Concat(text.Select(Escape));

    private static string Escape(char c) =>
        c switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            '"' => "''",

            // At the start of a row these would be arguments of the \\ before them, and after ! or ? ` is a ligature.
            '[' or ']' or '*' or '`' => $"{{{c}}}",
            _ when char.IsControl(c) || c is '\u2028' or '\u2029' => " ",
            _ => c.ToString(),
        };

    private static Column[] Columns(ComparisonResult result)
    {
        static Column Of(string heading, Func<Metrics, string> cell) =>
            new(heading, entry => cell(entry.Result.Metrics));

        Column[] scores =
        [
            Of("Accuracy (\\%)", metrics => Percent(metrics.Accuracy)),
            new("95\\% CI", entry => $"{Percent(entry.AccuracyLow)}--{Percent(entry.AccuracyHigh)}"),
            Of("Balanced (\\%)", metrics => Percent(metrics.BalancedAccuracy)),
            Of("Sens.\\ (\\%)", metrics => Percent(metrics.Sensitivity)),
            Of("Spec.\\ (\\%)", metrics => Percent(metrics.Specificity)),
            Of("$\\kappa$", metrics => Number(metrics.Kappa, "0.00")),
            Of("MCC", metrics => Number(metrics.Mcc, "0.00")),
            Of("AUC", metrics => Number(metrics.Auc, "0.000")),
        ];
        var p = new Column("$p$", entry => entry.P < 0.001 ? "$<0.001$" : Number(entry.P, "0.000"));
        return result.Entries.Count > 1 ? [.. scores, p] : scores;
    }

    /// <summary>What a caption needs to say.</summary>
    private static IEnumerable<string> Notes(ComparisonResult result) =>
        [
            result.Entries[0].Result.Design,
            .. result.Entries.Select(entry => $"{entry.Name}: {entry.Result.Title}"),
            .. result.Caveats.Select(caveat => caveat.Message),
        ];

    private static void WriteRow(TextWriter writer, string first, IEnumerable<string> cells) =>
        writer.WriteLine($"{string.Join(" & ", cells.Prepend(first))} \\\\");

    private static string Percent(double share) => Number(100 * share, "0.0");

    private static string Number(double value, string format) =>
        double.IsFinite(value)
            ? value.ToString(format, CultureInfo.InvariantCulture).Replace("-", "$-$", StringComparison.Ordinal)
            : Undefined;

    private sealed record Column(string Heading, Func<ComparisonEntry, string> Cell);
}
