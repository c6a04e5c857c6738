using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Decomposition;
using Ictus.Studies;

namespace Ictus.Cli.Inputs;

/// <summary>The flags that write the Hilbert spectrum of a decomposition.</summary>
internal sealed class HilbertFlags(Verb verb)
{
    private readonly Option<string?> spectrum = verb.Flag<string?>(
        "--hilbert",
        "FILE",
        "Write the Hilbert spectrum, a row for each time and frequency: .csv or .tsv"
    );
    private readonly Option<string?> marginal = verb.Flag<string?>(
        "--marginal",
        "FILE",
        "Write the Hilbert spectrum summed over time: .csv or .tsv"
    );
    private readonly Option<double?> topHz = verb.Flag<double?>(
        "--hilbert-top",
        "HZ",
        "The highest frequency in those files [default: three times the centre of the fastest mode]"
    );

    public bool AreWanted(CommandContext context) => (context.Get(spectrum) ?? context.Get(marginal)) is not null;

    /// <summary>Refuses a wrong path or frequency before any work is done.</summary>
    public void Check(CommandContext context, string input, string? modesFile)
    {
        string[] outputs = [.. new[] { context.Get(spectrum), context.Get(marginal) }.OfType<string>()];
        foreach (string output in outputs)
        {
            OutputPath.Check(output, FileKind.Spectrum, input, modesFile);
            OutputPath.CheckExtension(output, [.. HilbertFile.Extensions]);
        }

        string[] paths = [.. outputs.Append(modesFile).OfType<string>().Select(Path.GetFullPath)];
        if (paths.Distinct().Count() < paths.Length)
        {
            throw FlagValues.Error(
                DiagnosticCodes.WouldOverwrite,
                spectrum.Name,
                "--output, --hilbert and --marginal each need a file of their own."
            );
        }

        if (context.Get(topHz) is not { } hz)
        {
            return;
        }

        OptionException.ThrowIfNotPositive("hilbert-top", hz);
        if (outputs.Length == 0)
        {
            throw FlagValues.Error(
                DiagnosticCodes.ConflictingOptions,
                topHz.Name,
                "--hilbert-top needs --hilbert or --marginal."
            );
        }
    }

    /// <summary>Writes what was asked for, and prints the paths.</summary>
    public void Write(CommandContext context, IReadOnlyList<ChannelModes> channels)
    {
        if (context.Get(spectrum) is { } spectrumPath)
        {
            HilbertFile.Write(spectrumPath, channels, context.Get(topHz), context.Work("Writing the Hilbert spectrum"));
            context.Say($"Wrote {spectrumPath}");
        }

        if (context.Get(marginal) is { } marginalPath)
        {
            HilbertFile.WriteMarginal(
                marginalPath,
                channels,
                context.Get(topHz),
                context.Work("Writing the marginal spectrum")
            );
            context.Say($"Wrote {marginalPath}");
        }
    }
}
