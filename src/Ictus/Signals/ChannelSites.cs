namespace Ictus.Signals;

/// <summary>
/// Tells scalp electrodes from numbered inputs and from contacts along shafts, by all of a recording's labels
/// together. One label cannot tell: <c>F7</c> is an electrode beside <c>Fp1</c>, and a contact beside <c>F11</c>.
/// </summary>
internal static class ChannelSites
{
    private const int LeastSeries = 3;
    private const int LeastShaft = 4;

    // Only a dense cap has this many in one row of the 10-10 system, and such a cap has a midline.
    private const int FullRow = 8;

    // BioSemi numbers its sockets A1 to A32, B1 to B32 and so on.
    private const int SocketsInBank = 32;

    /// <summary>The site of each channel, none of which is unknown. A site that is set stays.</summary>
    public static ChannelSite[] Of(IReadOnlyList<Channel> channels)
    {
        var sites = channels.Select(channel => channel.Site).ToArray();
        int[] open = [.. Enumerable.Range(0, sites.Length).Where(i => sites[i] == ChannelSite.Unknown)];
        Array.ForEach(open, i => sites[i] = ChannelSite.Scalp);

        int[] eeg = Array.FindAll(open, i => channels[i].Kind == ChannelKind.Eeg);
        Series[] series = NumberedSeries(channels, eeg);
        bool areShafts = AreShafts(series, eeg.Length);
        foreach (int member in series.SelectMany(one => one.Channels))
        {
            sites[member] = areShafts ? ChannelSite.Intracranial : ChannelSite.NumberedInput;
        }

        return sites;
    }

    /// <summary>The series of labels with one name that cannot be rows of the 10-10 system.</summary>
    private static Series[] NumberedSeries(IReadOnlyList<Channel> channels, int[] eeg)
    {
        Series[] all =
        [
            .. from i in eeg
            let contact = ContactLabel.Parse(channels[i].Label)
            where contact is not null
            group (Index: i, contact.Value.Number) by contact.Value.Shaft into members
            select new Series(members.Key, [.. members.Select(m => m.Index)], [.. members.Select(m => m.Number)]),
        ];
        Series[] certain = Array.FindAll(all, one => one.LongestRun >= LeastSeries && !one.FitsRow);
        if (eeg.Except(certain.SelectMany(one => one.Channels)).Any(i => IsOnlyOnScalp(channels[i].Label)))
        {
            return certain;
        }

        int leastRun = certain.Any(one => one.LongestRun >= LeastShaft) ? LeastShaft : FullRow;
        return Array.FindAll(all, one => certain.Contains(one) || one.LongestRun >= leastRun);
    }

    private static bool IsOnlyOnScalp(string label) =>
        ElectrodeLabel.Parse(label)?.Electrode is { } electrode
        && (electrode.EndsWith('z') || electrode.StartsWith("Fp", StringComparison.Ordinal));

    private static bool AreShafts(Series[] series, int channelCount)
    {
        Series[] shafts = Array.FindAll(series, one => one.LongestRun >= LeastShaft && one.Name.Length > 0);
        bool areBanks = shafts.All(one => one.Name is [>= 'A' and <= 'H'] && one.Numbers.Max() == SocketsInBank);
        return shafts.Length > 1 && !areBanks && 2 * shafts.Sum(one => one.Channels.Length) > channelCount;
    }

    private sealed record Series(string Name, int[] Channels, HashSet<int> Numbers)
    {
        /// <summary>The most numbers that follow each other.</summary>
        public int LongestRun { get; } =
            Numbers
                .Where(number => !Numbers.Contains(number - 1))
                .Max(first => Enumerable.Range(first, Numbers.Count).TakeWhile(Numbers.Contains).Count());

        /// <summary>Whether a row of the 10-10 system, or of the older 10-20 system, has all of these.</summary>
        public bool FitsRow =>
            Name switch
            {
                "AF" or "F" or "P" or "PO" or "FT" or "TP" or "FC" or "CP" => Numbers.All(n => n is >= 1 and <= 10),
                "C" => Numbers.All(n => n is >= 1 and <= 6),

                // T3 and T4 were renamed T7 and T8, so no cap has both.
                "T" => Numbers.All(n => n is >= 1 and <= 10) && !Numbers.IsSupersetOf([3, 4, 7, 8]),
                _ => false,
            };
    }
}
