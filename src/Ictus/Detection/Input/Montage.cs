using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// The traces that are searched: the <see cref="LongitudinalPairs"/>, as far as the electrodes allow, and the
/// <see cref="ContactPairs"/> of intracranial contacts. A montage that was asked for is taken as it is.
/// </summary>
internal sealed class Montage
{
    /// <summary>Slower channels cannot hold the rhythms of a seizure.</summary>
    public const double LeastRateHz = 50;

    private const double MostRateHz = 100_000;

    // With this many pairs the head is covered, and channels that are in none add little but artefacts.
    private const int EnoughPairs = 8;

    private readonly List<Derivation> derivations = [];
    private readonly List<Diagnostic> warnings = [];

    private Montage(IReadOnlyList<Channel> channels, Choice? choice)
    {
        MontageChannel[] all = MontageChannel.AllOf(channels);
        MontageChannel[] usable = Usable(choice is null ? GoodEeg(all) : [.. choice.Channels.Select(i => all[i])]);
        if (usable.Any(input => input.Channel.IsInMontage))
        {
            AddAsTheyAre(usable);
        }
        else
        {
            AddPairs(usable, areChosen: choice is not null);
        }

        AddChosenPairs(choice?.Pairs ?? [], all);
        MontageChannel[] used = Array.FindAll(all, input => derivations.Exists(trace => trace.Plus == input.Index));
        WarnOfContacts(used, channels);
        Warn(
            DiagnosticCodes.MicrovoltsAssumed,
            used.Where(input => input.Channel.MicrovoltsPerUnit is null),
            "no unit of voltage; taken to be in µV"
        );
    }

    /// <summary>The traces in the usual clinical order; none if no channel holds EEG.</summary>
    public IReadOnlyList<Derivation> Derivations => derivations;

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<Diagnostic> Warnings => warnings;

    private static int FirstShaftChain => LongitudinalPairs.Chains.Count + 1;

    private static Mention ChannelOption => new("channel", "DetectOptions.Channels");

    /// <summary>
    /// The montage of the <paramref name="chosen"/> channels, all of them, or else of those with EEG.
    /// </summary>
    public static Montage Of(IReadOnlyList<Channel> channels, IReadOnlyList<int>? chosen = null) =>
        new(channels, chosen is null ? null : new Choice([.. chosen.Distinct()], []));

    /// <summary>The montage of a recording that is to be searched, which must have one.</summary>
    public static Montage ToSearch(
        string name,
        IReadOnlyList<Channel> channels,
        IReadOnlyList<int>? chosen,
        RunOptions run
    ) => Checked(Of(channels, chosen), name, channels, run);

    /// <summary>The same for channels that a user names. A pair that is not stored is formed, and no other.</summary>
    public static Montage ToSearchNamed(
        string name,
        IReadOnlyList<Channel> channels,
        IReadOnlyList<string>? names,
        RunOptions run
    )
    {
        Choice? choice = names is null ? null : ChoiceOf(new ChannelLookup(name, channels), names);
        return Checked(new Montage(channels, choice), name, channels, run);
    }

    private static Choice ChoiceOf(ChannelLookup lookup, IReadOnlyList<string> names)
    {
        var stored = new List<int>();
        var pairs = new List<Derivation>();
        foreach (string name in names)
        {
            // The sign of a trace does not matter to a detector.
            int? found = lookup.Find(name) ?? lookup.FindReversed(name);
            if (found is null && lookup.FindPair(name) is (int plus, int minus))
            {
                pairs.Add(new Derivation(name.Trim(), plus, minus, LongitudinalPairs.Chains.Count));
            }
            else
            {
                stored.Add(found ?? lookup.IndexOf(name));
            }
        }

        return new Choice([.. stored.Distinct()], [.. pairs]);
    }

    private static Montage Checked(Montage montage, string name, IReadOnlyList<Channel> channels, RunOptions run)
    {
        if (montage.Derivations.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.NoEeg,
                name,
                $"{name} has no good EEG channel that is sampled at {LeastRateHz} Hz or more. "
                    + $"If one of its {channels.Count} channels is EEG, choose it with {ChannelOption}."
            );
        }

