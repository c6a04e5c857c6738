using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>Fills short runs of lost samples, which come as NaN, in the hops of one channel.</summary>
/// <param name="longestRun">The most samples in a row that are filled.</param>
internal sealed class SampleBridge(int longestRun)
{
    // A hop that has lost more than this share of its samples is left unreadable.
    private const double MostLostShare = 0.25;

    private double last = double.NaN;
    private int heldRun;

    /// <summary>The samples that have been filled so far.</summary>
    public long Bridged { get; private set; }

    /// <summary>The next hop does not follow on from the last.</summary>
    public void Restart()
    {
        last = double.NaN;
        heldRun = 0;
    }

    /// <summary>
    /// Fills the lost samples of a hop with straight lines, or leaves it as it is if they are too many.
    /// </summary>
    public void Fill(Span<double> hop)
    {
        int lost = longestRun > 0 && double.IsNaN(TensorPrimitives.Sum<double>(hop)) ? hop.Count(double.NaN) : 0;
        int trailing = lost == 0 ? 0 : hop.Length - 1 - hop.LastIndexOfAnyExcept(double.NaN);
        if (lost > 0 && lost <= MostLostShare * hop.Length && LongestRunIn(hop) <= longestRun)
        {
            Interpolate(hop);
            Bridged += lost;
        }

        last = hop[^1];
        heldRun = trailing;
    }

    private int LongestRunIn(ReadOnlySpan<double> hop)
    {
        int longest = 0;
        int run = heldRun;
        foreach (double sample in hop)
        {
            run = double.IsNaN(sample) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }

    // A run at the end of the hop holds the value before it, since the next is not there yet.
    private void Interpolate(Span<double> hop)
    {
        for (int first = hop.IndexOf(double.NaN); first >= 0; first = hop.IndexOf(double.NaN))
        {
            int length = hop[first..].IndexOfAnyExcept(double.NaN);
            double before = first > 0 ? hop[first - 1] : last;
            double after = length < 0 ? before : hop[first + length];
            before = double.IsFinite(before) ? before : after;
            Span<double> run = length < 0 ? hop[first..] : hop.Slice(first, length);
            for (int i = 0; i < run.Length; i++)
            {
                double filled = before + ((after - before) * (i + 1) / (run.Length + 1));

                // Beside an infinite sample the hop is unreadable anyway.
                run[i] = double.IsNaN(filled) ? double.PositiveInfinity : filled;
            }
        }
    }
}
