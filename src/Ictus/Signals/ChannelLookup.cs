using System.Globalization;

namespace Ictus.Signals;

/// <summary>Finds the channels, and the pairs of channels, that a user names.</summary>
/// <param name="recordingName">What messages call the recording.</param>
/// <param name="channels">Its channels.</param>
internal sealed class ChannelLookup(string recordingName, IReadOnlyList<Channel> channels)
{
    /// <summary>
    /// The channels with what their labels mean. They are worked out only for names that are no labels.
    /// </summary>
    public MontageChannel[] All => field ??= MontageChannel.AllOf(channels);

    /// <summary>The index of a channel by its label, its number from 1, its electrodes or its contact.</summary>
    public int? Find(string name)
    {
        int? labelled = ByLabel(name);

        // Recorders label spare inputs "1" and "2", which must not hide the first two channels.
        bool isNumber =
            int.TryParse(name, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= channels.Count;
        if (isNumber && (labelled is null || channels[labelled.Value].Kind != ChannelKind.Eeg))
        {
            return number - 1;
        }

        return labelled ?? ByMeaning(name);
    }

    /// <inheritdoc cref="Find"/>
    /// <exception cref="OptionException">There is none.</exception>
    public int IndexOf(string name) =>
        Find(name) ?? throw OptionException.From(Unknown(name) with { Option = Mention.Channel.Option.Key });

    /// <summary>Says that no channel has a name, and suggests the nearest.</summary>
    public Diagnostic Unknown(string name)
    {
        string problem = Spelling.Unknown("channel", name, channels.Select(channel => channel.Label));
        return new Diagnostic(
            DiagnosticCodes.UnknownName,
            recordingName,
            $"{recordingName}: {problem} A number from 1 to {channels.Count} works too."
        );
    }

    /// <summary>The stored channel that is the pair <paramref name="name"/> the other way round.</summary>
    public int? FindReversed(string name) =>
        Halves(name)
            .Select(halves => $"{halves.Minus}-{halves.Plus}")
            .Select(reversed => ByLabel(reversed) ?? ByMeaning(reversed))
            .FirstOrDefault(index => index is not null);

    /// <summary>The two stored channels whose difference is a pair such as <c>F7-T7</c>.</summary>
    /// <exception cref="InputException">They are there, but differ in their rates.</exception>
    public (int Plus, int Minus)? FindPair(string name)
    {
        foreach ((string plusName, string minusName) in Halves(name))
        {
            if (Electrode(plusName) is not { } plus || Electrode(minusName) is not { } minus || plus == minus)
            {
                continue;
            }

            if (!All[plus].IsSampledLike(All[minus]))
            {
                throw new InputException(
                    DiagnosticCodes.MontageImpossible,
                    recordingName,
                    $"{recordingName}: {name} cannot be formed, because its channels differ in rate or length."
                );
            }

            return (plus, minus);
        }

        return null;
    }

    // A label may hold a dash itself, so each dash is tried.
    private static IEnumerable<(string Plus, string Minus)> Halves(string name) =>
        from i in Enumerable.Range(0, name.Length)
        where name[i] is '-' or '\u2013' or '\u2212' or ':'
        let plus = name[..i].Trim()
        let minus = name[(i + 1)..].Trim()
        where plus.Length > 0 && minus.Length > 0
        select (plus, minus);

    // Numbers do not count here, since "1-4" may be meant as a range.
    private int? Electrode(string name)
    {
        if (name.All(char.IsAsciiDigit))
        {
            return null;
        }

        int? found = ByLabel(name) ?? ByMeaning(name);
        if (found is null && ElectrodeLabel.Parse(name) is { Reference: "" } single)
        {
            return Array.Find(All, channel => channel.IsReferential(single.Electrode))?.Index;
        }

        return found;
    }

    private int? ByLabel(string name)
    {
        string[] labels = [.. channels.Select(channel => channel.Label)];
        int index = Array.IndexOf(labels, name);
        if (index < 0)
        {
            index = Array.FindIndex(labels, label => label.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        }

        return index < 0 ? null : index;
    }

    private int? ByMeaning(string name)
    {
        if (ElectrodeLabel.Parse(name) is { } electrodes && Array.Find(All, one => one.Name == electrodes) is { } scalp)
        {
            return scalp.Index;
        }

        // "A1-B1" reads as the contact A1 with a reference, but is meant as a pair.
        if (ContactLabel.Parse(name) is not { } contact || (contact.Next is null && contact.Name != name.Trim()))
        {
            return null;
        }

        return Array.Find(All, one => one.Contact?.IsSameAs(contact) == true)?.Index;
    }
}
