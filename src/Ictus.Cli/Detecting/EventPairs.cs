using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>Pairs the event files of a folder of references with those of a folder of detections.</summary>
internal static class EventPairs
{
    /// <summary>Each reference by its path within its folder, with the detections at the same path or else of the same name; null if there are none.</summary>
    public static IReadOnlyList<(string Name, Func<SeizureList> Reference, Func<SeizureList>? Hypothesis)> Of(
        CommandContext context,
        string references,
        string hypotheses
    )
    {
        SortedDictionary<string, Func<SeizureList>> marked = Under(references, hypotheses, isReference: true, context);
        SortedDictionary<string, Func<SeizureList>> detected = Under(
            hypotheses,
            references,
            isReference: false,
            context
        );
        ILookup<string, string> markedByName = marked.Keys.ToLookup(name => Path.GetFileName(name)),
            detectedByName = detected.Keys.ToLookup(name => Path.GetFileName(name));
        string? Match(string name) =>
            detected.ContainsKey(name) ? name
            : markedByName[Path.GetFileName(name)].Count() == 1
            && detectedByName[Path.GetFileName(name)].ToArray() is [var only]
                ? only
            : null;

        string[] unmatched = [.. marked.Keys.Where(name => Match(name) is null)];
        if (unmatched.Length == marked.Count)
        {
            throw new InputException(
                $"No event file in {hypotheses} has the name of one in {references}, such as {marked.Keys.First()}."
            );
        }

        WarnOf(
            context,
            unmatched,
            $"of {references} with no event file in {hypotheses}, counted as searched with nothing detected"
        );
        WarnOf(
            context,
            [.. detected.Keys.Except(marked.Keys.Select(Match).OfType<string>())],
            $"of {hypotheses} with no reference, left out"
        );
        return [.. marked.Select(pair => (pair.Key, pair.Value, Match(pair.Key) is { } name ? detected[name] : null))];
    }

    // Whatever form its annotations have, a recording goes by the name that detect gives its event file.
    private static SortedDictionary<string, Func<SeizureList>> Under(
        string folder,
        string otherSide,
        bool isReference,
        CommandContext context
    )
    {
        var options = new ReadOptions { OnDiagnostic = context.Warn };
        var found = new SortedDictionary<string, Func<SeizureList>>(StringComparer.Ordinal);
        void Add(string path, Func<SeizureList> read) =>
            found.TryAdd(
                Path.GetRelativePath(
                        folder,
                        RecordingFiles.Stem(path).EndsWith("_events", StringComparison.OrdinalIgnoreCase)
                            ? RecordingFiles.Stem(path) + ".tsv"
                            : RecordingFiles.EventsPath(path)
                    )
                    .Replace('\\', '/'),
                read
            );

        string[] files = OwnFiles(folder, OutputPath.Resolve(otherSide), isReference);
        string[] named =
        [
            .. files.Where(path => EventFileNames.IsEventFile(path) && RecordingFiles.Extension(path) != ".json"),
        ];
        bool hasRecordings = files.Any(RecordingFiles.IsClinical);
        foreach (
            string path in named.Length > 0 || hasRecordings
                ? named
                : files.Where(path => RecordingFiles.Extension(path) == ".tsv" && !RecordingFiles.IsSidecar(path))
        )
        {
            if (!EventFileNames.IsSummary(path))
            {
                Add(path, () => EventFile.Read(path, options));
            }
            else if (!hasRecordings)
            {
                using ByteSource source = ByteSource.Open(path);
                foreach (
                    (string file, SeizureList seizures) in EventSource.TryRead(source, context.Warn)?.Recordings ?? []
                )
                {
                    Add(Path.Combine(Path.GetDirectoryName(path) ?? "", file), () => seizures);
                }
            }
        }

        if (hasRecordings && (found.Count == 0 || named.Any(EventFileNames.IsSummary)))
        {
            foreach (AnnotatedRecording recording in AnnotatedFolder.Open(folder, options))
            {
                Add(Path.Combine(folder, recording.Name), () => WithDuration(recording));
            }
        }

        return found.Count > 0
            ? found
            : throw new InputException($"{folder} holds no event files. Their names end in _events.tsv.");
    }

    // Folders that BIDS keeps for what was made from a data set are no part of it, nor is the other side of the comparison.
    // The output of an earlier search is no reference.
    private static string[] OwnFiles(string folder, string otherSide, bool isReference)
    {
        bool IsApart(string inner) =>
            inner.Length > 0
            && (
                inner is "derivatives" or "sourcedata"
                || OutputPath.Resolve(Path.Combine(folder, inner)) == otherSide
                || (isReference && ResumeRecord.AreKeptIn(Path.Combine(folder, inner)))
                || IsApart(Path.GetDirectoryName(inner) ?? "")
            );
        return
        [
            .. RecordingFiles
                .AllUnder(folder)
                .GroupBy(path => Path.GetDirectoryName(Path.GetRelativePath(folder, path)) ?? "")
                .Where(inner => !IsApart(inner.Key))
                .SelectMany(inner => inner),
        ];
    }

    private static SeizureList WithDuration(AnnotatedRecording source)
    {
        using Recording recording = source.Open();
        return new SeizureList(source.Seizures, recording.DurationSeconds);
    }

    private static void WarnOf(CommandContext context, string[] names, string what)
    {
        if (names.Length > 0)
        {
            context.Warn(
                $"{Wording.Count(names.Length, "recording")} {what}: {string.Join(", ", names.Take(5))}{(names.Length > 5 ? ", …" : ".")}"
            );
        }
    }
}
