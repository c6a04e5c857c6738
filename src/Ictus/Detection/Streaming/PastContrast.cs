namespace Ictus.Detection;

/// <summary>
/// How far a channel's levels stand above its own past: above the quiet part of the last minute, and above the lowest,
/// the usual and the high levels of the last ten. What is loud all the time, or is loud again and again, thus counts for little.
/// </summary>
internal sealed class PastContrast
{
    /// <summary>How much past each of a level's contrasts needs.</summary>
    public static readonly StepLayout.Past[] Needs =
    [
        StepLayout.Past.Recent,
        StepLayout.Past.Recent,
        StepLayout.Past.Long,
        StepLayout.Past.Long,
    ];

    /// <summary>The newest seconds are held back, or a seizure would at once be its own background.</summary>
    public const double LagSeconds = 6;

    /// <summary>The least past that is compared with.</summary>
    public const double LeastRecentSeconds = 6;

    private const double LeastLongSeconds = 50,
        SampleSeconds = 2;
    private const double Quiet = 0.3,
        Low = 0.15,
        Usual = 0.5,
        High = 0.9;

    private readonly int[] levels;
    private readonly SlidingRanks[] recent,
        longer;
    private readonly RowQueue heldBack;
    private readonly int lag,
        stride,
        leastRecent,
        leastLong;
    private long steps;

    public PastContrast(DetectorRecipe recipe, int[] levels)
    {
        this.levels = levels;
        stride = Math.Max(1, recipe.Steps(SampleSeconds));
        int Samples(double seconds) => Math.Max(1, recipe.Steps(seconds) / stride);
        (lag, leastRecent, leastLong) = (Samples(LagSeconds), Samples(LeastRecentSeconds), Samples(LeastLongSeconds));
        recent = [.. levels.Select(_ => new SlidingRanks(Samples(recipe.RecentPastSeconds)))];
        longer = [.. levels.Select(_ => new SlidingRanks(Samples(recipe.LongPastSeconds)))];
        heldBack = new RowQueue(levels.Length);
    }

    /// <summary>Takes in the measures of a readable window.</summary>
    public void Remember(ReadOnlySpan<double> measures)
    {
        if (steps++ % stride != 0)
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
        bool hasRecent = recent[0].Count >= leastRecent,
            hasLong = longer[0].Count >= leastLong;
        for (int i = 0; i < levels.Length; i++)
        {
            double level = measures[levels[i]];
            contrasts[i] = hasRecent ? level - recent[i].Quantile(Quiet) : double.NaN;
            contrasts[levels.Length + i] = hasRecent ? level - longer[i].Quantile(Low) : double.NaN;
            contrasts[(2 * levels.Length) + i] = hasLong ? level - longer[i].Quantile(Usual) : double.NaN;
            contrasts[(3 * levels.Length) + i] = hasLong ? level - longer[i].Quantile(High) : double.NaN;
        }
    }
}
