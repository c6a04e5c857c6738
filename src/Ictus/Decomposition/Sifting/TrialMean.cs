using System.Buffers;

namespace Ictus.Decomposition;

/// <summary>
/// The mean of the modes of trials that run in parallel. Rounding depends on the order of a sum, so a trial that
/// ends early waits until those before it have been added.
/// </summary>
internal sealed class TrialMean(int trials, int length)
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, List<double[]>> waiting = [];
    private int nextTrial;

    /// <summary>The mean of each mode that some trial reached. A trial that ran out counts as zeros.</summary>
    public List<double[]> Modes { get; } = [];

    /// <summary>
    /// Takes up to <paramref name="maxModes"/> modes from <paramref name="sifter"/> as those of one trial.
    /// </summary>
    public void Add(int trial, in Sifter sifter, int maxModes)
    {
        List<double[]> modes = [];
        while (modes.Count < maxModes)
        {
            // Nothing follows the last mode, so it need not be subtracted.
            bool isLast = modes.Count + 1 == maxModes;
            Span<double> mode = isLast ? sifter.Sift() : sifter.TakeMode();
            if (mode.IsEmpty)
            {
                break;
            }

            modes.Add(PooledCopy(mode));
        }

        AddInOrder(trial, modes);
    }

    /// <summary>Takes one series as the only mode of a trial.</summary>
    public void Add(int trial, ReadOnlySpan<double> series) => AddInOrder(trial, [PooledCopy(series)]);

    private double[] PooledCopy(ReadOnlySpan<double> series)
    {
        double[] copy = ArrayPool<double>.Shared.Rent(length);
        series.CopyTo(copy);
        return copy;
    }

    private void AddInOrder(int trial, List<double[]> modes)
    {
        lock (gate)
        {
            waiting[trial] = modes;
            while (waiting.Remove(nextTrial, out List<double[]>? next))
            {
                Accumulate(next);
                nextTrial++;
            }
        }
    }

    private void Accumulate(List<double[]> modes)
    {
        for (int k = 0; k < modes.Count; k++)
        {
            if (k == Modes.Count)
            {
                Modes.Add(new double[length]);
            }

            VectorOps.AddScaled(Modes[k], 1.0 / trials, modes[k], Modes[k]);
            ArrayPool<double>.Shared.Return(modes[k]);
        }
    }
}
