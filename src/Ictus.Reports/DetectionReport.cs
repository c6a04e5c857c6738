using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Reports.Review;
using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>The page on which a reviewer looks at the EEG of each detection, and accepts or rejects it.</summary>
/// <param name="recording">It is read again, a piece at a time, so it must still be open.</param>
/// <param name="detections">What the detector made of it.</param>
/// <param name="recipe">The detector's recipe, which the page shows at its end.</param>
public sealed class DetectionReport(Recording recording, Detections detections, DetectorRecipe? recipe = null) : Report
{
    private const int MostTraces = 128,
        BytesForNotices = 20_000;

    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly TraceReader reader = new(recording, Shown(detections));
    private Spectrogram? spectrogram;

    internal DetectionReport(Recording recording, Detections detections, JsonNode recipe)
        : this(recording, detections, DetectorRecipe.Parse(recipe.ToJsonString())) { }

    /// <summary>The seizures that someone has marked in this recording, if that is known.</summary>
    public SeizureList? Reference { get; init; }

    /// <summary>What the detector found.</summary>
    public Detections Detections => detections;

    /// <summary>The name of the recording.</summary>
    public string RecordingName => recording.Name;

    private IReadOnlyList<Seizure> Marked => Reference?.Seizures ?? [];

    internal override Figure MainFigure(RunOptions run) => TimelineFigures.Recording(detections, Power(run), Marked);

    internal override Page Compose(RunOptions run)
    {
        // The surest detections get their traces first, and then the marked seizures that the detector missed.
        (Seizure Seizure, string Source)[] events =
        [
            .. detections
                .Seizures.OrderByDescending(seizure => seizure.Confidence)
                .Select(seizure => (seizure, "detector")),
            .. Marked.Where(IsMissed).Select(seizure => (seizure, "reference")),
        ];
        var data = new ReviewData(recording, detections, reader.Traces);
        JsonArray Events(Func<Seizure, string?> lacks) =>
            [
                .. events
                    .OrderBy(e => e.Seizure.OnsetSeconds)
                    .Select(e => data.Event(e.Seizure, e.Source, lacks(e.Seizure))),
            ];

        JsonObject json = data.Overview(Power(run.Stage(0, 0.8)), Marked);
        json["events"] = Events(_ => "some traces missing");
        int room = BudgetBytes - BytesForNotices - Encoding.UTF8.GetByteCount(Embed(json).ToString());
        var pages = new TracePages(
            reader,
            detections.DurationSeconds,
            [.. events.Select(e => e.Seizure.Interval)],
            room,
            run.Stage(0.8, 1)
        );
        json["events"] = Events(seizure =>
            pages.ShareKept(seizure.Interval) switch
            {
                0 => "no traces",
                < 1 => "some traces missing",
                _ => null,
            }
        );
        json["filters"] = pages.Filter.Description;

        var page = new Page($"Seizure review: {Path.GetFileName(recording.Name)}", Summary())
        {
            Recipe = recipe?.ToJsonObject(),
            Assets =
            [
                "review.css",
                "data.js",
                "canvas.js",
                "events.js",
                "timeline.js",
                "eeg.js",
                "panel.js",
                "controls.js",
            ],
        };
        foreach (
            string notice in Notices([.. events.Select(e => e.Seizure).OrderBy(seizure => seizure.OnsetSeconds)], pages)
        )
        {
            page.Notice(notice);
        }

        page.Add(Asset.Read("review.html"));
        page.Add(Embed(json));

        // Outside the JSON, the browser need not copy and parse megabytes of EEG before it shows ten seconds of it.
        page.Add(
            Markup.Trusted(
                string.Concat(
                    pages.Packed.Select(pair =>
                        Invariant($"<script type=\"text/plain\" data-page=\"{pair.Key}\">{pair.Value}</script>\n")
                    )
                )
            )
        );
        return page;
    }

