using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>Prints what <c>ictus info</c> found.</summary>
internal static class InfoOutput
{
    private const int MaxListed = 100;

    public static void DescribeRecording(
        CommandContext context,
        Recording recording,
        IReadOnlyList<ChannelStats>? stats
    )
    {
        // Reading the annotations may add warnings, so it comes first.
        IReadOnlyList<Annotation> annotations = recording.Annotations;
        foreach (Diagnostic warning in recording.Diagnostics)
        {
            context.Warn(warning);
        }

        context.Answer(() => InfoJson.OfRecording(context, recording, stats));
        string duration = recording.DurationSeconds is { } seconds
            ? Duration(seconds)
            : "unknown; give the rate with --rate HZ";
        SayFacts(context, recording.Name, recording.Format, duration, Start(recording.Start, recording.StartTime));

        string[] statsHeadings = stats is null ? [] : ["Min", "Max", "Mean"];
        string[] headings = ["Number", "Label", "Kind", "Rate (Hz)", "Unit", "Samples", .. statsHeadings];
        IEnumerable<string[]> channels = recording.Channels.Select((channel, c) => Cells(c, channel, stats?[c]));
        SayList(context, "Channels", headings, channels, maxRows: int.MaxValue);
        SayList(context, "Gaps", ["From (s)", "To (s)"], recording.Gaps.Select(Cells));
        SayList(context, "Annotations", ["Onset (s)", "Duration (s)", "Text"], annotations.Select(Cells));
    }

    public static void DescribeAnnotations(CommandContext context, string path, FileContents contents)
    {
        SeizureList? list = contents.Seizures;
        (string? File, Seizure Seizure)[] seizures =
        [
            .. (list?.Seizures ?? []).Select(seizure => (default(string), seizure)),
            .. contents.Summary.SelectMany(entry => entry.Seizures.Seizures.Select(seizure => (entry.File, seizure))),
        ];
        context.Answer(() => InfoJson.OfAnnotations(context, contents, seizures));

        bool isSummary = list is null;
        string format = isSummary
            ? Invariant($"{contents.Format} of {contents.Summary.Count} recordings")
            : contents.Format;
        string? duration = list?.DurationSeconds is { } seconds ? Duration(seconds) : null;
        SayFacts(context, path, format, duration, Start(list?.Start, null));
        context.Say(Invariant($"Seizures  {seizures.Length}"));
        string[] headings = ["Onset (s)", "Duration (s)", "Type", isSummary ? "Recording" : "Channels"];
        SayList(context, null, headings, seizures.Select(entry => Cells(entry.Seizure, entry.File)));
    }

    public static string KindOf(Channel channel) =>
        channel.Kind switch
        {
            ChannelKind.Eeg => "EEG",
            ChannelKind.Other => "other",
            _ => "placeholder",
        };

    private static string KindWithRemarks(Channel channel) =>
        KindOf(channel) + (channel.IsKindStated ? " (stated)" : "") + (channel.IsBad ? ", bad" : "");

    private static string[] Cells(Interval gap) => [Seconds(gap.StartSeconds), Seconds(gap.EndSeconds)];

    private static string[] Cells(Annotation note) =>
        [
            Seconds(note.OnsetSeconds),
            Seconds(note.DurationSeconds),
            note.Channels.Count == 0 ? note.Text : $"{note.Text} ({string.Join(", ", note.Channels)})",
        ];

    private static string[] Cells(Seizure seizure, string? file) =>
        [
            Seconds(seizure.OnsetSeconds),
            Seconds(seizure.DurationSeconds),
            seizure.Type,
            file + string.Join(", ", seizure.Channels),
        ];

    private static string[] Cells(int index, Channel channel, ChannelStats? stats)
    {
        string[] cells =
        [
            TextTable.Number(index + 1),
            channel.Label,
            KindWithRemarks(channel),
            TextTable.Number(channel.RateHz),
            channel.Unit,
            TextTable.Number(channel.SampleCount, "0"),
        ];
        return stats is null
            ? cells
            : [.. cells, TextTable.Number(stats.Min), TextTable.Number(stats.Max), TextTable.Number(stats.Mean)];
    }

    private static void SayFacts(CommandContext context, string name, string format, string? duration, string? start)
    {
        context.Say($"File      {name}");
        context.Say($"Format    {format}");
        if (duration is not null)
        {
            context.Say($"Duration  {duration}");
        }

        if (start is not null)
        {
            context.Say($"Start     {start}");
        }
    }

    private static void SayList(
        CommandContext context,
        string? title,
        string[] headings,
        IEnumerable<string[]> rows,
        int maxRows = MaxListed
    )
    {
        int count = context.WantsJson ? 0 : rows.Count();
        if (count == 0)
        {
            return;
        }

        var table = new TextTable(headings);
        foreach (string[] row in rows.Take(maxRows))
        {
            table.Add(row);
        }

        context.Say();
        if (title is not null)
        {
            context.Say(Invariant($"{title} ({count})"));
        }

        context.Say(table);
        if (count > maxRows)
        {
            context.Say(Invariant($"… and {count - maxRows} more, which --json lists."));
        }
    }

    private static string? Start(DateTime? start, TimeOnly? timeOfDay)
    {
        if (start is not null)
        {
            return Invariant($"{start:yyyy-MM-dd HH:mm:ss.FFF}");
        }

        return timeOfDay is null ? null : Invariant($"{timeOfDay:HH:mm:ss.FFF}, date unknown");
    }

    private static string Seconds(double? seconds) => TextTable.Number(seconds, "0.###");

    private static string Duration(double seconds)
    {
        if (seconds < 120)
        {
            return $"{Seconds(seconds)} s";
        }

        double hours = Math.Floor(seconds / 3600);
        double minutes = Math.Floor(seconds / 60 % 60);
        return Invariant($"{Seconds(seconds)} s ({hours}:{minutes:00}:{Math.Floor(seconds % 60):00})");
    }
}
