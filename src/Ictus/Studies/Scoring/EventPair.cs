using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The reference and the detections of one recording.</summary>
/// <param name="Name">The path of the reference within its folder.</param>
/// <param name="Reference">The marked seizures.</param>
/// <param name="Detections">There are none if their file is missing.</param>
internal sealed record EventPair(string Name, EventList Reference, EventList Detections)
{
    /// <summary>A reference that may be a recording, and one file of detections.</summary>
    public static EventPair OfFiles(string reference, string detections, ScoringOptions options)
    {
        ReadOptions reading = options.Reading;
        if (options.ScoresReviews && !ReviewFile.IsNamedLikeOne(detections))
        {
            detections = ReviewFile.PathFor(detections);
        }

        EventList marked = ReadReference(reference, detections, reading);
        SeizureList detected = EventFile.Read(detections, reading with { KeepsSzcoreTypes = true });
        return new EventPair(reference, marked, new EventList(detections) { Seizures = detected });
    }

    /// <summary>Pairs each reference with the detections at the same path, or else with the same file name.</summary>
    public static IReadOnlyList<EventPair> OfFolders(
        string referenceFolder,
        string detectionsFolder,
        ScoringOptions options,
        RunOptions run
    )
    {
        var references = EventFolder.OfReferences(referenceFolder, detectionsFolder, options.Reading, run);
        ReadOptions reading = options.Reading with { KeepsSzcoreTypes = true, EventsFolder = null };
        EventFolder detections = options.ScoresReviews
            ? EventFolder.OfReviews(detectionsFolder, referenceFolder, reading, run)
            : EventFolder.OfDetections(detectionsFolder, referenceFolder, reading, run);
        Dictionary<string, string> matches = MatchNames(references.Names, detections.Names);
        if (matches.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.DetectionsMissing,
                detectionsFolder,
                $"No event file in {detectionsFolder} has the name of one in {referenceFolder}, "
                    + $"such as {references.Names[0]}."
            );
        }

        // A recording that nobody has reviewed yet is not one in which the reviewer found nothing.
        WarnOf(
            [.. references.Names.Except(matches.Keys)],
            DiagnosticCodes.DetectionsMissing,
            referenceFolder,
            options.ScoresReviews
                ? $"with no review in {detectionsFolder}, left out"
                : $"with no event file in {detectionsFolder}, counted as searched with nothing detected"
        );
        WarnOf(
            [.. detections.Names.Except(matches.Values)],
            DiagnosticCodes.ReferenceMissing,
            detectionsFolder,
            "with no reference, left out"
        );
        IEnumerable<string> scored = references.Names.Where(name =>
            !options.ScoresReviews || matches.ContainsKey(name)
        );
        return [.. scored.Select(name => new EventPair(name, references[name], Detected(name)))];

        EventList Detected(string name) =>
            matches.TryGetValue(name, out string? match) ? detections[match] : EventList.Missing;

        void WarnOf(string[] names, string code, string folder, string what)
        {
            if (names.Length > 0)
            {
                string noun = names.Length == 1 ? "recording" : "recordings";
                run.Warn(code, folder, $"{names.Length:N0} {noun} of {folder} {what}: {NameList.Abridged(names)}");
            }
        }
    }

    // A recording stands for its marks, wherever they are. The file that is being scored is not among them.
    private static EventList ReadReference(string path, string detections, ReadOptions reading)
    {
        if (!RecordingFiles.IsClinical(path) || EventFileNames.HasEventsSuffix(path))
        {
            return new EventList(path) { Seizures = EventFile.ReadReference(path, reading) };
        }

        var finder = new SeizureFinder(reading) { IgnoredPath = RecordingFiles.ResolveLinks(detections) };
        RecordingMarks marks = finder.Examine(path);
        SeizureList seizures = marks.IsStated ? marks.Seizures : EventFile.ReadReference(path, reading);
        return EventList.Of(path, marks with { Seizures = seizures }, reading);
    }

    /// <summary>Pairs equal paths. A file name alone is enough only if it is unique on both sides.</summary>
    public static Dictionary<string, string> MatchNames(
        IReadOnlyList<string> references,
        IReadOnlyList<string> detections
    )
    {
        ILookup<string, string> referencesByFile = references.ToLookup(name => Path.GetFileName(name));
        ILookup<string, string> detectionsByFile = detections.ToLookup(name => Path.GetFileName(name));
        HashSet<string> detectionPaths = [.. detections];
        var matches = new Dictionary<string, string>();
        foreach (string name in references)
        {
            string file = Path.GetFileName(name);
            if (detectionPaths.Contains(name))
            {
                matches[name] = name;
            }
            else if (referencesByFile[file].Count() == 1 && detectionsByFile[file].Count() == 1)
            {
                matches[name] = detectionsByFile[file].Single();
            }
        }

        return matches;
    }
}
