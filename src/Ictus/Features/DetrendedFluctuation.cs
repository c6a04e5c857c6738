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
        // Each box becomes a column, and so a lane. Columns of zeros fill the last vector.
        int boxes = walk.Length / box;
        int columns = Scratch.WholeLines(boxes);
        using var scratch = new Scratch((box + 1) * columns);
        Span<double> rows = scratch.Span[columns..];
        Span<double> residuals = scratch.Span[..columns];
        for (int time = 0; time < box; time++)
        {
            Span<double> row = rows.Slice(time * columns, columns);
            for (int column = 0; column < boxes; column++)
            {
                row[column] = walk[(column * box) + time];
            }

            row[boxes..].Clear();
        }

        LaneLoop.For(0, columns, new SquaredResiduals(rows, box, residuals));
        return Math.Sqrt(Lanewise.Sum(residuals) / (boxes * box));
    }

    /// <summary>The sum of the squares that its least-squares line leaves of each column.</summary>
    private readonly ref struct SquaredResiduals(ReadOnlySpan<double> rows, int box, Span<double> residuals) : ILaneStep
    {
        private readonly ReadOnlySpan<double> rows = rows;
        private readonly Span<double> residuals = residuals;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int column)
            where T : unmanaged, ILanes<T>
        {
            // Taking the chord away first changes no residual, and keeps the sums below from cancelling.
            nint columns = residuals.Length;
            T first = rows.Load<T>(column);
            T chordSlope = (rows.Load<T>(((box - 1) * columns) + column) - first) / T.Broadcast(box - 1);
            T middle = T.Broadcast((box - 1) / 2.0);
            T time = default;
            T sum = default;
            T moment = default;
            T squares = default;
            for (nint at = column; at < rows.Length; at += columns)
            {
                T offChord = rows.Load<T>(at) - first - (chordSlope * time);
                sum += offChord;
                moment = T.MultiplyAdd(offChord, time - middle, moment);
                squares = T.MultiplyAdd(offChord, offChord, squares);
                time += T.Broadcast(1);
            }

            T squaredTimes = T.Broadcast(box * (((double)box * box) - 1) / 12);
            residuals.Store(column, squares - (sum * sum / T.Broadcast(box)) - (moment * moment / squaredTimes));
        }
    }
}
