using System.Numerics;
using System.Runtime.InteropServices;

namespace Ictus.Detection;

/// <summary>
/// Sums up any number of channels in three rows: each feature's mean; its mean over the eighth of the channels where it is
/// highest, which a focus can fill and which grows less with their number than a maximum; and its mean over the channels that are most rhythmic.
/// The last keeps together the features of a focus, which the second may take from different channels.
/// </summary>
/// <param name="width">The features of a channel.</param>
/// <param name="channels">The most channels.</param>
/// <param name="rhythmicity">The feature whose exponential weighs a channel in the third row.</param>
internal sealed class ChannelPool(int width, int channels, int rhythmicity)
{
    public const int Rows = 3;

    private const double Selectivity = 10;

    private readonly int vectors = (width + Vector<double>.Count - 1) / Vector<double>.Count;
    private readonly NanMean mean = new(width),
        leading = new(width);
    private readonly double[] rows = new double[channels * (width + Vector<double>.Count)],
        pooled = new double[width + Vector<double>.Count];
    private readonly Vector<double>[] best = new Vector<double>[Eighth(channels)];
    private int count;

    public void Add(ReadOnlySpan<double> features)
    {
        mean.Add(features);
        leading.Add(features, Math.Exp(Selectivity * features[rhythmicity]));
        features[..width].CopyTo(rows.AsSpan(count++ * vectors * Vector<double>.Count));
    }

    /// <summary>Writes the rows one after another, and starts afresh. What too few channels know is NaN.</summary>
    public void Take(Span<double> destination)
    {
        mean.Take(destination);
        Highest(destination[width..]);
        leading.Take(destination[(2 * width)..]);
        count = 0;
    }

    private static int Eighth(int count) => (count + 7) / 8;

    // Each value sinks through the best so far, which stay sorted; there is no branch, and a vector does several features at once.
    private void Highest(Span<double> destination)
    {
        Span<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(rows.AsSpan()),
            kept = best.AsSpan(0, Eighth(count));
        var none = new Vector<double>(double.NegativeInfinity);
        for (int column = 0; column < vectors; column++)
        {
            kept.Fill(none);
            for (int channel = 0; channel < count; channel++)
            {
                Vector<double> value = values[(channel * vectors) + column];
                value = Vector.ConditionalSelect(Vector.IsNaN(value), none, value);
                foreach (ref Vector<double> place in kept)
                {
                    (place, value) = (Vector.MaxNative(place, value), Vector.MinNative(place, value));
                }
            }

            Vector<double> sum = Vector<double>.Zero;
            foreach (Vector<double> value in kept)
            {
                sum += value;
            }

            Vector
                .ConditionalSelect(Vector.Equals<double>(sum, none), new Vector<double>(double.NaN), sum / kept.Length)
                .CopyTo(pooled, column * Vector<double>.Count);
        }

        pooled.AsSpan(0, width).CopyTo(destination);
    }
}
