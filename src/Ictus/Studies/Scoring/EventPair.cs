using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The reference and the detections of one recording.</summary>
/// <param name="Name">The path of the reference within its folder.</param>
/// <param name="ReadReference">Reads the marked seizures.</param>
/// <param name="ReadDetections">Reads the detections. There are none if their file is missing.</param>
internal sealed record EventPair(string Name, Func<SeizureList> ReadReference, Func<SeizureList> ReadDetections)
{
    /// <summary>Pairs each reference with the detections at the same path, or else with the same file name.</summary>
    public static IReadOnlyList<EventPair> Match(string referenceFolder, string detectionsFolder, RunOptions run)
    {
        var reading = new ReadOptions { OnDiagnostic = run.WarningSink };
        var references = EventFolder.Open(referenceFolder, detectionsFolder, isReference: true, reading);
        var detections = EventFolder.Open(detectionsFolder, referenceFolder, isReference: false, reading);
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

        WarnOf(
            [.. references.Names.Except(matches.Keys)],
            DiagnosticCodes.DetectionsMissing,
            referenceFolder,
            $"with no event file in {detectionsFolder}, counted as searched with nothing detected"
        );
        WarnOf(
            [.. detections.Names.Except(matches.Values)],
            DiagnosticCodes.ReferenceMissing,
            detectionsFolder,
            "with no reference, left out"
        );
        return
        [
            .. references.Names.Select(name => new EventPair(name, () => references.Read(name), () => Detected(name))),
        ];

        SeizureList Detected(string name) =>
            matches.TryGetValue(name, out string? match) ? detections.Read(match) : new SeizureList([], null);

        void WarnOf(string[] names, string code, string folder, string what)
        {
            if (names.Length > 0)
            {
                string noun = names.Length == 1 ? "recording" : "recordings";
                run.Warn(code, folder, $"{names.Length:N0} {noun} of {folder} {what}: {NameList.Abridged(names)}");
            }
        }
    }

    // A file name alone is enough only if it is unique on both sides.
    private static Dictionary<string, string> MatchNames(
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
