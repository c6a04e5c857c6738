using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>What is told of a searched recording. It never says "no seizure" without saying how much could be read.</summary>
internal sealed record Findings(
    IReadOnlyList<Seizure> Seizures,
    double DurationSeconds,
    double ReadableSeconds,
    IReadOnlyList<string> Channels,
    IReadOnlyList<UnreadableStretch> Unreadable
)
{
    private const int MostListed = 10;

    public static Findings Of(Detections found) =>
        new(found.Seizures, found.DurationSeconds, found.ReadableSeconds, found.Channels, found.Unreadable);

    /// <summary>Reads back <see cref="ToJson"/>.</summary>
    /// <exception cref="OptionException">It is something else.</exception>
    public static Findings FromJson(JsonNode? node)
    {
        static T Get<T>(JsonNode? owner, string key) => JsonValues.To<T>((owner as JsonObject)?[key], key);
        JsonArray List(string key) =>
            (node as JsonObject)?[key] as JsonArray ?? throw new OptionException($"\"{key}\" must be a list.");
        return new Findings(
            [
                .. List("events")
                    .Select(one => new Seizure(Get<double>(one, "onset"), Get<double>(one, "duration"))
                    {
                        Confidence = Get<double?>(one, "confidence"),
                        Channels = Get<IReadOnlyList<string>>(one, "channels"),
                    }),
            ],
            Get<double>(node, "durationSeconds"),
            Get<double>(node, "readableSeconds"),
            Get<IReadOnlyList<string>>(node, "channels"),
            [
                .. List("unreadable")
                    .Select(one => new UnreadableStretch(
                        new Interval(Get<double>(one, "start"), Get<double>(one, "end")),
                        Get<UnreadableCause>(one, "cause"),
                        one?["channel"] is null ? null : Get<string>(one, "channel")
                    )),
            ]
        );
    }

    public JsonObject ToJson() =>
        new()
        {
            ["events"] = Json.List(Seizures, seizure => new JsonObject
            {
                ["onset"] = seizure.OnsetSeconds,
                ["duration"] = seizure.DurationSeconds,
                ["confidence"] = seizure.Confidence,
                ["channels"] = Json.List(seizure.Channels),
            }),
            ["durationSeconds"] = DurationSeconds,
            ["readableSeconds"] = ReadableSeconds,
            ["channels"] = Json.List(Channels),
            ["unreadable"] = Json.List(Unreadable, stretch => new JsonObject
            {
                ["start"] = stretch.Interval.StartSeconds,
                ["end"] = stretch.Interval.EndSeconds,
                ["cause"] = JsonValues.NameOf(stretch.Cause),
                ["channel"] = stretch.Channel,
            }),
        };

    /// <summary>Warns of what was left out: the times at which nothing could be read, and the channels that could not at others.</summary>
    public void Warn(CommandContext context, string file)
    {
        UnreadableStretch[] whole = [.. Unreadable.Where(stretch => stretch.Channel is null)],
            partial = [.. Unreadable.Where(stretch => stretch.Channel is not null)];
        if (whole.Length > 0)
        {
            string amount =
                ReadableSeconds > 0
                    ? $"{Wording.Duration(DurationSeconds - ReadableSeconds)} of {Wording.Duration(DurationSeconds)} could not"
                    : "none of it could";
            string times = Listed([
                .. whole.Select(stretch =>
                    Invariant(
                        $"{stretch.Interval.StartSeconds:0.##} to {stretch.Interval.EndSeconds:0.##} s ({Words(stretch.Cause)})"
                    )
                ),
            ]);
            context.Warn($"{file}: {amount} be read, so a seizure there would be missed: {times}.");
        }

        if (partial.Length > 0)
        {
            context.Warn(
                $"{file}: some channels were left out while they could not be read: "
                    + Listed([
                        .. partial
                            .GroupBy(stretch => stretch.Channel)
                            .Select(channel =>
                                $"{channel.Key} for {Wording.Duration(channel.Sum(stretch => stretch.Interval.DurationSeconds))} ({string.Join(", ", channel.Select(stretch => Words(stretch.Cause)).Distinct())})"
                            ),
                    ])
                    + "."
            );
        }
    }

    public void Say(CommandContext context, string file)
    {
        string count =
            Seizures.Count == 0 ? "no seizure detected" : $"{Wording.Count(Seizures.Count, "possible seizure")}";
        context.Say(
            ReadableSeconds == 0 ? $"{file}: nothing could be searched."
            : ReadableSeconds < DurationSeconds
                ? $"{file}: {count} in the {Wording.Duration(ReadableSeconds)} of {Wording.Duration(DurationSeconds)} that could be read."
            : $"{file}: {count} in {Wording.Duration(DurationSeconds)} of {Wording.Count(Channels.Count, "channel")}."
        );
        if (Seizures.Count > 0)
        {
            var table = new TextTable("Onset (s)", "h:mm:ss", "Duration (s)", "Confidence", "Channels");
            foreach (Seizure seizure in Seizures)
            {
                long onset = (long)seizure.OnsetSeconds;
                table.Add(
                    TextTable.Number(seizure.OnsetSeconds, "0.0"),
                    Invariant($"{onset / 3600}:{onset / 60 % 60:00}:{onset % 60:00}"),
                    TextTable.Number(seizure.DurationSeconds, "0.0"),
                    TextTable.Number(seizure.Confidence, "0.00"),
                    string.Join(", ", seizure.Channels)
                );
            }

            context.Say();
            context.Say(table);
            context.Say();
        }
    }

    private static string Words(UnreadableCause cause) =>
        cause switch
        {
            UnreadableCause.Gap => "not recorded",
            UnreadableCause.TooShort => "too short",
            _ => JsonValues.NameOf(cause),
        };

    private static string Listed(string[] items) =>
        string.Join("; ", items.Take(MostListed))
        + (items.Length > MostListed ? Invariant($"; and {items.Length - MostListed} more, which --json lists") : "");
}
