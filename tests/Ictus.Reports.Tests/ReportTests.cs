using System.Xml.Linq;
using Ictus.Decomposition;

namespace Ictus.Reports.Tests;

public sealed class ReportTests : IDisposable
{
    private static readonly Vmd Method = new();
    private static readonly Modes Modes = Method.Decompose(Waves.Noise(2, 128, "Cz", 1));

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_page_without_options_names_no_command_and_no_seed()
    {
        new DecompositionReport("one.edf", Method, [Modes]).WriteHtml(temp["page.html"]);
        string footer = File.ReadAllText(temp["page.html"]).Split("<footer>")[1];
        Assert.Contains("<dt>Recipe</dt>", footer, StringComparison.Ordinal);
        Assert.DoesNotMatch("<dt>(Command|Seed)</dt>", footer);
    }

    [Fact]
    public void Each_figure_of_the_page_can_be_written_as_svg()
    {
        IReadOnlyList<SvgFigure> figures = new DecompositionReport("one.edf", Method, [Modes]).Figures();
        Assert.Equal(
            ["The signal and its modes", "Spectra of the modes", "Hilbert spectrum", "Phase space"],
            figures.Select(figure => figure.Title)
        );
        Assert.All(figures, figure =>
        {
            figure.Write(temp["figure.svg"]);
            Assert.Equal(figure.Title, XDocument.Load(temp["figure.svg"]).Root.Elements().First().Value);
        });
    }

    [Fact]
    public void A_figure_that_leaves_signals_out_warns_with_a_code_and_an_option()
    {
        var warnings = new List<Diagnostic>();
        var report = new DecompositionReport("many.edf", Method, [.. Enumerable.Repeat(Modes, 33)]);
        report.WriteSvg(temp["figure.svg"], new RunOptions { OnDiagnostic = warnings.Add });
        Diagnostic warning = Assert.Single(warnings);
        Assert.Equal((ReportCodes.SignalsLeftOut, "channel"), (warning.Code, warning.Option));
    }

    [Fact]
    public void A_decomposition_report_needs_a_channel() =>
        Assert.Throws<ArgumentException>(() => new DecompositionReport("none.edf", Method, []));
}
