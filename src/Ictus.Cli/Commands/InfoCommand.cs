using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Commands;

internal sealed class InfoCommand : Verb
{
    private const int MostListed = 100;

    private readonly Argument<string> file;
    private readonly Option<bool> stats;
    private readonly ReadFlags reading;

    public InfoCommand()
        : base(
            "info",
            "Describes a recording or an annotation file.",
            "ictus info ictus-demo/synthetic_eeg.edf",
            "ictus info ictus-demo/synthetic_eeg.edf --stats --json"
        )
    {
        file = Positional<string>(
            "FILE",
            "EDF, BDF, text, .xlsx, MATLAB or NumPy; or an event file, .csv_bi or CHB-MIT summary"
        );
        stats = Switch("--stats", "Read every sample, and give each channel's minimum, maximum and mean");
        reading = new ReadFlags(this);
    }

    public override void Run(CommandContext context)
    {
        ReadOptions options = reading.Options(context);
        using ByteSource source = ByteSource.Open(context.Get(file));
        if (EventSource.TryRead(source, context.Warn) is { } events)
        {
            Describe(context, source.Name, events);
            return;
        }

        using Recording recording = EegFile.Open(source, options);
        Describe(context, recording, context.Get(stats) ? ChannelStats.Of(recording, context.Work("Reading")) : null);
    }

    private static void Describe(CommandContext context, Recording recording, ChannelStats[]? stats)
    {
        IReadOnlyList<Annotation> annotations = recording.Annotations;
        foreach (string warning in recording.Warnings)
        {
            context.Warn(warning);
        }

        context.Answer(() =>
        {
            JsonObject document = Document(
                context,
                recording.Format,
                recording.DurationSeconds,
                recording.Start,
                Json.List(annotations, ToJson)
            );
            document["startTime"] = recording.StartTime?.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
            document["channels"] = Json.List(recording.Channels.Index(), entry =>
                ToJson(entry.Item, stats?[entry.Index])
            );
            document["gaps"] = Json.List(recording.Gaps, gap => new JsonObject
            {
                ["start"] = gap.StartSeconds,
                ["end"] = gap.EndSeconds,
            });
            return document;
        });

        SayFacts(
            context,
            recording.Name,
            recording.Format,
            recording.DurationSeconds is { } seconds ? Duration(seconds) : "unknown; give the rate with --rate HZ",
            recording.Start,
            recording.StartTime
        );
        string[] headings =
        [
            "Number",
            "Label",
            "Kind",
            "Rate (Hz)",
            "Unit",
            "Samples",
            .. stats is null ? [] : (string[])["Min", "Max", "Mean"],
        ];
        SayList(
            context,
            "Channels",
            recording.Channels.Count,
            headings,
            c => Cells(c, recording.Channels[c], stats?[c]),
            int.MaxValue
        );
        SayList(context, "Gaps", recording.Gaps.Count, ["From (s)", "To (s)"], i =>
            [Seconds(recording.Gaps[i].StartSeconds), Seconds(recording.Gaps[i].EndSeconds)]
        );
        SayList(context, "Annotations", annotations.Count, ["Onset (s)", "Duration (s)", "Text"], i =>
            [Seconds(annotations[i].OnsetSeconds), Seconds(annotations[i].DurationSeconds), annotations[i].Text]
        );
    }

    private static void Describe(CommandContext context, string name, EventSource events)
    {
        bool isSummary = events.Format == EventSource.SummaryFormat;
        SeizureList? only = isSummary ? null : events.Recordings[0].Seizures;
        (string File, Seizure Seizure)[] seizures =
        [
            .. events.Recordings.SelectMany(entry => entry.Seizures.Seizures.Select(seizure => (entry.File, seizure))),
        ];
        context.Answer(() =>
            Document(context, events.Format, only?.DurationSeconds, only?.Start, Json.List(seizures, entry =>
                {
                    JsonObject note = ToJson(
                        new Annotation(entry.Seizure.OnsetSeconds, entry.Seizure.DurationSeconds, entry.Seizure.Type)
                    );
                    note["file"] = isSummary ? entry.File : null;
                    return note;
                }))
        );

        SayFacts(
            context,
            name,
            isSummary ? Invariant($"{events.Format} of {events.Recordings.Count} recordings") : events.Format,
            only?.DurationSeconds is { } seconds ? Duration(seconds) : null,
            only?.Start
        );
        context.Say(Invariant($"Seizures  {seizures.Length}"));
        SayList(
            context,
            null,
            seizures.Length,
            ["Onset (s)", "Duration (s)", "Type", isSummary ? "Recording" : "Channels"],
            i =>
                [
                    Seconds(seizures[i].Seizure.OnsetSeconds),
                    Seconds(seizures[i].Seizure.DurationSeconds),
                    seizures[i].Seizure.Type,
                    seizures[i].File + string.Join(", ", seizures[i].Seizure.Channels),
                ]
        );
    }

