using Ictus.Decomposition;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>The modes of one or more channels, with their spectra, Hilbert spectrum and phase space.</summary>
/// <param name="file">The name or path of the file that they come from, for the title.</param>
/// <param name="method">The decomposition that made them.</param>
/// <param name="channels">
/// At least one, each with a sampling rate. A channel with gaps has one entry for each stretch between them.
/// </param>
public sealed class DecompositionReport(string file, Decomposer method, IReadOnlyList<Modes> channels) : Report
{
    // Spectra and phase space need a few samples to mean anything.
    private const int LeastLength = 16;
    private const int MostInFigure = 32;

    internal override Figure MainFigure(RunOptions run)
    {
        if (channels.Count > MostInFigure)
        {
            run.Warn(
                Invariant(
                    $"The figure shows the first {MostInFigure} of {channels.Count} signals. Choose others with --channel."
                )
            );
        }

        return ModeFigures.Stacks(
            "Signals and their modes",
            "",
            [.. channels.Take(MostInFigure).Select((modes, c) => (NameOf(c), modes))]
        );
    }

    internal override Page Compose(RunOptions run)
    {
        string extent =
            channels.Count > 1 ? Wording.Count(channels.Count, "signal") : $"{NameOf(0)}, {Extent(channels[0])}";
        var page = new Page(
            $"{method.Name.ToUpperInvariant()} of {Path.GetFileName(file)}",
            $"{extent}. {method.Summary}"
        )
        {
            Recipe = method.ToJson(),
        };
        if (channels.Count == 1)
        {
            Describe(page, channels[0]);
            return page;
        }

        int shown = 0;
        for (; shown < channels.Count && page.HasRoom(shown, BudgetBytes); shown++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            page.Fold(NameOf(shown), isOpen: shown == 0, () =>
            {
                page.Paragraph($"{Extent(channels[shown])}.");
                Describe(page, channels[shown]);
            });
            run.Progress?.Report((shown + 1.0) / channels.Count);
        }

        if (shown < channels.Count)
        {
            page.Notice(
                $"Not all channels fit into one page. Choose these with --channel to see them: {Wording.List(Enumerable.Range(shown, channels.Count - shown).Select(NameOf), 200)}."
            );
        }

        return page;
    }

    private static string Extent(Modes modes) =>
        $"{Wording.Count(modes.Input.Length, "sample")} at {Wording.Number(modes.Input.RateHz, 6)} Hz, {Wording.Count(modes.Count, "mode")}";

    private string NameOf(int channel)
    {
        Signal input = channels[channel].Input;
        string label = input.Label.Length > 0 ? input.Label : "Signal";
        return channels.Any(other => other.Input.StartSeconds != input.StartSeconds && other.Input.Label == input.Label)
            ? Invariant($"{label} from {input.StartSeconds:0.###} s")
            : label;
    }

    private void Describe(Page page, Modes modes)
    {
        page.Add(
            ModeFigures.Stacks(
                "The signal and its modes",
                "The modes and the residue add up to the signal.",
                [("Signal", modes)]
            )
        );
        var table = new Table("Mode", "Centre (Hz)", "Share of energy");
        for (int k = 0; k < modes.Count; k++)
        {
            table.Add(modes[k].Label, Wording.Fixed(modes.CentreHz(k), 2), Wording.Percent(modes.EnergyShare(k)));
        }

        table.Add(modes.Residue.Label, Wording.Undefined, Wording.Percent(modes.ResidueEnergyShare));
        page.Add(table);
        if (method is Ewt ewt)
        {
            page.Add(ModeFigures.FilterBank(ewt, modes));
        }

        if (modes.Count > 0 && modes.Input.Length >= LeastLength)
        {
            page.Add(ModeFigures.Spectra(modes), HilbertFigure.Of(modes), PhaseSpaceFigure.Of(modes));
        }
    }
}
