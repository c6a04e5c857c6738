namespace Ictus.Signals;

/// <summary>Gives a recording's EEG a montage. Its other signals stay as they are.</summary>
internal static class Montages
{
    private static Mention MontageOption => new("montage", "Preparation.Montage");

    private static Mention Contacts => new("montage", "MontageKind.Contacts", "contacts");

    private static Mention Recorded => new("montage", "MontageKind.Recorded", "recorded");

    /// <exception cref="InputException">The channels do not allow the montage.</exception>
    public static DerivedRecording Apply(Recording recording, MontageKind kind, List<Diagnostic> warnings)
    {
        MontageChannel[] all = MontageChannel.AllOf(recording.Channels);
        MontageChannel[] good = Array.FindAll(all, one => one.Channel is { Kind: ChannelKind.Eeg, IsBad: false });
        DerivedChannel[] derived = kind switch
        {
            MontageKind.Bipolar => WithOthers(LongitudinalPairsOf(recording.Name, good), all),
            MontageKind.Contacts => WithOthers(ContactPairsOf(recording.Name, good), all),
            MontageKind.Average => Average(recording.Name, good, all),
            _ => [.. all.Select(Stored)],
        };

        HashSet<int?> used = [.. derived.Select(one => one.Plus)];
        used.UnionWith(derived.Select(one => one.Minus).Distinct().SelectMany(minus => minus).Cast<int?>());
        HashSet<string> shown = [.. good.Where(one => used.Contains(one.Index)).Select(one => one.Key)];
        MontageChannel[] lost = Array.FindAll(good, one => !one.IsAtEar && !shown.Contains(one.Key));
        if (lost.Length > 0)
        {
            MessageText what = $"no place in the {JsonValues.NameOf(kind)} montage; left out";
            warnings.Add(
                MontageChannel.Describe(DiagnosticCodes.ChannelsOutsideMontage, lost, what).In(recording.Name)
            );
        }

        DerivedChannel Marked(DerivedChannel one) => one with { Channel = one.Channel with { IsInMontage = true } };
        return new DerivedRecording(recording, [.. derived.Select(Marked)]);
    }

    private static DerivedChannel Stored(MontageChannel one) => DerivedChannel.Stored(one.Channel, one.Index);

    private static DerivedChannel[] WithOthers(Derivation[] pairs, MontageChannel[] all)
    {
        DerivedChannel Derive(Derivation pair) =>
            pair.Minus is { } minus
                ? DerivedChannel.Pair(pair.Label, all[pair.Plus], all[minus])
                : Stored(all[pair.Plus]);

        return [.. pairs.Select(Derive), .. all.Where(one => one.Channel.Kind == ChannelKind.Other).Select(Stored)];
    }

    private static Derivation[] LongitudinalPairsOf(string name, MontageChannel[] good)
    {
        Derivation[] pairs = [.. LongitudinalPairs.Of(good)];
        if (pairs.Length > 0)
        {
            return pairs;
        }

        if (good.Any(one => one.Contact is not null))
        {
            throw Impossible(name, $"has numbered contacts or inputs, not 10-20 electrodes. {Contacts} pairs them.");
        }

        throw Impossible(name, $"has no two neighbours of the 10-20 system to pair. Choose another {MontageOption}.");
    }

    // The user says that there are contacts, so labels that could be electrodes count if no others do.
    private static Derivation[] ContactPairsOf(string name, MontageChannel[] good)
    {
        MontageChannel[] contacts = Array.FindAll(good, one => one.Contact is not null);
        bool hasMidline = good.Any(one => one.Name?.Electrode.EndsWith('z') == true);
        Derivation[] pairs = [.. ContactPairs.Of(contacts.Length > 0 && hasMidline ? contacts : good)];
        if (pairs.Length == 0 || (contacts.Length == 0 && hasMidline))
        {
            throw Impossible(name, $"has no numbered contacts, such as A1 and A2. Choose another {MontageOption}.");
        }

        return pairs;
    }

    private static DerivedChannel[] Average(string name, MontageChannel[] good, MontageChannel[] all)
    {
        MontageChannel[] referential = Array.FindAll(good, one => !one.IsStoredPair);
        if (2 * referential.Length < good.Length)
        {
            throw Impossible(name, $"holds bipolar pairs, which have no average reference. Use {Recorded}.");
        }

        MontageChannel[] averaged =
        [
            .. referential.GroupBy(one => (one.Channel.RateHz, one.Channel.SampleCount)).MaxBy(alike => alike.Count())
                ?? Enumerable.Empty<MontageChannel>(),
        ];
        if (averaged.Length < 2)
        {
            throw Impossible(name, $"has fewer than two good EEG channels of one rate to average. Use {Recorded}.");
        }

        int[] reference = [.. averaged.Select(one => one.Index)];
        var derived = new List<DerivedChannel>();
        foreach (MontageChannel one in all)
        {
            if (one.Channel.Kind != ChannelKind.Eeg)
            {
                derived.Add(Stored(one));
            }
            else if (!one.IsStoredPair && one.IsSampledLike(averaged[0]))
            {
                derived.Add(new DerivedChannel(one.Channel with { Range = null }, one.Index, reference));
            }
        }

        return [.. derived];
    }

    private static InputException Impossible(string name, MessageText problem) =>
        new(DiagnosticCodes.MontageImpossible, name, $"{name} {problem}");
}
