using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>Finds the EEG that each pair of event files is about.</summary>
internal static class RecordingLocator
{
    /// <summary>Gives the pairs of two folders the recordings that have their names in a third.</summary>
    public static IReadOnlyList<EventPair> InFolder(IReadOnlyList<EventPair> pairs, string folder)
    {
        ILookup<string, string> recordings = RecordingFiles
            .Under(folder)
            .ToLookup(path => RecordingFiles.EventsPath(Path.GetRelativePath(folder, path)).Replace('\\', '/'));
        Dictionary<string, string> matches = EventPair.MatchNames(
            [.. pairs.Select(pair => pair.Name)],
            [.. recordings.Select(namesakes => namesakes.Key)]
        );
        EventPair Locate(EventPair pair) =>
            With(pair, matches.TryGetValue(pair.Name, out string? name) ? recordings[name].First() : null);

        return [.. pairs.Select(Locate)];
    }

    /// <summary>Gives a single pair the recording that is named, or else the one beside its reference.</summary>
    public static EventPair ForFile(EventPair pair, string? given)
    {
        if (given is not null && !Directory.Exists(given))
        {
            return With(pair, given);
        }

        if (given is null && pair.Reference.RecordingPath is not null)
        {
            return pair;
        }

        string eventsName = Path.GetFileName(EventsPathOf(pair.Name));
        IEnumerable<string> candidates = given is null
            ? new FolderIndex(null).PathsIn(FolderIndex.FolderOf(pair.Name)).Where(RecordingFiles.IsClinical)
            : RecordingFiles.Under(given);
        return With(
            pair,
            candidates.FirstOrDefault(path => RecordingFiles.EventsPath(Path.GetFileName(path)) == eventsName)
        );
    }

    private static string EventsPathOf(string reference) =>
        ReviewFile.IsNamedLikeOne(reference)
            ? ReviewFile.EventsPathOf(reference)
            : EventFileNames.AsSearchNames(reference);

    private static EventPair With(EventPair pair, string? recording) =>
        pair with
        {
            Reference = pair.Reference with { RecordingPath = recording },
        };
}
