using System.Globalization;
using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>
/// The JSON that the scripts of the review page read. Of a file's header it holds only the labels and the start, and
/// nothing that names a patient.
/// </summary>
internal sealed class ReviewData(Recording recording, Detections detections, IReadOnlyList<Derivation> traces)
{
    /// <summary>The most annotations, and the most unreadable stretches of single traces, that a page lists.</summary>
    public const int MaxMarks = 3000;

    private const int MaxNoteLength = 120;
    private const int MaxProbabilities = 200_000;

    /// <summary>Everything but the events and the traces.</summary>
    public JsonObject Overview(SpectrogramImage spectrogram, IReadOnlyList<Seizure> reference) =>
        new()
        {
            ["duration"] = detections.DurationSeconds,
            ["start"] = detections.Start?.ToString("yyyy-MM-ddTHH:mm:ss.fff", CultureInfo.InvariantCulture),
            ["pageSeconds"] = PagePlan.PageSeconds,
            ["threshold"] = detections.Threshold,
            ["traces"] = List(traces, trace => new JsonObject
            {
                ["label"] = Markup.Printable(trace.Label),
                ["chain"] = trace.Chain,
            }),
            ["reference"] = List(reference, seizure => TimedObject(seizure.Interval)),
            ["notes"] = List(recording.Annotations.Take(MaxMarks), Note),
            ["unreadable"] = List(Unreadable(), stretch =>
                TimedObject(
                    stretch.Interval,
                    ("cause", Describe(stretch.Cause)),
                    ("trace", stretch.Channel is { } label ? IndexOf(label) : null)
                )
            ),
            ["probability"] = Probability(),
            ["spectrogram"] = Colours(spectrogram),
            ["file"] = new JsonObject
            {
                ["name"] = Path.GetFileName(RecordingFiles.EventsPath(recording.Name)),
                ["header"] = Cells([], row: 0),
                ["background"] = Cells([], row: 1),
                ["blank"] = Cells([new Seizure(0, 0)], row: 1),
            },
        };

    /// <summary>The list of events. <paramref name="missingTraces"/> says what a seizure's traces lack.</summary>
    public JsonArray Events(IEnumerable<ReviewEvent> events, Func<Seizure, string?> missingTraces) =>
        List(events, one =>
            TimedObject(
                one.Seizure.Interval,
                ("source", one.Source),
                ("confidence", one.Seizure.Confidence),
                ("traces", List(one.Seizure.Channels.Select(IndexOf).Where(index => index >= 0), index => index)),
                ("lacks", missingTraces(one.Seizure)),
                ("cells", Cells([one.Seizure], row: 1))
            )
        );

    /// <summary>
    /// The stretches in which nothing could be read, and the longest of those that concern one trace.
    /// </summary>
    public IEnumerable<UnreadableStretch> Unreadable() =>
        detections
            .Unreadable.Where(stretch => stretch.Channel is null || IndexOf(stretch.Channel) >= 0)
            .GroupBy(stretch => stretch.Channel is null)
            .SelectMany(kind => kind.OrderByDescending(stretch => stretch.Interval.DurationSeconds).Take(MaxMarks));

    public static string Describe(UnreadableCause cause) =>
        cause switch
        {
            UnreadableCause.Gap => "not recorded",
            UnreadableCause.TooShort => "too short to analyse",
            _ => cause.ToString().ToLowerInvariant(),
        };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    private static JsonObject TimedObject(Interval time, params (string Key, JsonNode? Value)[] more) =>
        new(more.Select(pair => KeyValuePair.Create(pair.Key, pair.Value)))
        {
            ["start"] = Math.Round(time.StartSeconds, 3),
            ["end"] = Math.Round(time.EndSeconds, 3),
        };

    private static JsonObject Note(Annotation note) =>
        TimedObject(
            new Interval(note.OnsetSeconds, note.OnsetSeconds + (note.DurationSeconds ?? 0)),
            ("text", Markup.Printable(note.Text.Length > MaxNoteLength ? note.Text[..MaxNoteLength] + "…" : note.Text))
        );

    private static JsonObject Colours(SpectrogramImage spectrogram) =>
        new()
        {
            ["columns"] = spectrogram.Power.Columns,
            ["rows"] = spectrogram.Power.Rows,
            ["topHz"] = spectrogram.Power.TopHz,
            ["low"] = Wording.Number(spectrogram.Scale.Min),
            ["high"] = $"{Wording.Number(spectrogram.Scale.Max)} dB re 1 µV²/Hz",
            ["colours"] = List(Enumerable.Range(0, Packing.NoValue), level =>
                Palette.Heat(level / (Packing.NoValue - 1.0))
            ),
            ["levels"] = Packing.Levels(spectrogram.Shares()),
        };

    private JsonObject Probability()
    {
        double[] peaks = detections.PeakProbabilities(MaxProbabilities);
        return new JsonObject
        {
            ["step"] = detections.DurationSeconds / peaks.Length,
            ["levels"] = Packing.Levels(peaks),
        };
    }

    private int IndexOf(string label) => traces.Select(trace => trace.Label).ToList().IndexOf(label);

    /// <summary>A row as the event file has it, so that a saved review differs only in the verdicts.</summary>
    private JsonArray Cells(Seizure[] seizures, int row) =>
        List(SzcoreWriter.Rows(detections.ToSeizureList() with { Seizures = seizures }).ElementAt(row), cell => cell);
}
