namespace Ictus.Learning;

/// <summary>The weighted mean and covariance of the rows of one class. Only the lower half is filled.</summary>
internal sealed class ClassCovariance
{
    private readonly LabelledMatrix rows;
    private readonly int columns;
    private readonly double[] shares;
    private readonly double[] covariance;

    public ClassCovariance(LabelledMatrix rows, CancellationToken cancellation)
    {
        this.rows = rows;
        columns = rows.ColumnCount;
        shares = rows.WeightShares();
        Mean = rows.Combine([.. Enumerable.Range(0, rows.RowCount)], shares);
        covariance = new double[columns * columns];
        var centred = new double[columns];
        for (int row = 0; row < rows.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Row(row).CopyTo(centred);
            Vectors.AddScaled(centred, -1, Mean);
            for (int i = 0; i < columns; i++)
            {
                Vectors.AddScaled(covariance.AsSpan(i * columns, i + 1), shares[row] * centred[i], centred);
            }
        }
    }

    public double[] Mean { get; }

    /// <summary>
    /// (1 − s) Σ + s μ I, where μ is the mean variance. Without a <paramref name="shrinkage"/> s, that is done on
    /// standardised columns with the s of Ledoit and Wolf.
    /// </summary>
    public double[] Shrunk(double? shrinkage)
    {
        double[] scales = shrinkage is null ? Variances() : [.. Enumerable.Repeat(1.0, columns)];
        double meanVariance = Enumerable.Range(0, columns).Average(i => covariance[i * (columns + 1)] / scales[i]);
        double share = shrinkage ?? LedoitWolf(scales, meanVariance);
        double[] shrunk = Array.ConvertAll(covariance, value => (1 - share) * value);
        for (int i = 0; i < columns; i++)
        {
            shrunk[i * (columns + 1)] += share * meanVariance * scales[i];
        }

        return shrunk;
    }

    /// <summary>The variance of each column, or 1 where it is constant but for rounding.</summary>
    private double[] Variances()
    {
        var variances = new double[columns];
        for (int i = 0; i < columns; i++)
        {
            double variance = covariance[i * (columns + 1)];
            bool varies = double.IsNormal(variance) && Math.Sqrt(variance) > 1e-12 * Math.Abs(Mean[i]);
            variances[i] = varies ? variance : 1;
        }

        return variances;
    }

    /// <summary>The sampling variance of the correlations, over their squared distance from μ I; at most 1.</summary>
    private double LedoitWolf(double[] variances, double meanVariance)
    {
        double[] deviations = Array.ConvertAll(variances, Math.Sqrt);
        double squaredCorrelations = 0;
        for (int i = 0; i < columns; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double correlation = covariance[(i * columns) + j] / deviations[i] / deviations[j];
                squaredCorrelations += (i == j ? 1 : 2) * correlation * correlation;
            }
        }

        double fourthMoment = 0;
        for (int row = 0; row < rows.RowCount; row++)
        {
            ReadOnlySpan<double> values = rows.Row(row);
            double squaredLength = 0;
            for (int i = 0; i < columns; i++)
            {
                double standardised = (values[i] - Mean[i]) / deviations[i];
                squaredLength += standardised * standardised;
            }

            fourthMoment += shares[row] * squaredLength * squaredLength;
        }

        double samplingVariance = (fourthMoment - squaredCorrelations) / rows.RowCount;
        double squaredDistance = squaredCorrelations - (columns * meanVariance * meanVariance);
        return squaredDistance > 0 ? Math.Clamp(samplingVariance / squaredDistance, 0, 1) : 0;
    }
}
