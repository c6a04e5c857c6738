using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// Follows the peaks of the spectrum from window to window. Those of background come and go by chance,
/// those of a machine stay where they are, and those of a seizure persist while they glide.
/// </summary>
internal sealed class EvolutionMeasures
{
    /// <summary>The fewest bins in which peaks can be followed.</summary>
    public const int LeastBins = 26;

    public static readonly string[] Names = ["prominence", "ripple", "persistence", "glide", "sustained_peak"];

    // A peak is three bins that stand above the thirteen around them.
    private const int Narrow = 1;
    private const int Wide = 6;

    private static readonly double[] GlideFactors = [0.9, 0.935, 0.97, 1.03, 1.07];

    private readonly WindowSpectrum spectrum;
    private readonly RowQueue<double> earlier;
    private readonly double[] amplitudes;
    private readonly double[] sums;
    private readonly double[] scratch;
    private readonly int[][] glidedBins;
    private readonly int lag;
    private readonly int count;

    public EvolutionMeasures(WindowSpectrum spectrum, InputSettings input)
    {
        this.spectrum = spectrum;

        // Windows this far apart share only their faded ends.
        lag = Math.Max(1, input.Steps(0.75 * input.WindowSeconds));
        count = (3 * spectrum.Bins / 4) - Wide;
        earlier = new RowQueue<double>(count);
        amplitudes = new double[count + (2 * Wide)];
        sums = new double[amplitudes.Length + 1];
        scratch = new double[count];
        glidedBins = [.. GlideFactors.Select(BinsBeforeGlide)];
    }

    public void Forget() => earlier.Clear();

    /// <summary>Writes a value for each of <see cref="Names"/>. The last three wait for an earlier window.</summary>
    public void Measure(Span<double> values)
    {
        Span<double> peaks = earlier.Add();
        FindPeaks(peaks);
        double norm = TensorPrimitives.Norm(peaks) + WindowSpectrum.LeastPower;
        ReadOnlySpan<double> ofWindow = [TensorPrimitives.Max(peaks), norm / Math.Sqrt(count)];
        ofWindow.CopyTo(values);
        if (earlier.Count <= lag)
        {
            return;
        }

        ReadOnlySpan<double> before = earlier[0];
        double norms = norm * (TensorPrimitives.Norm(before) + WindowSpectrum.LeastPower);
        double persistence = TensorPrimitives.Dot<double>(peaks, before) / norms;
        double glide = BestGlidedMatch(peaks, before) / norms;
        TensorPrimitives.Min<double>(peaks, before, scratch);
        double sustainedPeak = TensorPrimitives.Max<double>(scratch);

        ReadOnlySpan<double> overTime = [persistence, glide, sustainedPeak];
        overTime.CopyTo(values[ofWindow.Length..]);
        earlier.RemoveOldest();
    }

    private int[] BinsBeforeGlide(double factor) =>
        [
            .. Enumerable
                .Range(Wide, count)
                .Select(bin => Math.Clamp((int)Math.Round(bin / factor) - Wide, 0, count - 1)),
        ];

    // The mean amplitude of the narrow band over that of the wide one, less 1.
    private void FindPeaks(Span<double> peaks)
    {
        TensorPrimitives.Sqrt(spectrum.Power.AsSpan(0, amplitudes.Length), amplitudes);
        double sum = 0;
        for (int i = 0; i < amplitudes.Length; i++)
        {
            sum += amplitudes[i];
            sums[i + 1] = sum;
        }

        TensorPrimitives.Subtract(sums.AsSpan(Wide + Narrow + 1, count), sums.AsSpan(Wide - Narrow, count), peaks);
        TensorPrimitives.Subtract(sums.AsSpan((2 * Wide) + 1, count), sums.AsSpan(0, count), scratch);
        TensorPrimitives.Divide(peaks, scratch, peaks);
        TensorPrimitives.Multiply(peaks, ((2.0 * Wide) + 1) / ((2 * Narrow) + 1), peaks);
        TensorPrimitives.Subtract(peaks, 1, peaks);
    }

    private double BestGlidedMatch(ReadOnlySpan<double> peaks, ReadOnlySpan<double> before)
    {
        double best = double.NegativeInfinity;
        foreach (int[] bins in glidedBins)
        {
            for (int i = 0; i < bins.Length; i++)
            {
                scratch[i] = before[bins[i]];
            }

            best = Math.Max(best, TensorPrimitives.Dot(peaks, scratch));
        }

        return best;
    }
}
