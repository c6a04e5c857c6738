using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Detecting;

/// <summary>Prints the results of a search. It never says "no seizure" without saying how much was read.</summary>
internal static class DetectionOutput
{
    private const int MaxPassedOverShown = 12;

    private static readonly string[] SummaryKeys =
    [
        "events",
        "durationSeconds",
        "readableSeconds",
        "bridgedSeconds",
        "channels",
        "unreadable",
    ];

    /// <summary>Prints how the detector did at the threshold in use, if that was measured.</summary>
    public static void SayOperatingPoint(CommandContext context, SearchOptions options)
    {
        if (options.Detector.Curve is not { } curve || curve.AtThreshold(options.Threshold) is not { } point)
        {
            return;
        }

        context.Say(
            Invariant(
                $"In validation, the threshold {point.Threshold} gave {point.FalseAlarmsPerDay:0.#} false alarms "
            )
                + Invariant($"a day in {curve.BackgroundHours:0.#} h of background, ")
                + $"and found {TextTable.Percent(point.Sensitivity)} of a patient's seizures."
        );
    }

    /// <summary>Prints what was found in one recording.</summary>
    public static void Say(CommandContext context, string file, DetectionSummary summary)
    {
        context.Say($"{file}: {Headline(summary)}.");
        if (summary.BridgedSeconds > 0)
        {
            context.Say(
                Invariant($"Up to {summary.BridgedSeconds:0.###} s of lost samples in a channel were filled in.")
            );
        }

        if (summary.Seizures.Count == 0)
        {
            return;
        }

        var table = new TextTable("Onset (s)", "h:mm:ss", "Duration (s)", "Confidence", "Channels");
        foreach (Seizure seizure in summary.Seizures)
        {
            long onsetSeconds = (long)seizure.OnsetSeconds;
            table.Add(
                TextTable.Number(seizure.OnsetSeconds, "0.0"),
                Invariant($"{onsetSeconds / 3600}:{onsetSeconds / 60 % 60:00}:{onsetSeconds % 60:00}"),
                TextTable.Number(seizure.DurationSeconds, "0.0"),
                TextTable.Number(seizure.Confidence, "0.00"),
                string.Join(", ", seizure.Channels)
            );
        }

        context.Say();
        context.Say(table);
        context.Say();
    }

    /// <summary>Prints a row for each recording of a folder, the files that were passed over, and the totals.</summary>
    public static void SayFolder(
        CommandContext context,
        IReadOnlyList<SearchResult> results,
        IReadOnlyList<PassedOverFile> passedOver
    )
    {
        if (results.Count > 0)
        {
            context.Say(FolderTable(results));
            context.Say();
        }

        SayPassedOver(context, passedOver);
        DetectionSummary[] done = [.. results.Select(result => result.Summary).OfType<DetectionSummary>()];
        string seizures = Amounts.Count(done.Sum(summary => summary.Seizures.Count), "possible seizure");
        string readable = Amounts.Duration(done.Sum(summary => summary.ReadableSeconds));
        string recordings = Amounts.Count(done.Length, "recording");
        string failures = done.Length < results.Count ? Invariant($"; {results.Count - done.Length} failed") : "";
        context.Say($"{seizures} in the {readable} that could be read of {recordings}{failures}.");
    }

    /// <summary>A failure has the same keys, with null where an empty list would mean "no seizure".</summary>
    public static JsonObject ToJson(SearchResult result)
    {
        var json = new JsonObject
        {
            ["file"] = result.Path,
            ["output"] = result.EventsPath,
            ["error"] = result.Error is null ? null : Hints.Word(result.Error),
            ["resumed"] = result.IsResumed,
        };
        JsonObject? summary = result.Summary?.ToJsonObject();
        foreach (string key in SummaryKeys)
        {
            json[key] = summary?[key]?.DeepClone();
        }

        return json;
    }

    public static JsonObject ToJson(PassedOverFile file) => new() { ["file"] = file.Path, ["reason"] = file.Reason };

    private static void SayPassedOver(CommandContext context, IReadOnlyList<PassedOverFile> files)
    {
        if (files.Count == 0)
        {
            return;
        }

        context.Say($"Passed over {Amounts.Count(files.Count, "file")}:");
        foreach (PassedOverFile file in files.Take(MaxPassedOverShown))
        {
            context.Say($"  {file.Path} {file.Reason}");
        }

        if (files.Count > MaxPassedOverShown)
        {
            context.Say(Invariant($"  and {files.Count - MaxPassedOverShown} more, which --json lists"));
        }

        context.Say();
    }

    private static string Headline(DetectionSummary summary)
    {
        if (summary.ReadableSeconds == 0)
        {
            return "nothing could be searched";
        }

        int count = summary.Seizures.Count;
        string found = count == 0 ? "no seizure detected" : Amounts.Count(count, "possible seizure");
        string duration = Amounts.Duration(summary.DurationSeconds);
        return summary.ReadableSeconds < summary.DurationSeconds
            ? $"{found} in the {Amounts.Duration(summary.ReadableSeconds)} of {duration} that could be read"
            : $"{found} in {duration} of {Amounts.Count(summary.Channels.Count, "channel")}";
    }

    private static TextTable FolderTable(IReadOnlyList<SearchResult> results)
    {
        var table = new TextTable("Recording", "Duration (s)", "Readable", "Possible seizures", "");
        foreach (SearchResult result in results)
        {
            DetectionSummary? summary = result.Summary;
            string note = result switch
            {
                { Error: not null } => "failed",
                { IsResumed: true } => "done earlier",
                _ => "",
            };
            table.Add(
                result.Name,
                TextTable.Number(summary?.DurationSeconds, "0"),
                TextTable.Percent(summary?.ReadableSeconds / summary?.DurationSeconds ?? double.NaN),
                TextTable.Number(summary is { ReadableSeconds: > 0 } ? summary.Seizures.Count : null),
                note
            );
        }

        return table;
    }
}
