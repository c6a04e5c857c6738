using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>The pages of EEG that a review page carries: as many of those most needed as its budget holds.</summary>
internal sealed class TracePages
{
    // The coarse rate is about one point for each pixel of a screen.
    private const int FinePointsPerSecond = 256;
    private const int CoarsePointsPerSecond = 128;

    // Scalp EEG with seizures packs to about this; quieter EEG takes less.
    private const double BytesPerPoint = 1;
    private const int BytesAroundPage = 64;
    private const int PagesAtOnce = 16;

    private readonly TraceReader reader;
    private readonly double durationSeconds;
    private readonly SortedDictionary<int, string> packed = [];

    /// <summary>Reads, filters and packs the pages.</summary>
    /// <param name="reader">The traces.</param>
    /// <param name="durationSeconds">The length of the recording.</param>
    /// <param name="events">The most important first.</param>
    /// <param name="budgetBytes">What the packed pages may take.</param>
    /// <param name="run">Threads and progress.</param>
    public TracePages(
        TraceReader reader,
        double durationSeconds,
        IReadOnlyList<Interval> events,
        int budgetBytes,
        RunOptions run
    )
    {
        this.reader = reader;
        this.durationSeconds = durationSeconds;
        Filter = DisplayFilter.For(reader, durationSeconds);
        int finePoints = Enumerable.Range(0, reader.TraceCount).Sum(trace => PointCount(trace, FinePointsPerSecond));
        double finePagesThatFit = budgetBytes / (BytesPerPoint * finePoints);
        PointsPerSecond = EssentialPageCount(events) <= finePagesThatFit ? FinePointsPerSecond : CoarsePointsPerSecond;

        IEnumerable<int> wanted = PagePlan.Around(events, durationSeconds);
        if (durationSeconds / PagePlan.PageSeconds <= finePagesThatFit)
        {
            // A short recording is kept whole.
            wanted = wanted.Union(PagePlan.Covering(new Interval(0, durationSeconds), durationSeconds));
        }
        else if (events.Count == 0)
        {
            // A long one without events shows how it begins.
            wanted = PagePlan.Covering(new Interval(0, PagePlan.ContextSeconds), durationSeconds);
        }

        Fill([.. wanted], budgetBytes, run);
    }

    public DisplayFilter Filter { get; }

    /// <summary>Traces with more samples a second than this are thinned to it.</summary>
    public int PointsPerSecond { get; }

    /// <summary>The text of <see cref="Packing.Traces"/>, by the number of the page.</summary>
    public IReadOnlyDictionary<int, string> Packed => packed;

    /// <summary>The share of the pages that a time touches which were kept.</summary>
    public double ShareKept(Interval time) =>
        PagePlan
            .Covering(time with { EndSeconds = Math.Max(time.EndSeconds, time.StartSeconds + 0.001) }, durationSeconds)
            .Select(page => packed.ContainsKey(page) ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

    /// <summary>The number of pages within 15 s of an event.</summary>
    private int EssentialPageCount(IReadOnlyList<Interval> events) =>
        events
            .Select(time => new Interval(time.StartSeconds - 15, time.EndSeconds + 15))
            .SelectMany(time => PagePlan.Covering(time, durationSeconds))
            .Distinct()
            .Count();

    private void Fill(int[] wanted, int budgetBytes, RunOptions run)
    {
        RunOptions withoutProgress = run with { Progress = null };
        int usedBytes = 0;
        foreach (int[] batch in wanted.Chunk(PagesAtOnce))
        {
            string[] texts = new string[batch.Length];
            withoutProgress.For(batch.Length, i => texts[i] = Packing.Traces(Read(batch[i])));
            foreach ((int page, string text) in batch.Zip(texts))
            {
                usedBytes += text.Length + BytesAroundPage;
                if (usedBytes > budgetBytes)
                {
                    return;
                }

                packed[page] = text;
            }

            run.Progress?.Report(Math.Max((double)usedBytes / budgetBytes, (double)packed.Count / wanted.Length));
        }
    }

    private int SampleCount(int trace) => (int)Math.Ceiling((reader.RateHz(trace) * PagePlan.PageSeconds) - 1e-6);

    private int PointCount(int trace, int pointsPerSecond) =>
        Math.Min(SampleCount(trace), pointsPerSecond * PagePlan.PageSeconds);

    /// <summary>Each trace as points that are evenly spread over the page, NaN where nothing was recorded.</summary>
    private IEnumerable<double[]> Read(int page)
    {
        double start = (double)page * PagePlan.PageSeconds;
        double[][] traces = new double[reader.TraceCount][];
        for (int trace = 0; trace < traces.Length; trace++)
        {
            traces[trace] = new double[SampleCount(trace)];
            Array.Fill(traces[trace], double.NaN);
        }

        double end = start + PagePlan.PageSeconds;
        var withMargins = new Interval(start - DisplayFilter.MarginSeconds, end + DisplayFilter.MarginSeconds);
        reader.Read(withMargins, piece =>
        {
            Filter.Apply(piece.Samples, piece.RateHz);
            CopyToPage(piece, start, traces[piece.Trace]);
        });

        int buckets = PointsPerSecond * PagePlan.PageSeconds / 2;
        return traces.Select(points => Array.ConvertAll(Thinning.Peaks(points, buckets), i => points[i]));
    }

    /// <summary>Gives each point its nearest sample. Points are at most a sample apart, so none is skipped.</summary>
    private static void CopyToPage(TracePiece piece, double pageStartSeconds, double[] points)
    {
        double first = (pageStartSeconds - piece.StartSeconds) * piece.RateHz;
        double step = PagePlan.PageSeconds * piece.RateHz / points.Length;
        for (int i = 0; i < points.Length; i++)
        {
            int sample = (int)Math.Floor(first + (i * step) + 0.5);
            if (sample >= 0 && sample < piece.Samples.Length)
            {
                points[i] = piece.Samples[sample];
            }
        }
    }
}
