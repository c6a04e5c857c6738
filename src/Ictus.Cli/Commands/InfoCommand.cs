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

    public override void Run(Call call)
    {
        ReadOptions options = reading.Options(call);
        using ByteSource source = ByteSource.Open(call.Get(file));
        if (EventSource.TryRead(source, call.Warn) is { } events)
        {
            Describe(call, source.Name, events);
            return;
        }

        using Recording recording = EegFile.Open(source, options);
        Describe(call, recording, call.Get(stats) ? ChannelStats.Of(recording, call.Work("Reading")) : null);
    }

    private static void Describe(Call call, Recording recording, ChannelStats[]? stats)
    {
        IReadOnlyList<Annotation> annotations = recording.Annotations;
        foreach (string warning in recording.Warnings)
        {
            call.Warn(warning);
        }

        call.Answer(() =>
        {
            JsonObject document = Document(
                call,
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
            call,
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
            call,
            "Channels",
            recording.Channels.Count,
            headings,
            c => Cells(c, recording.Channels[c], stats?[c]),
            int.MaxValue
        );
        SayList(call, "Gaps", recording.Gaps.Count, ["From (s)", "To (s)"], i =>
            [Seconds(recording.Gaps[i].StartSeconds), Seconds(recording.Gaps[i].EndSeconds)]
        );
        SayList(call, "Annotations", annotations.Count, ["Onset (s)", "Duration (s)", "Text"], i =>
            [Seconds(annotations[i].OnsetSeconds), Seconds(annotations[i].DurationSeconds), annotations[i].Text]
        );
    }

    private static void Describe(Call call, string name, EventSource events)
    {
        bool isSummary = events.Format == EventSource.SummaryFormat;
        SeizureList? only = isSummary ? null : events.Recordings[0].Seizures;
        (string File, Seizure Seizure)[] seizures =
        [
            .. events.Recordings.SelectMany(entry => entry.Seizures.Seizures.Select(seizure => (entry.File, seizure))),
        ];
        call.Answer(() => Document(call, events.Format, only?.DurationSeconds, only?.Start, Json.List(seizures, entry =>
                {
                    JsonObject note = ToJson(
                        new Annotation(entry.Seizure.OnsetSeconds, entry.Seizure.DurationSeconds, entry.Seizure.Type)
                    );
                    note["file"] = isSummary ? entry.File : null;
                    return note;
                })));

        SayFacts(
            call,
            name,
            isSummary ? Invariant($"{events.Format} of {events.Recordings.Count} recordings") : events.Format,
            only?.DurationSeconds is { } seconds ? Duration(seconds) : null,
            only?.Start
        );
        call.Say(Invariant($"Seizures  {seizures.Length}"));
        SayList(
            call,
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
        Call call,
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
            ["warnings"] = Json.List(call.Warnings),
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
        Call call,
        string name,
        string format,
        string? duration,
        DateTime? start,
        TimeOnly? time = null
    )
    {
        call.Say($"File      {name}");
        call.Say($"Format    {format}");
        if (duration is not null)
        {
            call.Say($"Duration  {duration}");
        }

        if (start is not null || time is not null)
        {
            call.Say(
                start is null
                    ? Invariant($"Start     {time:HH:mm:ss.FFF}, date unknown")
                    : Invariant($"Start     {start:yyyy-MM-dd HH:mm:ss.FFF}")
            );
        }
    }

    private static void SayList(
        Call call,
        string? title,
        int count,
        string[] headings,
        Func<int, string[]> row,
        int most = MostListed
    )
    {
        if (count == 0 || call.WantsJson)
        {
            return;
        }

        var table = new TextTable(headings);
        for (int i = 0; i < Math.Min(count, most); i++)
        {
            table.Add(row(i));
        }

        call.Say();
        if (title is not null)
        {
            call.Say(Invariant($"{title} ({count})"));
        }

        call.Say(table);
        if (count > most)
        {
            call.Say(Invariant($"… and {count - most} more, which --json lists."));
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
