namespace Ictus.Detection;

/// <summary>
/// How far a channel's levels stand above its own past: above the quiet part of the recent past, and above the low,
/// the usual and the high levels of the long past. What is always or repeatedly loud thus counts for little.
/// </summary>
internal sealed class PastContrast
{
    /// <summary>The newest seconds are held back, or a seizure would at once be its own background.</summary>
    public const double LagSeconds = 6;

    /// <summary>The least past that is compared with.</summary>
    public const double LeastRecentSeconds = 6;

    /// <summary>How much past each of a level's contrasts needs.</summary>
    public static readonly Past[] Needs = [Past.Recent, Past.Recent, Past.Long, Past.Long];

    private const double LeastLongSeconds = 50;
    private const double SampleSeconds = 2;
    private const double QuietQuantile = 0.3;
    private const double LowQuantile = 0.15;
    private const double UsualQuantile = 0.5;
    private const double HighQuantile = 0.9;

    private readonly int[] levels;
    private readonly SlidingRanks[] recent;
    private readonly SlidingRanks[] longer;
    private readonly RowQueue<double> heldBack;
    private readonly int lag;
    private readonly int stride;
    private readonly int leastRecent;
    private readonly int leastLong;
    private long steps;

    public PastContrast(RhythmSettings settings)
    {
        levels = settings.Layout.Levels;
        stride = Math.Max(1, settings.Input.Steps(SampleSeconds));

        int Samples(double seconds) => Math.Max(1, settings.Input.Steps(seconds) / stride);

        lag = Samples(LagSeconds);
        leastRecent = Samples(LeastRecentSeconds);
        leastLong = Samples(LeastLongSeconds);
        recent = [.. levels.Select(_ => new SlidingRanks(Samples(settings.RecentPastSeconds)))];
        longer = [.. levels.Select(_ => new SlidingRanks(Samples(settings.LongPastSeconds)))];
        heldBack = new RowQueue<double>(levels.Length);
    }

    /// <summary>Takes in the measures of a readable window.</summary>
    public void Remember(ReadOnlySpan<double> measures)
    {
        bool isSampled = steps % stride == 0;
        steps++;
        if (!isSampled)
        {
            return;
        }

        Span<double> newest = heldBack.Add();
        for (int i = 0; i < levels.Length; i++)
        {
            newest[i] = measures[levels[i]];
        }

        if (heldBack.Count > lag)
        {
            for (int i = 0; i < levels.Length; i++)
            {
                recent[i].Add(heldBack[0][i]);
                longer[i].Add(heldBack[0][i]);
            }

            heldBack.RemoveOldest();
        }
    }

    /// <summary>Writes each kind of contrast for all levels in turn; NaN while there is too little past.</summary>
    public void Compare(ReadOnlySpan<double> measures, Span<double> contrasts)
    {
        bool hasRecent = recent[0].Count >= leastRecent;
        bool hasLong = longer[0].Count >= leastLong;
        for (int i = 0; i < levels.Length; i++)
        {
            double level = measures[levels[i]];
            contrasts[i] = hasRecent ? level - recent[i].Quantile(QuietQuantile) : double.NaN;
            contrasts[levels.Length + i] = hasRecent ? level - longer[i].Quantile(LowQuantile) : double.NaN;
            contrasts[(2 * levels.Length) + i] = hasLong ? level - longer[i].Quantile(UsualQuantile) : double.NaN;
            contrasts[(3 * levels.Length) + i] = hasLong ? level - longer[i].Quantile(HighQuantile) : double.NaN;
        }
    }
}
