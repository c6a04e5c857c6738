using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Welch's power spectrum with SciPy's defaults: periodic Hann windows that overlap by half, each with its mean
/// removed.
/// </summary>
internal static class Welch
{
    private static readonly PlanCache<int, Hann> Windows = new(length => new Hann(length));

    /// <summary>
    /// Writes the one-sided density, in the unit squared per Hz, at the multiples of the rate over the segment's
    /// length.
    /// </summary>
    /// <param name="samples">At least one segment. What is left after the last whole one is not used.</param>
    /// <param name="rateHz">Samples a second.</param>
    /// <param name="segmentLength">The samples in a window.</param>
    /// <param name="density">Receives <paramref name="segmentLength"/> / 2 + 1 values.</param>
    public static void Density(ReadOnlySpan<double> samples, double rateHz, int segmentLength, Span<double> density)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(segmentLength, samples.Length);
        var fft = RealFft.Of(segmentLength);
        Hann window = Windows[segmentLength];
        using var scratch = new Scratch(segmentLength + (2 * fft.Bins));
        Span<double> tapered = scratch.Span[..segmentLength];
        Span<double> re = scratch.Span.Slice(segmentLength, fft.Bins);
        Span<double> im = scratch.Span[^fft.Bins..];

        int hop = segmentLength - (segmentLength / 2);
        int segments = ((samples.Length - segmentLength) / hop) + 1;
        density = density[..fft.Bins];
        density.Clear();
        for (int i = 0; i < segments; i++)
        {
            // Subtracting the first sample before the mean leaves a flat segment exactly zero.
            ReadOnlySpan<double> segment = samples.Slice(i * hop, segmentLength);
            VectorOps.Shift(-segment[0], segment, tapered);
            VectorOps.Shift(-VectorOps.Sum(tapered) / segmentLength, tapered, tapered);
            VectorOps.Multiply(window.Weights, tapered, tapered);
            fft.Forward(tapered, re, im);
            LaneLoop.For(0, fft.Bins, new AddPower(re, im, density));
        }

        VectorOps.Scale(2 / (rateHz * window.Energy * segments), density, density);

        // The bins at 0 Hz and at the Nyquist frequency have no mirror image, so they are not doubled.
        density[0] /= 2;
        density[^1] /= fft.IsEven ? 2 : 1;
    }

    private sealed class Hann : IPlan
    {
        public Hann(int length)
        {
            Weights =
                length == 1
                    ? [1]
                    : [.. Enumerable.Range(0, length).Select(n => 0.5 - (0.5 * double.CosPi(2.0 * n / length)))];
            Energy = Weights.Sum(weight => weight * weight);
        }

        public double[] Weights { get; }

        public double Energy { get; }

        public long Bytes => (long)sizeof(double) * Weights.Length;
    }

    private readonly ref struct AddPower(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> power)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> re = re;
        private readonly ReadOnlySpan<double> im = im;
        private readonly Span<double> power = power;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int k)
            where T : unmanaged, ILanes<T>
        {
            T a = re.Load<T>(k);
            T b = im.Load<T>(k);
            power.Store(k, T.MultiplyAdd(a, a, T.MultiplyAdd(b, b, power.Load<T>(k))));
        }
    }
}
