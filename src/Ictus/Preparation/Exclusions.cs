namespace Ictus.Signals;

/// <summary>Takes channels out of a recording, with every pair that they are in.</summary>
internal static class Exclusions
{
    private static Mention ExcludeOption => new("exclude", "Preparation.Exclude");

    /// <exception cref="InputException">No channel is left.</exception>
    public static Recording Apply(Recording recording, IReadOnlyList<string> names, List<Diagnostic> warnings)
    {
        var lookup = new ChannelLookup(recording.Name, recording.Channels);
        Channel[] channels = [.. lookup.All.Select(one => one.Channel)];
        var excluded = new HashSet<int>();
        foreach (string name in names.SelectMany(text => Excerpt.SplitList(text, recording)))
        {
            int[] matches = Matches(lookup, name.Trim());
            excluded.UnionWith(matches);
            if (matches.Length > 0)
            {
                continue;
            }

            if (lookup.FindPair(name) is (int plus, int minus))
            {
                channels[plus] = channels[plus] with
                {
                    UnpairedFrom = [.. channels[plus].UnpairedFrom, channels[minus].Label],
                };
                continue;
            }

            warnings.Add(Unknown(recording, name));
        }

        DerivedChannel[] kept = [.. channels.Select(DerivedChannel.Stored).Where((_, i) => !excluded.Contains(i))];
        bool losesAllEeg = recording.EegChannels.Length > 0 && !kept.Any(one => one.Channel.Kind == ChannelKind.Eeg);
        if (losesAllEeg)
        {
            throw new InputException(
                DiagnosticCodes.NoEeg,
                recording.Name,
                $"{recording.Name}: {ExcludeOption} leaves none of its EEG channels."
            );
        }

        return new DerivedRecording(recording, kept);
    }

    private static int[] Matches(ChannelLookup lookup, string name)
    {
        int? found = lookup.Find(name);
        if (found is { } index && name.All(char.IsAsciiDigit))
        {
            return [index];
        }

        found ??= lookup.FindReversed(name);
        string? key = found is null ? null : lookup.All[found.Value].Key;
        return [.. lookup.All.Where(one => one.Key == key || HasElectrode(one, name)).Select(one => one.Index)];
    }

    private static bool HasElectrode(MontageChannel channel, string name)
    {
        if (channel.Name is { } electrodes)
        {
            return ElectrodeLabel.Parse(name) is { Reference: "" } single
                && (electrodes.Electrode == single.Electrode || electrodes.Reference == single.Electrode);
        }

        if (channel.Contact is { } contact && ContactLabel.Parse(name) is { } named && named.Name == name)
        {
            return contact.Includes(named);
        }

        return channel
            .Label.Split('-', StringSplitOptions.TrimEntries)
            .Contains(name, StringComparer.OrdinalIgnoreCase);
    }

    private static Diagnostic Unknown(Recording recording, string name)
    {
        string problem = Spelling.Unknown("channel", name, recording.Channels.Select(channel => channel.Label));
        return new Diagnostic(
            DiagnosticCodes.ExclusionUnknown,
            recording.Name,
            $"{recording.Name} lacks a channel of {ExcludeOption}. {problem}"
        );
    }
}