    // The scripts of the page draw its figures, so the timeline is the only one that there is as SVG.
    private protected override IEnumerable<Figure> AllFigures(RunOptions run) => [MainFigure(run)];

    /// <summary>Only a "&lt;" can end a script element early, and JSON has one only within strings, where it may be escaped.</summary>
    private static Markup Embed(JsonObject json) =>
        $"<script type=\"application/json\" id=\"recording\">{Markup.Trusted(json.ToJsonString(Compact).Replace("<", "\\u003c", StringComparison.Ordinal))}</script>";

    /// <summary>All traces or, of very many, the involved ones and then the first.</summary>
    private static Derivation[] Shown(Detections detections)
    {
        HashSet<string> involved = [.. detections.Seizures.SelectMany(seizure => seizure.Channels)];
        return
        [
            .. detections
                .Montage.Derivations.Index()
                .OrderByDescending(t => involved.Contains(t.Item.Label))
                .Take(MostTraces)
                .OrderBy(t => t.Index)
                .Select(t => t.Item),
        ];
    }

    /// <summary>A mark of an onset alone lasts no time, and is found by a detection around it.</summary>
    private bool IsMissed(Seizure marked) =>
        marked.OnsetSeconds < detections.DurationSeconds
        && !detections.Seizures.Any(found =>
            found.OnsetSeconds <= marked.Interval.EndSeconds && marked.OnsetSeconds < found.Interval.EndSeconds
        );

    private Spectrogram Power(RunOptions run) =>
        spectrogram ??= new Spectrogram(
            reader,
            detections.DurationSeconds,
            reader
                .Traces.Index()
                .Join(
                    detections.Unreadable,
                    trace => trace.Item.Label,
                    bad => bad.Channel,
                    (trace, bad) => (trace.Index, bad.Interval)
                )
                .ToLookup(p => p.Index, p => p.Interval),
            run
        );

    private string Summary() =>
        $"{Wording.Count(detections.Seizures.Count, "detection")} in {Wording.Duration(detections.DurationSeconds)} of {Wording.Count(detections.Channels.Count, "channel")}."
        + (
            Reference is null
                ? ""
                : $" The reference marks {Wording.Count(Marked.Count, "seizure")}{(Marked.Count(IsMissed) is var missed and > 0 ? Invariant($", of which the detector missed {missed}") : "")}."
        )
        + " Research software, not a medical device.";

    private IEnumerable<string> Notices(Seizure[] events, TracePages pages)
    {
        int[] bare = [.. events.Index().Where(e => pages.ShareKept(e.Item.Interval) == 0).Select(e => e.Index + 1)];
        if (bare.Length > 0)
        {
            yield return Invariant(
                $"Not all events fit into one page. These {bare.Length} have no traces, and must be looked at in an EEG viewer: {Wording.Ranges(bare)}."
            );
        }

        if (detections.DurationSeconds - detections.ReadableSeconds is >= 1 and double lost)
        {
            yield return $"{Wording.Duration(lost)} ({Wording.Percent(lost / detections.DurationSeconds)}) could not be read, so a seizure there would be missed.";
        }

        if (reader.Traces.Any(trace => recording.Channels[trace.Plus].MicrovoltsPerUnit is null))
        {
            yield return "The file gives no unit of voltage, so the scale takes its numbers for µV.";
        }

        if (detections.Channels.Count > MostTraces)
        {
            yield return Invariant($"Only {MostTraces} of the channels are drawn.");
        }

        if (recording.Annotations.Count > ReviewData.MostMarks)
        {
            yield return Invariant(
                $"Only the first {ReviewData.MostMarks} of the file's {recording.Annotations.Count} annotations are shown."
            );
        }

        if (
            detections
                .Unreadable.CountBy(stretch => stretch.Channel is null)
                .Any(kind => kind.Value > ReviewData.MostMarks)
        )
        {
            yield return Invariant(
                $"Only the longest of the {detections.Unreadable.Count} unreadable stretches are marked."
            );
        }
    }
}
