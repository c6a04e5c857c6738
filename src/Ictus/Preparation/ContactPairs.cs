namespace Ictus.Signals;

/// <summary>The pairs of neighbouring contacts along each shaft.</summary>
internal static class ContactPairs
{
    /// <summary>
    /// The pairs that are recorded, or that can be formed, shaft by shaft. No pair bridges a contact that is missing.
    /// </summary>
    /// <param name="channels">Those whose labels are to be read as contacts.</param>
    /// <param name="firstChain">The number of the first shaft's chain.</param>
    public static IEnumerable<Derivation> Of(IEnumerable<MontageChannel> channels, int firstChain = 0)
    {
        IEnumerable<Contact> contacts =
            from channel in channels
            let label = ContactLabel.Parse(channel.Channel.Label)
            where label is not null
            select new Contact(channel, label.Value);
        foreach ((int index, IGrouping<string, Contact> shaft) in contacts.GroupBy(one => one.Label.Shaft).Index())
        {
            ILookup<int, Contact> byNumber = shaft.ToLookup(one => one.Label.Number);
            foreach (int number in byNumber.Select(group => group.Key).Order())
            {
                if (Pair(byNumber[number], byNumber[number + 1], firstChain + index) is { } pair)
                {
                    yield return pair;
                }
            }
        }
    }

    private static Derivation? Pair(IEnumerable<Contact> inner, IEnumerable<Contact> outer, int chain)
    {
        if (inner.FirstOrDefault(one => one.Label.Next is not null) is { } recorded)
        {
            return new Derivation(recorded.Channel.Label, recorded.Channel.Index, null, chain);
        }

        IEnumerable<Derivation> candidates =
            from plus in inner
            from minus in outer
            where minus.Label.Next is null && plus.Channel.CanPairWith(minus.Channel)
            select new Derivation(
                $"{plus.Label.Name}-{minus.Label.Name}",
                plus.Channel.Index,
                minus.Channel.Index,
                chain
            );
        return candidates.FirstOrDefault();
    }

    private sealed record Contact(MontageChannel Channel, ContactLabel Label);
}
