using System.Buffers;

namespace Ictus.Decomposition;

/// <summary>
/// The mean of a series over trials that run in parallel. Rounding depends on the order of a sum, so the series of a
/// trial that ends early is kept until those before it have been added.
/// </summary>
internal sealed class TrialMean(int trials, int length)
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, double[]?> waiting = [];
    private int nextTrial;

    /// <summary>Null if no trial had a series.</summary>
    public double[]? Mean { get; private set; }

    /// <summary>Takes the series of one trial. An empty one counts as zeros.</summary>
    public void Add(int trial, ReadOnlySpan<double> series)
    {
        lock (gate)
        {
            if (trial != nextTrial)
            {
                waiting[trial] = series.IsEmpty ? null : PooledCopy(series);
                return;
            }

            AddNext(series);
            while (waiting.Remove(nextTrial, out double[]? next))
            {
                AddNext(next);
                if (next is not null)
                {
                    ArrayPool<double>.Shared.Return(next);
                }
            }
        }
    }

    private double[] PooledCopy(ReadOnlySpan<double> series)
    {
        double[] copy = ArrayPool<double>.Shared.Rent(length);
        series.CopyTo(copy);
        return copy;
    }

    private void AddNext(ReadOnlySpan<double> series)
    {
        nextTrial++;
        if (!series.IsEmpty)
        {
            Mean ??= new double[length];
            VectorOps.AddScaled(Mean, 1.0 / trials, series, Mean);
        }
    }
}
