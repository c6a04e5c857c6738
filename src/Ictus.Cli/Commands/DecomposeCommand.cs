using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Shell;
using Ictus.Decomposition;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus decompose</c>: splits each channel of a recording into modes.</summary>
internal sealed class DecomposeCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output;
    private readonly HilbertFlags hilbert;
    private readonly MethodFlags methods;
    private readonly ExcerptFlags excerpts;
    private readonly ReadFlags read;
    private readonly ReportFlags reports;

    public DecomposeCommand()
        : base(
            "decompose",
            "Splits each channel of a recording into modes and a residue that add up to it.",
            "ictus decompose ictus-demo/synthetic_eeg.edf --method vmd --modes 4 --channel C3 --to 20 -o modes.csv"
        )
    {
        file = Positional<string>("FILE", "A recording, in any format that ictus info reads");
        output = Flag<string?>(
            "--output",
            "FILE",
            "The modes: .csv, .tsv, .edf, .bdf or .npy [default: only a summary]",
            "-o"
        );
        hilbert = new HilbertFlags(this);
        methods = new MethodFlags(this);
        excerpts = new ExcerptFlags(this);
        read = new ReadFlags(this);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        if (methods.Named(context) is not { } named)
        {
            throw new OptionException($"Say which decomposition to use with --method: {MethodFlags.Names}.");
        }

        Decomposer method = methods.Apply(context, named)[0]!;
        Excerpt excerpt = excerpts.Resolve(context);
        string? target = context.Get(output);
        OutputPath.Check(target, FileKind.Modes, context.Get(file));
        OutputPath.CheckExtension(target, [.. ModesFile.Extensions]);
        reports.Check(context, context.Get(file), target);
        hilbert.Check(context, context.Get(file), target);

        using Recording recording = EegFile.Open(context.Get(file), read.Options(context));
        foreach (Diagnostic warning in recording.Diagnostics)
        {
            context.Warn(warning);
        }

        if (NeedsRate(context, target))
        {
            ChannelModes.CheckRate(recording, excerpt);
        }

        if (target is not null)
        {
            ModesFile.CheckGaps(target, recording, excerpt);
        }

        IReadOnlyList<ChannelModes> channels = ChannelModes.Of(recording, excerpt, method, context.Work("Decomposing"));
        Say(context, channels);
        if (target is not null)
        {
            ModesFile.Write(target, channels, recording, context.Work("Writing"));
            context.Say($"Wrote {target}");
        }

        hilbert.Write(context, channels);
        reports.Write(
            context,
            new DecompositionReport(context.Get(file), method, [.. channels.SelectMany(channel => channel.Stretches)])
        );
        context.Answer(() =>
            new JsonObject
            {
                ["method"] = method.Name,
                ["modes"] = new JsonArray([.. channels.SelectMany(ToJson)]),
                ["output"] = target,
                ["iterations"] = channels.Max(channel => channel.Iterations),
                ["converged"] = channels.Min(channel => channel.Converged),
            }
        );
    }

    /// <summary>Only an array of the modes holds neither times nor frequencies.</summary>
    private bool NeedsRate(CommandContext context, string? target) =>
        !".npy".Equals(Path.GetExtension(target), StringComparison.OrdinalIgnoreCase)
        || reports.AreWanted(context)
        || hilbert.AreWanted(context);

    private static void Say(CommandContext context, IReadOnlyList<ChannelModes> channels)
    {
        if (context.WantsJson)
        {
            return;
        }

        var table = new TextTable("Mode", "Centre (Hz)", "Energy");
        foreach (ChannelModes channel in channels)
        {
            foreach ((int k, string name) in channel.Names.Index())
            {
                bool isResidue = k == channel.Count;
                string centre = isResidue ? "" : TextTable.Number(channel.CentreHz(k), "0.00");
                table.Add(name, centre, TextTable.Percent(channel.EnergyShare(k)));
            }
        }

        context.Say(table);
        if (channels.Max(channel => channel.Iterations) is { } iterations)
        {
            context.Say(Convergence(channels, iterations));
        }
    }

    private static string Convergence(IReadOnlyList<ChannelModes> channels, int iterations)
    {
        string count = iterations == 1 ? "1 iteration" : Invariant($"{iterations} iterations");
        int unsettled = channels.Count(channel => channel.Converged == false);
        if (unsettled == 0)
        {
            return $"Converged within {count}.";
        }

        string where = unsettled == channels.Count ? "" : Invariant($" on {unsettled} of {channels.Count} channels");
        return $"Did not converge in {count}{where}. Raise --iterations or --tolerance.";
    }

    private static IEnumerable<JsonNode> ToJson(ChannelModes channel) =>
        channel
            .Names.Take(channel.Count)
            .Select(
                (name, k) =>
                    new JsonObject
                    {
                        ["name"] = name,
                        ["channel"] = channel.Stretches[0].Input.Label,
                        ["centreHz"] = Json.Number(channel.CentreHz(k)),
                        ["energyShare"] = Json.Number(channel.EnergyShare(k)),
                        ["iterations"] = channel.Iterations,
                        ["converged"] = channel.Converged,
                    }
            );
}
