using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Reports.Review;
using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>The page on which a reviewer looks at the EEG of each detection, and accepts or rejects it.</summary>
public sealed class DetectionReport : Report
{
    private const int MaxTraces = 128;
    private const int BytesForNotices = 20_000;
    private const double SpectrogramTopHz = 30;
    private const string SomeTracesMissing = "some traces missing";

    private static readonly string[] Assets =
    [
        "review.css",
        "data.js",
        "canvas.js",
        "events.js",
        "timeline.js",
        "eeg.js",
        "panel.js",
        "controls.js",
    ];

    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Recording recording;
    private readonly DetectorRecipe? recipe;
    private readonly Derivation[] traces;
    private readonly TraceReader reader;
    private SpectrogramImage? spectrogram;

    /// <summary>Makes the report of one search.</summary>
    /// <param name="recording">It is read again when the report is written, so it must still be open then.</param>
    /// <param name="detections">What the detector found in it.</param>
    /// <param name="recipe">The detector's recipe, which the page shows at its end.</param>
    public DetectionReport(Recording recording, Detections detections, DetectorRecipe? recipe = null)
    {
        this.recording = recording;
        this.recipe = recipe;
        Detections = detections;
        traces = TracesToShow(detections);
        reader = new TraceReader(recording, traces.Select(trace => new TraceSource(trace.Plus, trace.Minus)));
    }

    /// <summary>The seizures that someone has marked in this recording, if that is known.</summary>
    public SeizureList? Reference { get; init; }

    /// <summary>What the detector found.</summary>
    public Detections Detections { get; }

    /// <summary>The name of the recording.</summary>
    public string RecordingName => recording.Name;

    private IReadOnlyList<Seizure> Marked => Reference?.Seizures ?? [];

    internal override Figure MainFigure(RunOptions run) => TimelineFigures.Recording(Detections, Power(run), Marked);

    internal override Page Compose(RunOptions run)
    {
        ReviewEvent[] byPriority = EventsByPriority();
        ReviewEvent[] byOnset = [.. byPriority.OrderBy(one => one.Seizure.OnsetSeconds)];
        var data = new ReviewData(recording, Detections, traces);
        JsonObject json = data.Overview(Power(run.Stage(0, 0.8)), Marked);

        // The traces get the room that is left when every event carries the longest remark.
        json["events"] = data.Events(byOnset, _ => SomeTracesMissing);
        int roomBytes = BudgetBytes - BytesForNotices - Encoding.UTF8.GetByteCount(Embed(json).ToString());
        Interval[] times = [.. byPriority.Select(one => one.Seizure.Interval)];
        var pages = new TracePages(reader, Detections.DurationSeconds, times, roomBytes, run.Stage(0.8, 1));
        json["events"] = data.Events(byOnset, seizure => MissingTraces(pages, seizure));
        json["filters"] = pages.Filter.Description;

        var page = new Page($"Seizure review: {Path.GetFileName(recording.Name)}", Summary())
        {
            Recipe = recipe?.ToJsonObject(),
            Assets = Assets,
        };
        AddNotices(page, byOnset, pages);
        page.Add(Asset.Read("review.html"));
        page.Add(Embed(json));
        page.Add(Embed(pages));
        return page;
    }

    // The scripts of the page draw its figures, so the timeline is the only one that exists as SVG.
    private protected override IEnumerable<Figure> AllFigures(RunOptions run) => [MainFigure(run)];

    private static Markup Embed(JsonObject json)
    {
        // Only a "<" can end a script element early. JSON has one only within strings, where it may be escaped.
        string text = json.ToJsonString(Compact).Replace("<", "\\u003c", StringComparison.Ordinal);
        return $"<script type=\"application/json\" id=\"recording\">{Markup.Trusted(text)}</script>";
    }

    // The traces are not in the JSON, so a browser need not parse megabytes of EEG before it shows ten seconds.
    private static Markup Embed(TracePages pages)
    {
        IEnumerable<string> scripts = pages.Packed.Select(page =>
            Invariant($"<script type=\"text/plain\" data-page=\"{page.Key}\">{page.Value}</script>\n")
        );
        return Markup.Trusted(string.Concat(scripts));
    }

    private static string? MissingTraces(TracePages pages, Seizure seizure) =>
        pages.ShareKept(seizure.Interval) switch
        {
            0 => "no traces",
            < 1 => SomeTracesMissing,
            _ => null,
        };

