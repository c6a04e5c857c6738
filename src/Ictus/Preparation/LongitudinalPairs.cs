namespace Ictus.Signals;

/// <summary>The longitudinal bipolar pairs of the 10-20 system, also called the double banana.</summary>
internal static class LongitudinalPairs
{
    /// <summary>Each runs from front to back. Left comes before right, temporal first and the midline last.</summary>
    public static IReadOnlyList<string[]> Chains { get; } =
    [
        ["Fp1", "F7", "T7", "P7", "O1"],
        ["Fp2", "F8", "T8", "P8", "O2"],
        ["Fp1", "F3", "C3", "P3", "O1"],
        ["Fp2", "F4", "C4", "P4", "O2"],
        ["Fz", "Cz", "Pz"],
    ];

    /// <summary>The pairs that are recorded, or that can be formed from two referential channels.</summary>
    public static IEnumerable<Derivation> Of(MontageChannel[] channels)
    {
        foreach ((int chain, string[] electrodes) in Chains.Index())
        {
            foreach ((string front, string back) in electrodes.Zip(electrodes.Skip(1)))
            {
                Derivation? pair = Recorded(channels, front, back, chain) ?? Formed(channels, front, back, chain);
                if (pair is not null)
                {
                    yield return pair;
                }
            }
        }
    }

    private static Derivation? Recorded(MontageChannel[] channels, string front, string back, int chain)
    {
        MontageChannel? pair = Array.Find(channels, channel => channel.Key == MontageChannel.KeyOf(front, back));
        return pair is null ? null : new Derivation(pair.Label, pair.Index, null, chain);
    }

    private static Derivation? Formed(MontageChannel[] channels, string front, string back, int chain)
    {
        IEnumerable<Derivation> candidates =
            from plus in channels
            where plus.IsReferential(front)
            from minus in channels
            where minus.IsReferential(back)
            where plus.CanPairWith(minus)
            select new Derivation($"{front}-{back}", plus.Index, minus.Index, chain);
        return candidates.FirstOrDefault();
    }
}
