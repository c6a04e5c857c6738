namespace Ictus.Signals;

/// <summary>A channel of a recording, with what its label means among the others.</summary>
/// <param name="Index">Its place in the recording.</param>
/// <param name="Channel">Its description, with its site settled.</param>
/// <param name="Name">The scalp electrodes that it names; null for a contact or a numbered input.</param>
internal sealed record MontageChannel(int Index, Channel Channel, ElectrodeLabel? Name)
{
    private const int LabelsShown = 4;

    /// <summary>The contact or numbered input that it names; null for a scalp electrode.</summary>
    public ContactLabel? Contact { get; private init; }

    public string Label => Channel.Label.Trim() is { Length: > 0 } label ? label : Invariant($"{Index + 1}");

    public bool IsBipolar => Name is { IsBipolar: true } && !HasCommonReference;

    /// <summary>Whether it is stored as the difference of two electrodes or of two contacts.</summary>
    public bool IsStoredPair => IsBipolar || Contact?.Next is not null;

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
        ChannelSite[] sites = ChannelSites.Of(channels);
        MontageChannel[] all = [.. channels.Select((channel, i) => At(i, channel with { Site = sites[i] }))];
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

    /// <summary>A warning that names the first few of some channels, and then says what holds for them.</summary>
    public static Diagnostic Describe(string code, IReadOnlyList<MontageChannel> channels, MessageText what)
    {
        string noun = channels.Count == 1 ? "channel" : "channels";
        string shown = ShortList.Of(channels.Select(channel => $"\"{channel.Label}\""), LabelsShown);
        return new Diagnostic(code, null, $"{noun} {shown}: {what}.");
    }

    public bool IsReferential(string electrode) => !IsBipolar && Name?.Electrode == electrode;

    public bool IsSampledLike(MontageChannel other) =>
        Channel.RateHz == other.Channel.RateHz && Channel.SampleCount == other.Channel.SampleCount;

    public bool CanPairWith(MontageChannel other) =>
        IsSampledLike(other)
        && !Channel.UnpairedFrom.Contains(other.Channel.Label)
        && !other.Channel.UnpairedFrom.Contains(Channel.Label);

    private static MontageChannel At(int index, Channel channel) =>
        channel.Site == ChannelSite.Scalp
            ? new MontageChannel(index, channel, ElectrodeLabel.Parse(channel.Label))
            : new MontageChannel(index, channel, null) { Contact = ContactLabel.Parse(channel.Label) };
}