        if (montage.Derivations.Any(derivation => channels[derivation.Plus].RateHz is null))
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                name,
                $"{name}: the sampling rate is not known. Give it with {Mention.Rate}."
            );
        }

        if (montage.Derivations.Any(derivation => channels[derivation.Plus].RateHz is not <= MostRateHz))
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                name,
                $"{name}: the sampling rate is above the limit of {MostRateHz} Hz for detection."
            );
        }

        montage.warnings.ForEach(warning => run.Warn(warning.In(name)));
        return montage;
    }

    private MontageChannel[] GoodEeg(MontageChannel[] all)
    {
        MontageChannel[] eeg = Array.FindAll(all, input => input.Channel.Kind == ChannelKind.Eeg);
        Warn(DiagnosticCodes.BadChannelsLeftOut, eeg.Where(input => input.Channel.IsBad), "marked as bad; left out");
        return Array.FindAll(eeg, input => !input.Channel.IsBad);
    }

    private MontageChannel[] Usable(MontageChannel[] inputs)
    {
        MontageChannel[] slow = Array.FindAll(inputs, input => input.Channel.RateHz < LeastRateHz);
        Warn(DiagnosticCodes.ChannelsTooSlow, slow, $"sampled at under {LeastRateHz} Hz; left out");
        return [.. inputs.Except(slow)];
    }

    // A montage that was asked for has its pairs already. They only need their chains.
    private void AddAsTheyAre(MontageChannel[] usable)
    {
        MontageChannel[] pairs = Array.FindAll(usable, input => input.IsStoredPair);
        derivations.AddRange(LongitudinalPairs.Of(pairs));
        derivations.AddRange(ContactPairs.Of(pairs.Where(input => input.Contact is not null), FirstShaftChain));
        AddSingles(Unpaired(usable));
    }

    private void AddPairs(MontageChannel[] usable, bool areChosen)
    {
        MontageChannel[] contacts = Array.FindAll(usable, input => input.Channel.Site == ChannelSite.Intracranial);
        MontageChannel[] others = [.. usable.Except(contacts)];
        derivations.AddRange(LongitudinalPairs.Of(others));
        AddSingles(Singles(others, areChosen));

        derivations.AddRange(ContactPairs.Of(contacts, FirstShaftChain));
        MontageChannel[] alone = Unpaired(contacts);
        Warn(DiagnosticCodes.ChannelsUnpaired, alone, "no neighbouring contact to form a pair with; used as recorded");
        AddSingles(alone);
    }

    // A longitudinal pair is searched under its usual name and in its usual place, however it was asked for.
    private void AddChosenPairs(Derivation[] pairs, MontageChannel[] all)
    {
        if (pairs.Length == 0)
        {
            return;
        }

        foreach (Derivation pair in pairs)
        {
            MontageChannel[] both = Usable([all[pair.Plus], all[pair.Minus!.Value]]);
            Derivation usual = LongitudinalPairs.Of(both).FirstOrDefault(one => one.Minus is not null) ?? pair;
            if (both.Length == 2 && !derivations.Contains(usual))
            {
                derivations.Add(usual);
            }
        }

        List<string> usualOrder = [.. LongitudinalPairs.Of(all).Select(pair => pair.Label)];
        Derivation[] ordered = [.. derivations.OrderBy(one => one.Chain).ThenBy(one => usualOrder.IndexOf(one.Label))];
        derivations.Clear();
        derivations.AddRange(ordered);
    }

    private void AddSingles(MontageChannel[] singles) =>
        derivations.AddRange(
            singles.Select(one => new Derivation(one.Label, one.Index, null, LongitudinalPairs.Chains.Count))
        );

    private MontageChannel[] Unpaired(MontageChannel[] inputs) =>
        Array.FindAll(inputs, input =>
            !derivations.Exists(pair => pair.Plus == input.Index || pair.Minus == input.Index)
        );

    private void WarnOfContacts(MontageChannel[] used, IReadOnlyList<Channel> channels)
    {
        const string NotMadeFor = "The built-in detector is made for scalp EEG, not for intracranial EEG";
        MontageChannel[] contacts = Array.FindAll(used, input => input.Channel.Site == ChannelSite.Intracranial);
        if (contacts.Any(input => channels[input.Index].Site == ChannelSite.Unknown))
        {
            var montage = new Mention("montage", "Preparation.Montage");
            MessageText what =
                $"taken for contacts along shafts, and paired with their neighbours "
                + $"({montage} says how to pair them). {NotMadeFor}";
            warnings.Add(MontageChannel.Describe(DiagnosticCodes.NotScalpEeg, contacts, what) with { IsGuess = true });
            return;
        }

        Warn(DiagnosticCodes.NotScalpEeg, contacts, $"intracranial. {NotMadeFor}");
    }

    // The channels that are in no longitudinal pair, and are searched as they were recorded.
    private MontageChannel[] Singles(MontageChannel[] usable, bool areChosen)
    {
        MontageChannel[] rest = Unpaired(usable);
        bool needsMore = derivations.Count < EnoughPairs;

        // CHB-MIT holds some pairs twice, once reversed.
        HashSet<string> searched = [.. usable.Except(rest).Select(input => input.Key)];
        var singles = new List<MontageChannel>();
        foreach (MontageChannel known in rest.Where(input => input.Name is not null))
        {
            bool isUseful = needsMore || (known.IsBipolar && !known.IsAtEar);
            if (areChosen || (isUseful && searched.Add(known.Key)))
            {
                singles.Add(known);
            }
        }

        Warn(
            DiagnosticCodes.ChannelsUnpaired,
            singles.Where(input => !input.IsBipolar),
            "no neighbour to form a bipolar pair with; used as recorded"
        );

        MontageChannel[] unknown = Array.FindAll(rest, input => input.Name is null);
        if (areChosen || (needsMore && 2 * unknown.Length > usable.Length))
        {
            MessageText what = $"not known as electrodes of the 10-20 system; used as recorded";
            if (unknown.Any(input => input.Contact is not null))
            {
                var contacts = new Mention("montage", "MontageKind.Contacts", "contacts");
                what =
                    $"{what}. If they are intracranial contacts, {contacts} pairs them, "
                    + $"but the built-in detector is made for scalp EEG";
            }

            Warn(DiagnosticCodes.ChannelsUnknown, unknown, what);
            return [.. singles.Concat(unknown).OrderBy(input => input.Index)];
        }

        Warn(
            DiagnosticCodes.ChannelsLeftOut,
            rest.Where(input => !input.IsAtEar && !searched.Contains(input.Key)),
            $"in none of the longitudinal pairs of the 10-20 system; left out ({ChannelOption} chooses channels)"
        );
        return [.. singles];
    }

    private void Warn(string code, IEnumerable<MontageChannel> inputs, MessageText what)
    {
        MontageChannel[] concerned = [.. inputs];
        if (concerned.Length > 0)
        {
            warnings.Add(MontageChannel.Describe(code, concerned, what));
        }
    }

    /// <summary>What a user asks for: stored channels by their indices, and pairs that have to be formed.</summary>
    private sealed record Choice(int[] Channels, Derivation[] Pairs);
}
