using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Finds each channel's row in a <c>channels.tsv</c>.</summary>
internal static class RowMatching
{
    private const int EdfLabelLength = 16;

    /// <summary>
    /// For each channel the row with its label, or else with its electrodes or contact; null if none has.
    /// </summary>
    public static ChannelRow?[] ByName(IReadOnlyList<Channel> channels, IReadOnlyList<ChannelRow> rows)
    {
        MontageChannel[] stored = MontageChannel.AllOf(channels);
        MontageChannel[] listed = MontageChannel.AllOf([.. rows.Select(row => new Channel(row.Name, null, "", 0))]);
        var matches = new ChannelRow?[channels.Count];
        var taken = new HashSet<int>();

        // A label that is there twice takes the rows of its name in their order.
        void Match(Func<MontageChannel, string?> keyOf)
        {
            ILookup<string?, MontageChannel> free = listed.Where(row => !taken.Contains(row.Index)).ToLookup(keyOf);
            foreach (
                MontageChannel channel in stored.Where(one => matches[one.Index] is null && keyOf(one) is not null)
            )
            {
                if (free[keyOf(channel)].FirstOrDefault(row => !taken.Contains(row.Index)) is { } row)
                {
                    matches[channel.Index] = rows[row.Index];
                    taken.Add(row.Index);
                }
            }
        }

        Match(one => one.Channel.Label.Trim());
        Match(one => string.Concat(one.Channel.Label.Trim().Take(EdfLabelLength)).TrimEnd().ToUpperInvariant());
        Match(one => ElectrodeLabel.BareName(one.Channel.Label));
        Match(one => one.Name?.ToString());
        Match(one => one is { Name: { } name, IsBipolar: false } ? name.Electrode : null);
        Match(one => one.Contact is { } contact ? Invariant($"{contact.Shaft} {contact.Number} {contact.Next}") : null);
        return matches;
    }
}
