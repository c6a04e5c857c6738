using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Cli.Shell;

/// <summary>The flags of the steps that prepare a recording. Each is read as the same key of a recipe is.</summary>
internal sealed class PreparationFlags(Verb verb)
{
    private readonly Option<string[]> exclude = verb.Flag<string[]>(
        "--exclude",
        "A,B",
        "Leave out these channels or electrodes, and every pair that they are in"
    );
    private readonly Option<string?>[] steps =
    [
        verb.Flag<string?>("--unit", "V|mV|uV|nV", "The unit of the samples, whatever the file says"),
        verb.Flag<string?>(
            "--montage",
            "NAME",
            "recorded, bipolar (the longitudinal 10-20 pairs), average, or contacts (neighbours on each shaft)"
        ),
        verb.Flag<string?>("--notch", "HZ", "Remove the hum of the mains at this frequency"),
        verb.Flag<string?>("--band", "LOW:HIGH", "Keep only this band, in Hz; either edge may be left out"),
    ];

    public Preparation Resolve(CommandContext context)
    {
        var preparation = new Preparation { Exclude = context.Get(exclude) ?? [] };
        foreach (Option<string?> step in steps)
        {
            if (context.Get(step) is { } text)
            {
                preparation = Parse(step.Name, text).Over(preparation);
            }
        }

        return preparation;
    }

    private static Preparation Parse(string flag, string text)
    {
        try
        {
            return Preparation.FromJson(new JsonObject { [flag.TrimStart('-')] = text });
        }
        catch (OptionException failure)
        {
            throw FlagValues.Error(failure.Diagnostic.Code, flag, $"{flag}: {Hints.Word(failure)}");
        }
    }
}
