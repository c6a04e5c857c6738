using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Reports.Tests;

public class DecompositionReportTests
{
    public static TheoryData<string> Methods => ["emd", "ewt", "vmd", "dwt", "tqwt", "wpd", "mvmd", "memd"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_figure_is_drawn_and_labels_stay_text(string name)
    {
        string html = Written.Checked(
            Report(name, Waves.Of(4, 173.61, t => Waves.Sine(3, t) + Waves.Sine(20, t), Waves.Hostile, Waves.Hostile))
        );
        Assert.All(["The signal and its modes", "Spectra of the modes", "Hilbert spectrum", "Phase space"], title =>
            Assert.Contains($"<h3>{title}</h3>", html, StringComparison.Ordinal)
        );
        Assert.Equal(name == "ewt", html.Contains("<h3>The filter bank</h3>", StringComparison.Ordinal));
        Assert.Contains("&lt;/script&gt;&lt;b&gt;", html, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Flat_tiny_and_extreme_signals_are_drawn(string name)
    {
        Signal[] signals =
        [
            Waves.Of(2, 128, _ => 0),
            Waves.Of(2, 128, _ => 5),
            Waves.Of(1.0 / 128, 128, _ => 1),
            Waves.Of(0.15, 128, t => t),
            Waves.Of(2, 128, t => 1e-200 * Waves.Sine(7, t)),
            Waves.Of(2, 128, t => 1e200 * Waves.Sine(7, t)),
        ];
        Assert.All(signals, signal => Written.Checked(Report(name, signal)));
    }

    [Fact]
    public void A_page_ends_with_what_repeats_it()
    {
        string footer = Written.Html(Report("vmd", Waves.Noise(2, 128, "Cz", 1))).Split("<footer>")[1];
        Assert.Matches(
            @"(?s)Version</dt><dd>Ictus \d+\.\d+\.\d+<.*Command.*ictus &lt;.*"
                + "Recipe.*&quot;vmd&quot;.*Seed</dt><dd>7<.*not a medical device",
            footer
        );
    }

    [Fact]
    public void Channels_that_do_not_fit_are_named()
    {
        var method = new Dwt();
        Modes[] channels = [.. Enumerable.Range(1, 20).Select(c => method.Decompose(Waves.Noise(4, 128, $"E{c}", c)))];
        string html = Written.Html(new DecompositionReport("many.edf", method, channels) { BudgetBytes = 1_000_000 });
        Assert.InRange(html.Length, 500_000, 1_000_000);
        Assert.Matches(@"Choose these with --channel to see them: E\d+, .*E20\.", html);
    }

    private static DecompositionReport Report(string name, Signal signal)
    {
        Decomposer method = name switch
        {
            "emd" => new Emd(),
            "ewt" => new Ewt(),
            "vmd" => new Vmd(),
            _ => new Dwt(),
        };
        return new DecompositionReport("<b>.edf", method, [method.Decompose(signal)]);
    }
}
