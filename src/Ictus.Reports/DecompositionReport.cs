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
    private const int MinLength = 16;
    private const int MaxInFigure = 32;

    private readonly IReadOnlyList<Modes> channels =
        channels.Count > 0
            ? channels
            : throw new ArgumentException("A report needs at least one channel.", nameof(channels));

    private static Mention Channels => new("channel", "the channels argument");

    internal override Figure MainFigure(RunOptions run)
    {
        if (channels.Count > MaxInFigure)
        {
            run.Warn(
                ReportCodes.SignalsLeftOut,
                null,
                $"The figure shows the first {MaxInFigure} of {channels.Count} signals. Choose others with {Channels}."
            );
        }

        return ModeFigures.Stacks(
            "Signals and their modes",
            "",
            [.. channels.Take(MaxInFigure).Select((modes, c) => (NameOf(c), modes))]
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

        foreach ((int channel, Modes modes) in channels.Index())
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (!page.HasRoom(channel, BudgetBytes))
            {
                string rest = ShortList.Of(Enumerable.Range(channel, channels.Count - channel).Select(NameOf), 200);
                page.Omissions =
                    $"Not all channels fit into one page. Choose these with {Channels} to see them: {rest}.";
                break;
            }

            page.Collapsible(NameOf(channel), isOpen: channel == 0, () =>
            {
                page.Paragraph($"{Extent(modes)}.");
                Describe(page, modes);
            });
            run.Progress?.Report((channel + 1.0) / channels.Count);
        }

        return page;
    }

    private static string Extent(Modes modes)
    {
        string samples = Wording.Count(modes.Input.Length, "sample");
        string extent =
            $"{samples} at {Wording.Number(modes.Input.RateHz, 6)} Hz, {Wording.Count(modes.Count, "mode")}";
        if (modes.Iterations is not { } iterations)
        {
            return extent;
        }

        string outcome = modes.Converged == true ? "converged" : "not converged";
        return $"{extent}, {outcome} after {Wording.Count(iterations, "iteration")}";
    }

    /// <summary>The stretches of a channel with gaps are told apart by their starts.</summary>
    private string NameOf(int channel)
    {
        Signal input = channels[channel].Input;
        string label = input.Label.Length > 0 ? input.Label : "Signal";
        bool hasGaps = channels.Any(other =>
            other.Input.Label == input.Label && other.Input.StartSeconds != input.StartSeconds
        );
        return hasGaps ? Invariant($"{label} from {input.StartSeconds:0.###} s") : label;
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

        if (modes.Count > 0 && modes.Input.Length >= MinLength)
        {
            page.Add(ModeFigures.Spectra(modes), HilbertFigure.Of(modes), PhaseSpaceFigure.Of(modes));
        }
    }
}
