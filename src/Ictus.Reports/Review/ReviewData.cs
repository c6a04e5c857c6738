using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>
/// The JSON that the review page reads, offline or from a server; FrontEnd/types.d.ts describes it. Of a file's header
/// it holds only the labels and the start, and nothing that names a patient.
/// </summary>
internal static class ReviewData
{
    /// <summary>The most annotations, and the most unreadable stretches of each kind, that a page lists.</summary>
    public const int MaxMarks = 3000;

    private const int MaxNoteLength = 120;
    private const int MaxScores = 200_000;

    /// <summary>What is known of a recording without searching it, but for its marks.</summary>
    public static JsonObject Overview(
        Recording recording,
        double durationSeconds,
        IReadOnlyList<DisplayMontage> montages,
        DisplayFilter filter,
        SideSpectrograms spectrograms
    ) =>
        new()
        {
            ["duration"] = durationSeconds,
            ["clockStart"] = recording.StartTime?.ToTimeSpan().TotalSeconds,
            ["montages"] = List(montages, Describe),
            ["filters"] = new JsonObject { ["lowCutHz"] = filter.LowCutHz, ["notchHz"] = filter.NotchHz },
            ["spectrogram"] = spectrograms.Describe(),
            ["gaps"] = List(recording.Gaps.Take(MaxMarks), gap => Timed(gap)),
        };

    /// <summary>The reference and the annotations, for which all of a file may have to be read.</summary>
    public static JsonObject Marks(Recording recording, IReadOnlyList<Seizure> reference) =>
        new()
        {
            ["reference"] = List(reference, seizure => Timed(seizure.Interval)),
            ["notes"] = List(recording.Annotations.Take(MaxMarks), Note),
        };

    /// <summary>The scores of a search, and what it could not read.</summary>
    public static JsonObject Scores(Detections detections)
    {
        // Of each kind the longest are listed: those in which nothing could be read, and those of one trace.
        IEnumerable<UnreadableStretch> unreadable = detections
            .Unreadable.GroupBy(stretch => stretch.Channel is null)
            .SelectMany(kind => kind.OrderByDescending(stretch => stretch.Interval.DurationSeconds).Take(MaxMarks));
        return new JsonObject
        {
            ["threshold"] = detections.Threshold,
            ["levels"] = Packing.Levels(detections.PeakProbabilities(MaxScores)),
            ["unreadable"] = List(unreadable, stretch =>
                Timed(stretch.Interval, ("text", Describe(stretch.Cause)), ("channel", stretch.Channel))
            ),
        };
    }

    /// <summary>The same from a file of scores, which tells neither the threshold nor why a step has no score.</summary>
    public static JsonObject Scores(IReadOnlyList<Moment> scores, double durationSeconds)
    {
        double[] steps =
        [
            .. scores.Zip(scores.Skip(1), (one, next) => next.Seconds - one.Seconds).Where(step => step > 0).Order(),
        ];
        double stepSeconds = steps.Length > 0 ? steps[steps.Length / 2] : durationSeconds;
        IEnumerable<Interval> unscored = scores
            .Where(moment => double.IsNaN(moment.Probability))
            .Select(moment => new Interval(moment.Seconds - (stepSeconds / 2), moment.Seconds + (stepSeconds / 2)));
        return new JsonObject
        {
            ["threshold"] = null,
            ["levels"] = Packing.Levels(ProbabilityPeaks.Of(scores, stepSeconds, durationSeconds, MaxScores)),
            ["unreadable"] = List(Timeline.Unite(unscored, stepSeconds / 2).Take(MaxMarks), time =>
                Timed(time, ("text", "unreadable"), ("channel", null))
            ),
        };
    }

    /// <summary>What a reader must know about the traces and annotations that a page shows.</summary>
    public static IEnumerable<string> Notices(Recording recording, DisplayMontage montage)
    {
        if (montage.Traces.Any(trace => trace.IsEeg && recording.Channels[trace.Source.Plus].MicrovoltsPerUnit is null))
        {
            yield return "The file gives no unit of voltage, so the scale takes its numbers for µV.";
        }

        int annotations = recording.Annotations.Count;
        if (annotations > MaxMarks)
        {
            yield return Invariant($"Only the first {MaxMarks} of the file's {annotations} annotations are shown.");
        }
    }

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    private static string Describe(UnreadableCause cause) =>
        cause switch
        {
            UnreadableCause.Gap => "not recorded",
            UnreadableCause.TooShort => "too short to analyse",
            _ => JsonValues.NameOf(cause),
        };

    private static JsonObject Describe(DisplayMontage montage) =>
        new() { ["name"] = montage.Name, ["traces"] = List(montage.Traces, trace => new JsonObject
            {
                ["label"] = Markup.Printable(trace.Label),
                ["chain"] = trace.Chain,
                ["region"] = JsonValues.NameOf(trace.Region),
            }) };

    private static JsonObject Timed(Interval time, params (string Key, JsonNode? Value)[] more) =>
        new(more.Select(pair => KeyValuePair.Create(pair.Key, pair.Value)))
        {
            ["onset"] = Math.Round(time.StartSeconds, 3),
            ["end"] = Math.Round(time.EndSeconds, 3),
        };

    private static JsonObject Note(Annotation note) =>
        Timed(
            new Interval(note.OnsetSeconds, note.OnsetSeconds + (note.DurationSeconds ?? 0)),
            ("text", Markup.Printable(note.Text.Length > MaxNoteLength ? note.Text[..MaxNoteLength] + "…" : note.Text))
        );
}
