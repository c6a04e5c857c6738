using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a summary of the CHB-MIT database, which lists the seizures of one patient's recordings.</summary>
internal static class ChbSummary
{
    private const int SecondsPerDay = 86_400;
    private const string SeizureCountKey = "NUMBEROFSEIZURESINFILE";

    public static bool Recognises(string[] lines) =>
        SummaryField.AllIn("", lines).Any(field => field.Key == SeizureCountKey);

    public static IReadOnlyList<(string File, SeizureList Seizures)> Read(string path, string[] lines)
    {
        // The section of a recording runs from its "File Name:" to the next.
        var sections = new List<List<SummaryField>>();
        foreach (SummaryField field in SummaryField.AllIn(path, lines))
        {
            if (field.Key == "FILENAME")
            {
                sections.Add([field]);
            }
            else if (sections.Count > 0)
            {
                sections[^1].Add(field);
            }
            else if (field.Key.Contains("SEIZURE", StringComparison.Ordinal))
            {
                throw field.Error($"there is no \"File Name:\" above it to say which recording is meant.");
            }
        }

        return [.. sections.Select(section => (section[0].Value, ReadRecording(section)))];
    }

    private static SeizureList ReadRecording(List<SummaryField> section)
    {
        SummaryField fileName = section[0];
        ILookup<string, SummaryField> fields = section.ToLookup(field => field.Key);
        SummaryField[] starts = [.. fields["SEIZURESTARTTIME"]];
        SummaryField[] ends = [.. fields["SEIZUREENDTIME"]];
        string[] counts = [.. fields[SeizureCountKey].Select(field => field.Value)];
        if (counts.Length != 1 || EventNumbers.Parse(counts[0]) != starts.Length || starts.Length != ends.Length)
        {
            throw fileName.Error(
                $"the number of seizures in {fileName.Value} is given as \"{string.Join(" and ", counts)}\", "
                    + $"but {starts.Length} start and {ends.Length} end times follow. Correct the entry."
            );
        }

        Seizure[] seizures = [.. starts.Zip(ends, ReadSeizure).OrderBy(seizure => seizure.OnsetSeconds)];

        // The clock runs on past 24:00 in some summaries, and starts again at 0:00 in others.
        double? elapsedSeconds = fields["FILEENDTIME"].Max(ReadClock) - fields["FILESTARTTIME"].Max(ReadClock);
        return new SeizureList(seizures, ((elapsedSeconds % SecondsPerDay) + SecondsPerDay) % SecondsPerDay);
    }

    private static Seizure ReadSeizure(SummaryField start, SummaryField end)
    {
        double endSeconds = ReadSeconds(end);
        double onsetSeconds = ReadSeconds(start);
        if (endSeconds < onsetSeconds)
        {
            throw end.Error($"the seizure ends before it starts. Correct the entry.");
        }

        return new Seizure(onsetSeconds, endSeconds - onsetSeconds);
    }

    private static double ReadSeconds(SummaryField field)
    {
        string[] words = field.Value.ToUpperInvariant().Split(null as char[], StringSplitOptions.RemoveEmptyEntries);
        bool isInSeconds = words is [_] or [_, "SECONDS" or "SECOND" or "SECS" or "SEC" or "S"];
        double? seconds = isInSeconds ? EventNumbers.Parse(words[0]) : null;
        if (seconds is not >= 0 || EventNumbers.HasAmbiguousComma(words[0]))
        {
            throw field.Error($"\"{field.Value}\" is not a plain number of seconds. Correct the entry.");
        }

        return seconds.Value;
    }

    /// <summary>A time of day in seconds since midnight; null if it is not written as h:m:s.</summary>
    private static double? ReadClock(SummaryField field)
    {
        if (field.Value.Split(':') is not [string hours, string minutes, string seconds])
        {
            return null;
        }

        return (EventNumbers.Parse(hours) * 3600) + (EventNumbers.Parse(minutes) * 60) + EventNumbers.Parse(seconds);
    }
}
