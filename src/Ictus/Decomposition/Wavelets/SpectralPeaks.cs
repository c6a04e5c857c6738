using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>Places the cuts of an empirical wavelet transform from the signal's own spectrum.</summary>
internal static class SpectralPeaks
{
    // Powers are compared on this grid, as shares of the largest. Rounding noise then makes no peaks and breaks no
    // ties, which would let the unit of the signal choose the cuts.
    private const double Resolution = 1.0 / (1L << 40);

    /// <summary>
    /// The frequencies, in cycles a sample, midway between the <paramref name="peakCount"/> largest local maxima of the
    /// DFT's magnitude, or between all if there are fewer. Of equal peaks the lower counts first; 0 Hz is never a peak.
    /// </summary>
    public static double[] CutsBetween(ReadOnlySpan<double> samples, int peakCount)
    {
        var fft = RealFft.Of(samples.Length);
        using var scratch = new Scratch(samples.Length + (2 * fft.Bins));
        Span<double> scaled = scratch.Span[..samples.Length];
        Span<double> power = scratch.Span.Slice(samples.Length, fft.Bins);
        Span<double> im = scratch.Span[^fft.Bins..];
        VectorOps.Scale(1 / Magnitude.Of(samples), samples, scaled);
        VectorOps.Shift(-scaled[0], scaled, scaled);
        fft.Forward(scaled, power, im);
        VectorOps.Multiply(power, power, power);
        VectorOps.Multiply(im, im, im);
        VectorOps.AddScaled(power, 1, im, power);

        // An offset must not hide a peak in bin 1.
        power[0] = 0;
        VectorOps.Scale(1 / (Resolution * VectorOps.Peak(power)), power, power);
        foreach (ref double value in power)
        {
            value = Math.Round(value);
        }

        int[] peaks = LargestPeaks(power, peakCount);
        return [.. peaks.Zip(peaks.Skip(1), (lower, upper) => (lower + upper) / (2.0 * fft.Length))];
    }

    /// <summary>The bins of the largest local maxima, in rising order.</summary>
    private static int[] LargestPeaks(ReadOnlySpan<double> power, int peakCount)
    {
        var largest = new PriorityQueue<int, (double Power, int MinusBin)>(peakCount + 1);
        double threshold = 0;
        for (int bin = 1; bin < power.Length; bin++)
        {
            if (
                power[bin] > threshold
                && power[bin] > power[bin - 1]
                && (bin + 1 == power.Length || power[bin] >= power[bin + 1])
            )
            {
                largest.Enqueue(bin, (power[bin], -bin));
                if (largest.Count > peakCount)
                {
                    threshold = power[largest.Dequeue()];
                }
            }
        }

        return [.. largest.UnorderedItems.Select(peak => peak.Element).Order()];
    }
}
