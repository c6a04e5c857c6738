using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>A channel of a recording, with the electrodes that its label names.</summary>
internal sealed record MontageChannel(int Index, Channel Channel, ElectrodeLabel? Name)
{
    public string Label => Channel.Label.Trim() is { Length: > 0 } label ? label : Invariant($"{Index + 1}");

    public bool IsBipolar => Name is { IsBipolar: true } && !HasCommonReference;

    public bool IsAtEar => Name is { Electrode: "A1" or "A2" or "M1" or "M2" };

    /// <summary>The same for two channels that show the same thing, whatever their polarity.</summary>
    public string Key =>
        Name switch
        {
            null => Label,
            { IsBipolar: true } pair => KeyOf(pair.Electrode, pair.Reference),
            { } single => single.Electrode,
        };

    private bool HasCommonReference { get; init; }

    /// <summary>Reads the labels. Fp1-Cz, Fp2-Cz, F3-Cz and so on are named like pairs, but are referential.</summary>
    public static MontageChannel[] AllOf(IReadOnlyList<Channel> channels)
    {
        MontageChannel[] all =
        [
            .. channels.Select((channel, i) => new MontageChannel(i, channel, ElectrodeLabel.Parse(channel.Label))),
        ];
        int named = all.Count(channel => channel.Name is not null);
        string? common = all.Where(channel => channel.IsBipolar)
            .CountBy(channel => channel.Name!.Value.Reference)
            .FirstOrDefault(uses => uses.Value > Math.Max(3, named / 2))
            .Key;
        if (common is null)
        {
            return all;
        }

        return [.. all.Select(channel => channel with { HasCommonReference = channel.Name?.Reference == common })];
    }

    public static string KeyOf(string one, string other) =>
        string.CompareOrdinal(one, other) < 0 ? $"{one}-{other}" : $"{other}-{one}";

    public bool IsReferential(string electrode) => !IsBipolar && Name?.Electrode == electrode;
}
