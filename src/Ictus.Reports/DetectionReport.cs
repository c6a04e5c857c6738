using System.IO.Hashing;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Dsp;
using Ictus.Formats;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Reports.Review;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Reports;

/// <summary>The page on which a reviewer looks at the EEG of each detection, and accepts or rejects it.</summary>
public sealed class DetectionReport : Report
{
    private const int MaxTraces = 128;
    private const int MaxSpectrogramColumns = 2160;
    private const int BytesForNotices = 20_000;
    private const double SpectrogramTopHz = 30;

    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Recording recording;
    private readonly DetectorRecipe? recipe;
    private readonly Derivation[] traces;

    /// <summary>Makes the report of one search.</summary>
    /// <param name="recording">It is read again when the report is written, so it must still be open then.</param>
    /// <param name="detections">What the detector found in it.</param>
    /// <param name="recipe">The detector's recipe, which the page shows at its end.</param>
    public DetectionReport(Recording recording, Detections detections, DetectorRecipe? recipe = null)
    {
        this.recording = recording.Complete(detections.Preparation);
        this.recipe = recipe;
        Detections = detections;
        traces = TracesToShow(detections);
        Name = ShortName(recording.Name);
    }

    /// <summary>The seizures that someone has marked in this recording, if that is known.</summary>
    public SeizureList? Reference { get; init; }

    /// <summary>What the detector found.</summary>
    public Detections Detections { get; }

    /// <summary>The name of the recording.</summary>
    public string RecordingName => recording.Name;

    private string Name { get; init; }

    private string? IndexLink { get; init; }

    private IReadOnlyList<Seizure> Marked => Reference?.Seizures ?? [];

    /// <summary>The same report as a page of a <see cref="FolderReport"/>, to which it leads back.</summary>
    /// <param name="name">The recording's path within the folder.</param>
    /// <param name="indexLink">The path from this page to that of the folder, with forward slashes.</param>
    public DetectionReport InFolder(string name, string indexLink) =>
        new(recording, Detections, recipe)
        {
            Reference = Reference,
            Name = name.Replace(Path.DirectorySeparatorChar, '/'),
            IndexLink = indexLink,
        };

    internal override Figure MainFigure(RunOptions run)
    {
        // Unreadable times are left out, because one loose electrode would dominate the mean.
        ILookup<string?, Interval> unreadable = Detections.Unreadable.ToLookup(bad => bad.Channel, bad => bad.Interval);
        var power = Spectrogram.Of(
            new TraceReader(recording, traces.Select(trace => new TraceSource(trace.Plus, trace.Minus))),
            Detections.DurationSeconds,
            SpectrogramTopHz,
            trace => unreadable[traces[trace].Label],
            run
        );
        return TimelineFigures.Recording(Detections, SpectrogramImage.Of(power), Marked);
    }

    internal override Page Compose(RunOptions run)
    {
        double seconds = Detections.DurationSeconds;
        var reader = new DisplayReader(recording, DisplayMontage.Of(traces, recording.Channels));
        var filter = DisplayFilter.For(reader, seconds);
        ReviewedEvent[] events = StartingEvents.Of(Detections.Seizures, Marked, seconds);
        JsonObject json = Describe(reader, filter, events, run.Stage(0, 0.4));

        int roomBytes = BudgetBytes - BytesForNotices - Encoding.UTF8.GetByteCount(Embed(json).ToString());
        Interval[] times = [.. events.Select(one => one.Interval)];
        var pages = new TracePages(reader, filter, seconds, times, roomBytes, run.Stage(0.4, 1));
        json["marks"]!["notices"] = ReviewData.List(Notices(reader.Montage, times, pages), notice => notice);
        json["fingerprint"] = Fingerprint(json["review"]!, pages);

        Page page = ReviewFrontEnd.Compose(Name, Summary(events), recipe?.ToJsonObject(), isServed: false);
        page.Add(Embed(json));

        // The traces are not in the JSON, so a browser need not parse megabytes of EEG before it shows ten seconds.
        foreach ((int number, string text) in pages.Packed)
        {
            page.Add($"<script type=\"text/plain\" data-page=\"{number:0}\">{Markup.Trusted(text)}</script>");
        }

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

    /// <summary>The file's name with that of its folder, since patients often share file names.</summary>
    private static string ShortName(string path)
    {
        string? folder = Path.GetFileName(Path.GetDirectoryName(path));
        return folder is null or "" or "." or ".." ? Path.GetFileName(path) : $"{folder}/{Path.GetFileName(path)}";
    }

    /// <summary>The key of the decisions in a browser. It differs between recordings and searches.</summary>
    private static string Fingerprint(JsonNode review, TracePages pages)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(review.ToJsonString() + pages.Packed.Values.FirstOrDefault());
        return Invariant($"{XxHash64.HashToUInt64(bytes):x16}");
    }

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

