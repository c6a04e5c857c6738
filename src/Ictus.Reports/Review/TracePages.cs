using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>The pages of EEG that a review page carries: as many of those most needed as its budget holds.</summary>
internal sealed class TracePages
{
    // The coarse rate is about one point for each pixel of a screen.
    private const int FinePointsPerSecond = 256;
    private const int CoarsePointsPerSecond = 128;

    // Scalp EEG with seizures packs to about the first of these, and quiet EEG to about the second.
    private const double BytesPerPoint = 1;
    private const double LeastBytesPerPoint = 0.7;
    private const int BytesAroundPage = 64;
    private const int PagesAtOnce = 16;

    private readonly DisplayReader reader;
    private readonly DisplayFilter filter;
    private readonly double durationSeconds;
    private readonly int budgetBytes;
    private readonly SortedDictionary<int, string> packed = [];
    private int usedBytes;

    /// <summary>Reads, filters and packs the pages.</summary>
    /// <param name="reader">The traces.</param>
    /// <param name="filter">Applied to them.</param>
    /// <param name="durationSeconds">The length of the recording.</param>
    /// <param name="events">The most important first.</param>
    /// <param name="budgetBytes">What the packed pages may take.</param>
    /// <param name="run">Threads and progress.</param>
    public TracePages(
        DisplayReader reader,
        DisplayFilter filter,
        double durationSeconds,
        IReadOnlyList<Interval> events,
        int budgetBytes,
        RunOptions run
    )
    {
        this.reader = reader;
        this.filter = filter;
        this.durationSeconds = durationSeconds;
        this.budgetBytes = budgetBytes;
        IReadOnlyList<int> near = PagePlan.Around(events, durationSeconds);
        int[] all = [.. near.Union(PagePlan.ByDistance(near, durationSeconds))];
        double finePagesThatFit = budgetBytes / (BytesPerPoint * PointCount(FinePointsPerSecond));
        bool mayFitWhole = all.Length * LeastBytesPerPoint * PointCount(CoarsePointsPerSecond) <= budgetBytes;

        // Having all of the EEG comes before having some of it in detail.
        if (all.Length <= finePagesThatFit)
        {
            Fill(all, FinePointsPerSecond, run);
        }
        else if (mayFitWhole)
        {
            Fill(all, CoarsePointsPerSecond, run);
            Fill(packed.Count == all.Length ? all : [], FinePointsPerSecond, run);
        }
        else
        {
            Fill(
                near,
                EssentialPageCount(events) <= finePagesThatFit ? FinePointsPerSecond : CoarsePointsPerSecond,
                run
            );
            Fill(packed.Count == near.Count ? all.Skip(near.Count) : [], CoarsePointsPerSecond, run);
        }
    }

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

    private int PointCount(int pointsPerSecond) =>
        Enumerable
            .Range(0, reader.Montage.Traces.Count)
            .Sum(trace =>
                Math.Min(reader.SampleCount(trace, PagePlan.PageSeconds), pointsPerSecond * PagePlan.PageSeconds)
            );

    /// <summary>Adds or replaces pages, in the order given, until the next would pass the budget.</summary>
    private void Fill(IEnumerable<int> pages, int pointsPerSecond, RunOptions run)
    {
        RunOptions withoutProgress = run with { Progress = null };
        foreach (int[] batch in pages.Chunk(PagesAtOnce))
        {
            string[] texts = new string[batch.Length];
            withoutProgress.For(batch.Length, i => texts[i] = Pack(batch[i], pointsPerSecond));
            foreach ((int page, string text) in batch.Zip(texts))
            {
                int added = text.Length + (packed.TryGetValue(page, out string? old) ? -old.Length : BytesAroundPage);
                if (usedBytes + added > budgetBytes)
                {
                    return;
                }

                usedBytes += added;
                packed[page] = text;
            }

            double shareOfTime = packed.Count * PagePlan.PageSeconds / durationSeconds;
            run.Progress?.Report(Math.Clamp(shareOfTime, (double)usedBytes / budgetBytes, 1));
        }
    }

    private string Pack(int page, int pointsPerSecond)
    {
        var time = new Interval((double)page * PagePlan.PageSeconds, (page + 1.0) * PagePlan.PageSeconds);
        int[] traces = [.. Enumerable.Range(0, reader.Montage.Traces.Count)];
        return Packing.Traces(reader.ReadPage(traces, time, filter, pointsPerSecond * PagePlan.PageSeconds));
    }
}
