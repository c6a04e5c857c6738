using System.Buffers;
using System.Numerics.Tensors;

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
    public void Add(int trial, Sifter sifter, int most)
    {
        List<double[]> modes = [];
        while (modes.Count < most)
        {
            double[] mode = ArrayPool<double>.Shared.Rent(length);
            if (!sifter.TryTakeMode(mode))
            {
                ArrayPool<double>.Shared.Return(mode);
                break;
            }

            modes.Add(mode);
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

            TensorPrimitives.MultiplyAdd(modes[k].AsSpan(0, length), 1.0 / trials, Modes[k], Modes[k]);
            ArrayPool<double>.Shared.Return(modes[k]);
        }
    }
}