    private static JsonObject Document(
        CommandContext context,
        string format,
        double? durationSeconds,
        DateTime? start,
        JsonArray annotations
    ) =>
        new()
        {
            ["format"] = format,
            ["durationSeconds"] = Json.Number(durationSeconds),
            ["start"] = start?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            ["startTime"] = start?.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            ["channels"] = new JsonArray(),
            ["annotations"] = annotations,
            ["gaps"] = new JsonArray(),
            ["warnings"] = Json.List(context.Warnings),
        };

    private static JsonObject ToJson(Annotation note) =>
        new()
        {
            ["onset"] = note.OnsetSeconds,
            ["duration"] = note.DurationSeconds,
            ["text"] = note.Text,
        };

    private static JsonObject ToJson(Channel channel, ChannelStats? stats)
    {
        var entry = new JsonObject
        {
            ["label"] = channel.Label,
            ["kind"] = KindOf(channel).ToLowerInvariant(),
            ["rateHz"] = channel.RateHz,
            ["unit"] = channel.Unit,
            ["samples"] = channel.SampleCount,
        };
        if (stats is not null)
        {
            (entry["min"], entry["max"], entry["mean"]) = (
                Json.Number(stats.Min),
                Json.Number(stats.Max),
                Json.Number(stats.Mean)
            );
        }

        return entry;
    }

    private static string[] Cells(int index, Channel channel, ChannelStats? stats)
    {
        string[] cells =
        [
            TextTable.Number(index + 1),
            channel.Label,
            KindOf(channel),
            TextTable.Number(channel.RateHz),
            channel.Unit,
            TextTable.Number(channel.SampleCount, "0"),
        ];
        return stats is null
            ? cells
            : [.. cells, TextTable.Number(stats.Min), TextTable.Number(stats.Max), TextTable.Number(stats.Mean)];
    }

    private static string KindOf(Channel channel) =>
        channel.Kind == ChannelKind.Eeg ? "EEG"
        : channel.Kind == ChannelKind.Other ? "other"
        : "placeholder";

    private static void SayFacts(
        CommandContext context,
        string name,
        string format,
        string? duration,
        DateTime? start,
        TimeOnly? time = null
    )
    {
        context.Say($"File      {name}");
        context.Say($"Format    {format}");
        if (duration is not null)
        {
            context.Say($"Duration  {duration}");
        }

        if (start is not null || time is not null)
        {
            context.Say(
                start is null
                    ? Invariant($"Start     {time:HH:mm:ss.FFF}, date unknown")
                    : Invariant($"Start     {start:yyyy-MM-dd HH:mm:ss.FFF}")
            );
        }
    }

    private static void SayList(
        CommandContext context,
        string? title,
        int count,
        string[] headings,
        Func<int, string[]> row,
        int most = MostListed
    )
    {
        if (count == 0 || context.WantsJson)
        {
            return;
        }

        var table = new TextTable(headings);
        for (int i = 0; i < Math.Min(count, most); i++)
        {
            table.Add(row(i));
        }

        context.Say();
        if (title is not null)
        {
            context.Say(Invariant($"{title} ({count})"));
        }

        context.Say(table);
        if (count > most)
        {
            context.Say(Invariant($"… and {count - most} more, which --json lists."));
        }
    }

    private static string Seconds(double? seconds) => TextTable.Number(seconds, "0.###");

    private static string Duration(double seconds) =>
        seconds < 120
            ? $"{Seconds(seconds)} s"
            : Invariant(
                $"{Seconds(seconds)} s ({Math.Floor(seconds / 3600)}:{Math.Floor(seconds / 60 % 60):00}:{Math.Floor(seconds % 60):00})"
            );
}
