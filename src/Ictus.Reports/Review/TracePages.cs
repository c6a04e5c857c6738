using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>The pages of EEG that a review page carries: as many of those most needed as its budget holds.</summary>
internal sealed class TracePages
{
    // The coarse rate is about one point for each pixel of a screen.
    private const int FinePointsPerSecond = 256,
        CoarsePointsPerSecond = 128;

    // Scalp EEG with seizures packs to about this; quieter EEG takes less.
    private const double BytesPerPoint = 1;
    private const int BytesAroundPage = 64,
        PagesAtOnce = 16;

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
        (this.reader, this.durationSeconds) = (reader, durationSeconds);
        Filter = DisplayFilter.For(reader, durationSeconds);
        double finePagesThatFit =
            budgetBytes
            / (
                BytesPerPoint
                * Enumerable.Range(0, reader.Traces.Count).Sum(trace => PointCount(trace, FinePointsPerSecond))
            );

        // A short recording is kept whole, and a long one without events shows at least how it begins.
        double leadingSeconds =
            durationSeconds / PagePlan.PageSeconds <= finePagesThatFit ? durationSeconds
            : events.Count == 0 ? PagePlan.ContextSeconds
            : 0;
        int[] wanted =
        [
            .. PagePlan
                .Around(events, durationSeconds)
                .Union(PagePlan.Covering(new Interval(0, leadingSeconds), durationSeconds)),
        ];
        int essential = events
            .SelectMany(e => PagePlan.Covering(new Interval(e.StartSeconds - 15, e.EndSeconds + 15), durationSeconds))
            .Distinct()
            .Count();
        PointsPerSecond = essential <= finePagesThatFit ? FinePointsPerSecond : CoarsePointsPerSecond;
        Fill(wanted, budgetBytes, run);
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

    private void Fill(int[] wanted, int budgetBytes, RunOptions run)
    {
        int used = 0;
        foreach (int[] batch in wanted.Chunk(PagesAtOnce))
        {
            string[] texts = new string[batch.Length];
            (run with { Progress = null }).For(batch.Length, i => texts[i] = Packing.Traces(Read(batch[i])));
            foreach ((int page, string text) in batch.Zip(texts))
            {
                if ((used += text.Length + BytesAroundPage) > budgetBytes)
                {
                    return;
                }

                packed[page] = text;
            }

            run.Progress?.Report(Math.Max((double)used / budgetBytes, (double)packed.Count / wanted.Length));
        }
    }

    private int SampleCount(int trace) => (int)Math.Ceiling((reader.RateHz(trace) * PagePlan.PageSeconds) - 1e-6);

    private int PointCount(int trace, int pointsPerSecond) =>
        Math.Min(SampleCount(trace), pointsPerSecond * PagePlan.PageSeconds);

    /// <summary>Each trace as points that are evenly spread over the page, NaN where nothing was recorded.</summary>
    private IEnumerable<double[]> Read(int page)
    {
        double start = (double)page * PagePlan.PageSeconds;
        double[][] traces =
        [
            .. reader.Traces.Select((_, trace) => Enumerable.Repeat(double.NaN, SampleCount(trace)).ToArray()),
        ];
        reader.Read(
            new Interval(
                start - DisplayFilter.MarginSeconds,
                start + PagePlan.PageSeconds + DisplayFilter.MarginSeconds
            ),
            piece =>
            {
                Filter.Apply(piece.Samples, piece.RateHz);
                double[] points = traces[piece.Trace];
                double first = (start - piece.StartSeconds) * piece.RateHz,
                    step = PagePlan.PageSeconds * piece.RateHz / points.Length;
                for (int i = 0; i < points.Length; i++)
                {
                    // The step is at most one sample, so none is passed over.
                    int sample = (int)Math.Floor(first + (i * step) + 0.5);
                    points[i] = sample >= 0 && sample < piece.Samples.Length ? piece.Samples[sample] : points[i];
                }
            }
        );

        return traces.Select(points =>
            Array.ConvertAll(Thinning.Peaks(points, PointsPerSecond * PagePlan.PageSeconds / 2), i => points[i])
        );
    }
}
