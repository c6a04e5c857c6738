using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Decomposition;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus decompose</c>: splits each channel of a recording into modes.</summary>
internal sealed class DecomposeCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output;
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
        file = Positional<string>("FILE", "A recording: EDF, BDF, text, xlsx, MATLAB or NumPy");
        output = Flag<string?>(
            "--output",
            "FILE",
            "The modes: .csv, .tsv, .edf, .bdf or .npy [default: only a summary]",
            "-o"
        );
        methods = new MethodFlags(this);
        excerpts = new ExcerptFlags(this);
        read = new ReadFlags(this);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        Decomposer method = methods.Apply(
            context,
            methods.Named(context)
                ?? throw new OptionException($"Say which decomposition to use with --method: {MethodFlags.Names}.")
        )[0]!;
        Excerpt excerpt = excerpts.Resolve(context);
        string? target = context.Get(output);
        OutputPath.Check(target, context.Get(file));
        OutputPath.CheckExtension(target, ModesFile.Extensions);
        reports.Check(context, context.Get(file), target);

        using Recording recording = SourceFiles.OpenAndWarn(context.Get(file), read.Options(context));
        ChannelModes[] channels = Decompose(context, method, recording, excerpt, target);
        Say(context, channels);
        if (target is not null)
        {
            ModesFile.Write(context, target, channels, recording);
            context.Say($"Wrote {target}");
        }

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
            }
        );
    }

    private static ChannelModes[] Decompose(
        CommandContext context,
        Decomposer method,
        Recording recording,
        Excerpt excerpt,
        string? target
    )
    {
        int[] channels = excerpt.ChannelsOf(recording);
        if (channels.Any(channel => recording.Channels[channel].RateHz is null))
        {
            throw new InputException($"{recording.Name}: the sampling rate is not known. Give it with --rate HZ.");
        }

        (int Channel, Stretch Stretch)[] parts =
        [
            .. channels.SelectMany(channel =>
                excerpt.StretchesOf(recording, channel).Select(stretch => (channel, stretch))
            ),
        ];
        Limits.CheckSamplesHeld(
            parts.Sum(part => (method.MaxModes(part.Stretch.SampleCount) + 1.0) * part.Stretch.SampleCount),
            $"{recording.Name}: its {method.Name}",
            "Take a part of it with --channel, --from and --to."
        );
        if (parts.Length > channels.Length && target is not null && !ModesFile.HoldsGaps(target))
        {
            throw new InputException(
                $"{recording.Name} has gaps, which {target} cannot hold. Write .csv, or choose a part with --from and --to."
            );
        }

        Signal[] signals = recording.ReadParts(
            [.. parts.Select(part => part.Channel)],
            [.. parts.Select(part => part.Stretch)]
        );
        IReadOnlyList<Modes> modes = method.DecomposeAll(signals, context.Work("Decomposing"));
        string[] prefixes = ColumnNames.Prefixes([.. channels.Select(channel => recording.Channels[channel].Label)]);
        return
        [
            .. channels.Select(
                (channel, c) => new ChannelModes(prefixes[c], [.. modes.Where((_, p) => parts[p].Channel == channel)])
            ),
        ];
    }

    private static void Say(CommandContext context, ChannelModes[] channels)
    {
        var table = new TextTable("Mode", "Centre (Hz)", "Energy");
        foreach (ChannelModes channel in context.WantsJson ? [] : channels)
        {
            foreach ((int k, string name) in channel.Names.Index())
            {
                table.Add(
                    name,
                    k < channel.Count ? TextTable.Number(channel.CentreHz(k), "0.00") : "",
                    TextTable.Percent(channel.EnergyShare(k))
                );
            }
        }

        context.Say(table);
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
                    }
            );
}