    /// <summary>All traces or, if there are too many, those that show a seizure and then the first.</summary>
    private static Derivation[] TracesToShow(Detections detections)
    {
        HashSet<string> involved = [.. detections.Seizures.SelectMany(seizure => seizure.Channels)];
        return
        [
            .. detections
                .Montage.Derivations.Index()
                .OrderByDescending(trace => involved.Contains(trace.Item.Label))
                .Take(MaxTraces)
                .OrderBy(trace => trace.Index)
                .Select(trace => trace.Item),
        ];
    }

    /// <summary>The most confident detections first, and last the marked seizures that the detector missed.</summary>
    private ReviewEvent[] EventsByPriority() =>
        [
            .. Detections
                .Seizures.OrderByDescending(seizure => seizure.Confidence)
                .Select(seizure => new ReviewEvent(seizure, "detector")),
            .. Marked.Where(IsMissed).Select(seizure => new ReviewEvent(seizure, "reference")),
        ];

    /// <summary>A mark that has only an onset lasts no time, and counts as found by a detection around it.</summary>
    private bool IsMissed(Seizure marked) =>
        marked.OnsetSeconds < Detections.DurationSeconds
        && !Detections.Seizures.Any(found =>
            found.OnsetSeconds <= marked.Interval.EndSeconds && marked.OnsetSeconds < found.Interval.EndSeconds
        );

    private SpectrogramImage Power(RunOptions run)
    {
        if (spectrogram is null)
        {
            // Unreadable times are left out, because one loose electrode would dominate the mean.
            ILookup<string?, Interval> unreadable = Detections.Unreadable.ToLookup(
                bad => bad.Channel,
                bad => bad.Interval
            );
            var power = Spectrogram.Of(
                reader,
                Detections.DurationSeconds,
                SpectrogramTopHz,
                trace => unreadable[traces[trace].Label],
                run
            );
            spectrogram = SpectrogramImage.Of(power);
        }

        return spectrogram;
    }

    private string Summary()
    {
        string summary =
            $"{Wording.Count(Detections.Seizures.Count, "detection")} "
            + $"in {Wording.Duration(Detections.DurationSeconds)} "
            + $"of {Wording.Count(Detections.Channels.Count, "channel")}.";
        if (Reference is not null)
        {
            int missed = Marked.Count(IsMissed);
            string misses = missed > 0 ? Invariant($", of which the detector missed {missed}") : "";
            summary += $" The reference marks {Wording.Count(Marked.Count, "seizure")}{misses}.";
        }

        return $"{summary} Research software, not a medical device.";
    }

    private void AddNotices(Page page, ReviewEvent[] events, TracePages pages)
    {
        int[] withoutTraces =
        [
            .. Enumerable
                .Range(1, events.Length)
                .Where(number => pages.ShareKept(events[number - 1].Seizure.Interval) == 0),
        ];
        if (withoutTraces.Length > 0)
        {
            page.Notice(
                Invariant($"Not all events fit into one page. These {withoutTraces.Length} have no traces, ")
                    + $"and must be looked at in an EEG viewer: {Wording.Ranges(withoutTraces)}."
            );
        }

        double lostSeconds = Detections.DurationSeconds - Detections.ReadableSeconds;
        if (lostSeconds >= 1)
        {
            string share = Wording.Percent(lostSeconds / Detections.DurationSeconds);
            page.Notice(
                $"{Wording.Duration(lostSeconds)} ({share}) could not be read, so a seizure there would be missed."
            );
        }

        if (traces.Any(trace => recording.Channels[trace.Plus].MicrovoltsPerUnit is null))
        {
            page.Notice("The file gives no unit of voltage, so the scale takes its numbers for µV.");
        }

        if (Detections.Channels.Count > MaxTraces)
        {
            page.Notice(Invariant($"Only {MaxTraces} of the channels are drawn."));
        }

        int annotations = recording.Annotations.Count;
        if (annotations > ReviewData.MaxMarks)
        {
            page.Notice(
                Invariant($"Only the first {ReviewData.MaxMarks} of the file's {annotations} annotations are shown.")
            );
        }

        IReadOnlyList<UnreadableStretch> unreadable = Detections.Unreadable;
        if (unreadable.CountBy(stretch => stretch.Channel is null).Any(kind => kind.Value > ReviewData.MaxMarks))
        {
            page.Notice(Invariant($"Only the longest of the {unreadable.Count} unreadable stretches are marked."));
        }
    }
}
