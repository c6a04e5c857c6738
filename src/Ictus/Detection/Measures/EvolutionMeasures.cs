using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// Follows the peaks of the spectrum from window to window. Those of background come and go by chance,
/// those of a machine stay where they are, and those of a seizure persist while they glide.
/// </summary>
internal sealed class EvolutionMeasures
{
    public static readonly string[] Names = ["prominence", "ripple", "persistence", "glide", "sustained_peak"];

    /// <summary>The fewest bins in which peaks can be followed.</summary>
    public const int LeastBins = 26;

    // A peak is three bins that stand above the thirteen around them.
    private const int Narrow = 1,
        Wide = 6;
    private static readonly double[] Stretches = [0.9, 0.935, 0.97, 1.03, 1.07];

    private readonly WindowSpectrum spectrum;
    private readonly RowQueue earlier;
    private readonly double[] amplitudes,
        sums,
        wide,
        stretched;
    private readonly int[][] stretchedBins;
    private readonly int lag,
        count;

    public EvolutionMeasures(WindowSpectrum spectrum, DetectorRecipe recipe)
    {
        this.spectrum = spectrum;

        // Windows this far apart share only their faded ends.
        lag = Math.Max(1, recipe.Steps(0.75 * recipe.WindowSeconds));
        count = (3 * spectrum.Bins / 4) - Wide;
        earlier = new RowQueue(count);
        (amplitudes, sums, wide, stretched) = (
            new double[count + (2 * Wide)],
            new double[count + (2 * Wide) + 1],
            new double[count],
            new double[count]
        );
        stretchedBins =
        [
            .. Stretches.Select(factor =>
                Enumerable
                    .Range(Wide, count)
                    .Select(bin => Math.Clamp((int)Math.Round(bin / factor) - Wide, 0, count - 1))
                    .ToArray()
            ),
        ];
    }

    public void Forget() => earlier.Clear();

    /// <summary>Writes one value for each of <see cref="Names"/>, and leaves those that need an earlier window alone until there is one.</summary>
    public void Measure(Span<double> values)
    {
        Span<double> peaks = earlier.Add();
        FindPeaks(peaks);
        double norm = TensorPrimitives.Norm(peaks) + WindowSpectrum.LeastPower;
        values[0] = TensorPrimitives.Max(peaks);
        values[1] = norm / Math.Sqrt(count);
        if (earlier.Count > lag)
        {
            ReadOnlySpan<double> before = earlier[0];
            double norms = norm * (TensorPrimitives.Norm(before) + WindowSpectrum.LeastPower);
            values[2] = TensorPrimitives.Dot<double>(peaks, before) / norms;
            values[3] = BestStretchedMatch(peaks, before) / norms;
            TensorPrimitives.Min<double>(peaks, before, stretched);
            values[4] = TensorPrimitives.Max<double>(stretched);
            earlier.RemoveOldest();
        }
    }

    private void FindPeaks(Span<double> peaks)
    {
        TensorPrimitives.Sqrt(spectrum.Power.AsSpan(0, amplitudes.Length), amplitudes);
        double sum = 0;
        for (int i = 0; i < amplitudes.Length; i++)
        {
            sums[i + 1] = sum += amplitudes[i];
        }

        TensorPrimitives.Subtract(sums.AsSpan(Wide + Narrow + 1, count), sums.AsSpan(Wide - Narrow, count), peaks);
        TensorPrimitives.Subtract(sums.AsSpan((2 * Wide) + 1, count), sums.AsSpan(0, count), wide);
        TensorPrimitives.Divide(peaks, wide, peaks);
        TensorPrimitives.Multiply(peaks, ((2.0 * Wide) + 1) / ((2 * Narrow) + 1), peaks);
        TensorPrimitives.Subtract(peaks, 1, peaks);
    }

    private double BestStretchedMatch(ReadOnlySpan<double> peaks, ReadOnlySpan<double> before)
    {
        double best = double.NegativeInfinity;
        foreach (int[] bins in stretchedBins)
        {
            for (int i = 0; i < bins.Length; i++)
            {
                stretched[i] = before[bins[i]];
            }

            best = Math.Max(best, TensorPrimitives.Dot(peaks, stretched));
        }

        return best;
    }
}
