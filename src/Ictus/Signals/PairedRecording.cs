namespace Ictus.Signals;

/// <summary>Adds to a recording the pairs that a user names and that it does not store.</summary>
internal static class PairedRecording
{
    /// <summary>The recording with the pairs after its own channels; itself if no name is such a pair.</summary>
    public static Recording Of(Recording recording, IEnumerable<string> names)
    {
        var lookup = new ChannelLookup(recording.Name, recording.Channels);
        DerivedChannel[] pairs =
        [
            .. names
                .Where(name => lookup.Find(name) is null)
                .Select(name => Form(lookup, name.Trim()))
                .OfType<DerivedChannel>(),
        ];
        if (pairs.Length == 0)
        {
            return recording;
        }

        return new DerivedRecording(recording, [.. recording.Channels.Select(DerivedChannel.Stored), .. pairs]);
    }

    private static DerivedChannel? Form(ChannelLookup lookup, string name)
    {
        if (lookup.FindReversed(name) is { } reversed)
        {
            return new DerivedChannel(
                lookup.All[reversed].Channel with
                {
                    Label = name,
                    Range = null,
                },
                null,
                [reversed]
            );
        }

        if (lookup.FindPair(name) is not (int plus, int minus))
        {
            return null;
        }

        return DerivedChannel.Pair(name, lookup.All[plus], lookup.All[minus]);
    }
}
