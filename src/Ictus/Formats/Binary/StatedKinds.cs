using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Joins the kinds that a file states with those that are guessed from labels.</summary>
internal static class StatedKinds
{
    private const int MaxQuoted = 5;

    /// <summary>The same channel, stated to be of this kind.</summary>
    public static Channel StatedAs(this Channel channel, ChannelKind kind) =>
        channel with
        {
            Kind = kind,
            IsKindStated = true,
        };

    /// <summary>The channels, with a guess at each kind that is not stated.</summary>
    public static Channel[] Complete(IReadOnlyList<Channel> channels, WarningList warnings)
    {
        // Converters call every channel EEG unless they are told otherwise.
        string[] doubtful =
        [
            .. channels
                .Where(channel => channel is { IsKindStated: true, Kind: ChannelKind.Eeg, IsBad: false })
                .Select(channel => channel.Label)
                .Where(NamesOtherSignal),
        ];
        if (doubtful.Length > 0)
        {
            warnings.Add(
                DiagnosticCodes.LabelContradictsType,
                $"the file gives the type EEG to channels whose labels name other signals, and they count as EEG: "
                    + $"{string.Join(", ", doubtful.Take(MaxQuoted))}{(doubtful.Length > MaxQuoted ? "…" : ".")} "
                    + $"Leave them out with {new Mention("exclude", "Preparation.Exclude")} if they are not."
            );
        }

        return ChannelKinds.Assign(channels);
    }

    /// <summary>Whether a label or type, taken alone, names a signal that is not EEG.</summary>
    public static bool NamesOtherSignal(string text) =>
        ChannelKinds.Assign([new Channel(text, null, "", 0)])[0].Kind == ChannelKind.Other;
}
