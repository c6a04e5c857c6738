using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>The scaling exponent of Peng et al. (1994): ½ for white noise, and 1½ for a random walk.</summary>
internal static class DetrendedFluctuation
{
    private const int SmallestBox = 4;
    private const double BoxGrowth = 1.2;
    private const double LeastBoxes = 10;

    public static FeatureValue Exponent(Analysis analysis)
    {
        List<int> boxes = BoxLengths(analysis.Length);
        if (boxes.Count < 2)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        using var walk = new Rented<double>(analysis.Length);
        Accumulate(analysis.Centred, walk.Span);
        double rounding = 1e-15 * VectorOps.Peak(walk.Span);
        double meanLogBox = boxes.Average(box => Math.Log(box));
        double covariance = 0;
        double variance = 0;
        foreach (int box in boxes)
        {
            double fluctuation = Fluctuation(walk.Span, box);
            if (fluctuation <= rounding)
            {
                return FeatureValue.Undefined("the signal is flat within every box of one length");
            }

            double deviation = Math.Log(box) - meanLogBox;
            covariance += deviation * Math.Log(fluctuation / analysis.Moments.Sigma);
            variance += deviation * deviation;
        }

        return covariance / variance;
    }

    private static List<int> BoxLengths(int length)
    {
        List<int> boxes = [];
        for (double box = SmallestBox; box <= length / LeastBoxes; box *= BoxGrowth)
        {
            if (boxes.Count == 0 || (int)box > boxes[^1])
            {
                boxes.Add((int)box);
            }
        }

        return boxes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(ReadOnlySpan<double> steps, Span<double> walk)
    {
        double sum = 0;
        for (int i = 0; i < steps.Length; i++)
        {
            sum += steps[i];
            walk[i] = sum;
        }
    }

    /// <summary>The root mean square of what the least-squares line of each whole box leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Fluctuation(ReadOnlySpan<double> walk, int box)
    {
        double middle = (box - 1) / 2.0;
        double squaredTimes = box * (((double)box * box) - 1) / 12;
        int covered = walk.Length / box * box;
        double residual = 0;
        for (int start = 0; start < covered; start += box)
        {
            // Taking the chord away first changes no residual, and keeps the sums below from cancelling.
            ReadOnlySpan<double> y = walk.Slice(start, box);
            double chordSlope = (y[^1] - y[0]) / (box - 1);
            double time = 0;
            double sum = 0;
            double moment = 0;
            double squares = 0;
            foreach (double value in y)
            {
                double offChord = value - y[0] - (chordSlope * time);
                sum += offChord;
                moment += offChord * (time - middle);
                squares += offChord * offChord;
                time++;
            }

            residual += squares - (sum * sum / box) - (moment * moment / squaredTimes);
        }

        return Math.Sqrt(residual / covered);
    }
}
