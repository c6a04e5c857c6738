using System.Numerics;
using System.Runtime.InteropServices;

namespace Ictus.Detection;

/// <summary>
/// Sums up any number of channels in three rows. The first is each feature's mean. The second is its mean over the
/// eighth of the channels where it is highest, which a focus can fill and which grows less with their number than a
/// maximum. The third is a weighted mean, which keeps together the features of the channels that weigh most.
/// </summary>
/// <param name="width">The features of a channel.</param>
/// <param name="channels">The most channels.</param>
internal sealed class ChannelPool(int width, int channels)
{
    public const int Rows = 3;

    private readonly int vectors = (width + Vector<double>.Count - 1) / Vector<double>.Count;
    private readonly NanMean mean = new(width);
    private readonly NanMean weighted = new(width);
    private readonly double[] rows = new double[channels * (width + Vector<double>.Count)];
    private readonly double[] pooled = new double[width + Vector<double>.Count];
    private readonly Vector<double>[] best = new Vector<double>[Eighth(channels)];
    private int count;

    /// <summary>Takes one channel, with its weight in the third row.</summary>
    public void Add(ReadOnlySpan<double> features, double weight)
    {
        mean.Add(features);
        weighted.Add(features, weight);
        features[..width].CopyTo(rows.AsSpan(count * vectors * Vector<double>.Count));
        count++;
    }

    /// <summary>Writes the rows one after another, and starts afresh. What too few channels have is NaN.</summary>
    public void Take(Span<double> destination)
    {
        mean.Take(destination);
        MeanOfHighest(destination[width..]);
        weighted.Take(destination[(2 * width)..]);
        count = 0;
    }

    private static int Eighth(int count) => (count + 7) / 8;

    // Branchless top-k, on several features at once.
    private void MeanOfHighest(Span<double> destination)
    {
        Span<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(rows.AsSpan());
        Span<Vector<double>> top = best.AsSpan(0, Eighth(count));
        var none = new Vector<double>(double.NegativeInfinity);
        for (int column = 0; column < vectors; column++)
        {
            top.Fill(none);
            for (int channel = 0; channel < count; channel++)
            {
                Vector<double> value = values[(channel * vectors) + column];
                value = Vector.ConditionalSelect(Vector.IsNaN(value), none, value);
                foreach (ref Vector<double> kept in top)
                {
                    Vector<double> higher = Vector.MaxNative(kept, value);
                    value = Vector.MinNative(kept, value);
                    kept = higher;
                }
            }

            Vector<double> sum = Vector<double>.Zero;
            foreach (Vector<double> value in top)
            {
                sum += value;
            }

            Vector<double> isMissing = Vector.Equals<double>(sum, none);
            Vector<double> means = Vector.ConditionalSelect(
                isMissing,
                new Vector<double>(double.NaN),
                sum / top.Length
            );
            means.CopyTo(pooled, column * Vector<double>.Count);
        }

        pooled.AsSpan(0, width).CopyTo(destination);
    }
}