    /// <summary>Everything but the traces, and what depends on which of them fit.</summary>
    private JsonObject Describe(DisplayReader reader, DisplayFilter filter, ReviewedEvent[] events, RunOptions run)
    {
        double seconds = Detections.DurationSeconds;
        var spectrograms = new SideSpectrograms(reader, seconds, MaxSpectrogramColumns);
        string[] tiles = new string[spectrograms.TileCount];
        run.For(tiles.Length, tile => tiles[tile] = spectrograms.Tile(tile));
        return new JsonObject
        {
            ["overview"] = ReviewData.Overview(recording, seconds, [reader.Montage], filter, spectrograms),
            ["marks"] = ReviewData.Marks(recording, Marked),
            ["review"] = ReviewJson.ToJson(new RecordingReview(Name, seconds, events) { Start = Detections.Start }),
            ["scores"] = ReviewData.Scores(Detections),
            ["tiles"] = ReviewData.List(tiles, tile => tile),
            ["pageSeconds"] = PagePlan.PageSeconds,
            ["indexLink"] = IndexLink is null ? null : FolderReport.Address(IndexLink),
        };
    }

    private string Summary(ReviewedEvent[] events)
    {
        string summary =
            $"{Wording.Count(Detections.Seizures.Count, "detection")} "
            + $"in {Wording.Duration(Detections.DurationSeconds)} "
            + $"of {Wording.Count(Detections.Channels.Count, "channel")}.";
        if (Reference is not null)
        {
            int missed = events.Count(one => one.Origin == EventOrigin.Reference);
            string misses = missed > 0 ? Invariant($", of which the detector missed {missed}") : "";
            summary += $" The reference marks {Wording.Count(Marked.Count, "seizure")}{misses}.";
        }

        return $"{summary} Research software, not a medical device.";
    }

    private IEnumerable<string> Notices(DisplayMontage montage, Interval[] events, TracePages pages)
    {
        int[] withoutTraces =
        [
            .. events
                .OrderBy(time => time.StartSeconds)
                .Index()
                .Where(time => pages.ShareKept(time.Item) == 0)
                .Select(time => time.Index + 1),
        ];
        if (withoutTraces.Length > 0)
        {
            yield return Invariant($"Not all events fit into one page. These {withoutTraces.Length} have no traces, ")
                + $"and must be looked at in an EEG viewer: {Wording.Ranges(withoutTraces)}.";
        }

        double shareKept = pages.ShareKept(new Interval(0, Detections.DurationSeconds));
        if (shareKept < 1)
        {
            yield return $"This page holds {Wording.Percent(shareKept)} of the EEG, that nearest to the events.";
        }

        double lostSeconds = Detections.DurationSeconds - Detections.ReadableSeconds;
        if (lostSeconds >= 1)
        {
            string share = Wording.Percent(lostSeconds / Detections.DurationSeconds);
            yield return $"{Wording.Duration(lostSeconds)} ({share}) could not be read, "
                + "so a seizure there would be missed.";
        }

        if (Detections.Channels.Count > MaxTraces)
        {
            yield return Invariant($"Only {MaxTraces} of the channels are drawn.");
        }

        IReadOnlyList<UnreadableStretch> unreadable = Detections.Unreadable;
        if (unreadable.CountBy(stretch => stretch.Channel is null).Any(kind => kind.Value > ReviewData.MaxMarks))
        {
            yield return Invariant($"Only the longest of the {unreadable.Count} unreadable stretches are marked.");
        }

        foreach (string notice in ReviewData.Notices(recording, montage))
        {
            yield return notice;
        }
    }
}
