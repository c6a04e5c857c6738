using Ictus.Detection;

namespace Ictus.Studies;

/// <summary>Warns of what a search left out, so that "no seizure" is never said of EEG that was not read.</summary>
internal static class UnreadableWarnings
{
    private const int MaxListed = 10;

    private static Mention FullList => new("json", "DetectionSummary.Unreadable");

    public static void Report(DetectionSummary summary, string path, RunOptions run)
    {
        string[] times = [.. summary.Unreadable.Where(stretch => stretch.Channel is null).Select(DescribeTime)];
        if (times.Length > 0)
        {
            double lostSeconds = summary.DurationSeconds - summary.ReadableSeconds;
            string amount =
                summary.ReadableSeconds > 0
                    ? $"{Duration(lostSeconds)} of {Duration(summary.DurationSeconds)} could not"
                    : "none of it could";
            run.Warn(
                DiagnosticCodes.TimeNotSearched,
                path,
                $"{path}: {amount} be read, so a seizure there would be missed: {Abridged(times)}."
            );
        }

        string[] channels =
        [
            .. summary
                .Unreadable.Where(stretch => stretch.Channel is not null)
                .GroupBy(stretch => stretch.Channel)
                .Select(DescribeChannel),
        ];
        if (channels.Length > 0)
        {
            run.Warn(
                DiagnosticCodes.ChannelsNotSearched,
                path,
                $"{path}: some channels were left out while they could not be read: {Abridged(channels)}."
            );
        }
    }

    private static string DescribeTime(UnreadableStretch stretch) =>
        Invariant($"{stretch.Interval.StartSeconds:0.##} to {stretch.Interval.EndSeconds:0.##} s ({CauseOf(stretch)})");

    private static string DescribeChannel(IGrouping<string?, UnreadableStretch> stretches)
    {
        double seconds = stretches.Sum(stretch => stretch.Interval.DurationSeconds);
        return $"{stretches.Key} for {Duration(seconds)} ({string.Join(", ", stretches.Select(CauseOf).Distinct())})";
    }

    public static string CauseOf(UnreadableStretch stretch) =>
        stretch.Cause switch
        {
            UnreadableCause.Gap => "not recorded",
            UnreadableCause.TooShort => "too short",
            _ => stretch.Cause.ToString().ToLowerInvariant(),
        };

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 120 => Invariant($"{seconds:0.#} s"),
            < 7200 => Invariant($"{seconds / 60:0.#} min"),
            _ => Invariant($"{seconds / 3600:0.#} h"),
        };

    private static MessageText Abridged(string[] items)
    {
        string first = string.Join("; ", items.Take(MaxListed));
        if (items.Length <= MaxListed)
        {
            return MessageText.Plain(first);
        }

        return $"{first}; and {items.Length - MaxListed} more, which {FullList} lists";
    }
}
