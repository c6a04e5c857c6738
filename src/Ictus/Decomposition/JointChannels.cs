using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>What channels must have in common to be decomposed together.</summary>
internal static class JointChannels
{
    public static void Check(Decomposer method, IReadOnlyList<Signal> channels, RunOptions run)
    {
        if (channels.Count > Limits.Channels)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                null,
                $"There are {channels.Count:N0} channels; the limit for {method.Name} is {Limits.Channels:N0}."
            );
        }

        Signal first = channels[0];
        if (
            channels.FirstOrDefault(other => other.Length != first.Length || other.KnownRateHz != first.KnownRateHz) is
            { } misfit
        )
        {
            throw new InputException(
                DiagnosticCodes.ChannelsDiffer,
                null,
                $"{method.Name} takes the channels together, so they need one rate and length, "
                    + $"but {Describe(first)} and {Describe(misfit)}. Choose those that fit with {Mention.Channel}."
            );
        }

        Limits.CheckSamplesHeld(
            (method.MaxModes(first.Length) + 1.0) * first.Length * channels.Count,
            $"The {method.Name} of these channels"
        );

        string[] units = [.. channels.Select(channel => channel.Unit).Where(unit => unit.Length > 0).Distinct()];
        if (units.Length > 1)
        {
            run.Warn(
                DiagnosticCodes.MixedUnits,
                null,
                $"The channels are in {string.Join(" and ", units)}. "
                    + $"{method.Name} weighs them by their numbers, so those in the smaller unit count for more."
            );
        }
    }

    private static string Describe(Signal channel)
    {
        string name = channel.Label.Length > 0 ? channel.Label : "one";
        string rate = channel.HasRate ? Invariant($" at {channel.RateHz:G6} Hz") : "";
        return Invariant($"{name} has {channel.Length} samples{rate}");
    }
}
