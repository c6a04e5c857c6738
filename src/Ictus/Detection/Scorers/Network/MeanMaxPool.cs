using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Ictus.Detection;

/// <summary>The mean and the maximum of each feature over the readable channels. Features are never negative.</summary>
internal static class MeanMaxPool
{
    public const int Rows = 2;

    /// <summary>Adds one channel to a pooled step that began as zeros.</summary>
    public static void Add(ReadOnlySpan<float> features, Span<float> pooled)
    {
        ReadOnlySpan<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(features);
        Span<Vector<float>> rows = MemoryMarshal.Cast<float, Vector<float>>(pooled);
        for (int i = 0; i < values.Length; i++)
        {
            rows[i] += values[i];
            rows[values.Length + i] = Vector.MaxNative(rows[values.Length + i], values[i]);
        }
    }

    public static void Finish(Span<float> pooled, int channels)
    {
        Span<float> sums = pooled[..(pooled.Length / Rows)];
        TensorPrimitives.Multiply(sums, 1f / Math.Max(1, channels), sums);
    }

    /// <summary>Adds one channel's share of the gradient at a pooled step to the gradient at its features.</summary>
    public static void Backward(
        ReadOnlySpan<float> features,
        ReadOnlySpan<float> pooled,
        ReadOnlySpan<float> pooledSlopes,
        int channels,
        Span<float> featureSlopes
    )
    {
        ReadOnlySpan<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(features);
        ReadOnlySpan<Vector<float>> maxima = MemoryMarshal.Cast<float, Vector<float>>(pooled)[values.Length..];
        ReadOnlySpan<Vector<float>> slopes = MemoryMarshal.Cast<float, Vector<float>>(pooledSlopes);
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(featureSlopes);
        for (int i = 0; i < values.Length; i++)
        {
            Vector<float> isMaximum = Vector.Equals<float>(values[i], maxima[i]);
            sums[i] += (slopes[i] * (1f / channels)) + (slopes[values.Length + i] & isMaximum);
        }
    }
}
