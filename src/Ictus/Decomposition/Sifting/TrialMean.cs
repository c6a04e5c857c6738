using System.Buffers;

namespace Ictus.Decomposition;

/// <summary>
/// The mean of the modes of trials that run in parallel. Rounding depends on the order of a sum, so a trial that
/// ends early is set aside until those before it have been added.
/// </summary>
internal sealed class TrialMean(int trials, int length)
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, List<double[]>> early = [];
    private int added;

    /// <summary>The mean of each mode that some trial reached. A trial that ran out counts as zeros.</summary>
    public List<double[]> Modes { get; } = [];

    /// <summary>Takes up to <paramref name="most"/> modes from <paramref name="sifter"/> as those of one trial.</summary>
    public void Add(int trial, in Sifter sifter, int most)
    {
        List<double[]> modes = [];
        while (
            modes.Count < most
            && (modes.Count + 1 < most ? sifter.TakeMode() : sifter.Sift()) is { IsEmpty: false } mode
        )
        {
            modes.Add(ArrayPool<double>.Shared.Rent(length));
            mode.CopyTo(modes[^1]);
        }

        lock (gate)
        {
            early[trial] = modes;
            for (; early.Remove(added, out List<double[]>? next); added++)
            {
                Accumulate(next);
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
