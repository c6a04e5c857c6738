namespace Ictus.Learning;

/// <summary>
/// The penalised mean log loss of <see cref="LogisticRegression"/>. Its parameters are the coefficients of centred and
/// rescaled columns, each class's followed by its intercept. That leaves the optimum where it is, and makes the search
/// as quick on raw columns as on scaled ones.
/// </summary>
internal sealed class LogisticLoss
{
    /// <summary>The greatest curvature of the log loss in a score, p (1 − p) at p = ½.</summary>
    private const double MaxCurvature = 0.25;

    private readonly LabelledMatrix scaled;
    private readonly int columns;
    private readonly double[] shares;
    private readonly double[] centres;
    private readonly double[] scales;
    private readonly double[] penalties;

    // Of two classes, the first has the score 0 and no parameters.
    private readonly int firstFitted;

    public LogisticLoss(LabelledMatrix data, double cost)
    {
        columns = data.ColumnCount;
        firstFitted = data.ClassCount == 2 ? 1 : 0;
        shares = data.WeightShares();
        centres = data.Combine([.. Enumerable.Range(0, data.RowCount)], shares);
        double penalty = 1 / (cost * data.Weights().Sum());
        scales = new double[columns];
        for (int i = 0; i < columns; i++)
        {
            double variance = data.Column(i)
                .Select((value, row) => shares[row] * Math.Pow(value - centres[i], 2))
                .Sum();
            scales[i] = Math.Sqrt((MaxCurvature * variance) + penalty);
        }

        penalties = Array.ConvertAll(scales, scale => penalty / (scale * scale));
        double[] values = data.Values.ToArray();
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - centres[i % columns]) / scales[i % columns];
        }

        scaled = data.WithValues(values, columns);
    }

    public int ParameterCount => (scaled.ClassCount - firstFitted) * (columns + 1);

    /// <summary>The loss at <paramref name="parameters"/>, whose <paramref name="gradient"/> is written.</summary>
    public double Evaluate(double[] parameters, double[] gradient)
    {
        double loss = Penalty(parameters, gradient);
        var scores = new double[scaled.ClassCount];
        for (int row = 0; row < scaled.RowCount; row++)
        {
            ReadOnlySpan<double> values = scaled.Row(row);
            scores[0] = 0;
            for (int c = firstFitted; c < scores.Length; c++)
            {
                ReadOnlySpan<double> own = Of(c, parameters);
                scores[c] = Vectors.Dot(values, own[..columns]) + own[columns];
            }

            // −ln p of the true class, by way of the likeliest class, whose probability cannot underflow.
            int likeliest = TrainedClassifier.MostProbable(scores);
            double margin = scores[likeliest] - scores[scaled.Labels[row]];
            Probability.Softmax(scores);
            loss += shares[row] * (margin - Math.Log(scores[likeliest]));

            scores[scaled.Labels[row]] -= 1;
            for (int c = firstFitted; c < scores.Length; c++)
            {
                Span<double> own = Of(c, gradient);
                Vectors.AddScaled(own[..columns], shares[row] * scores[c], values);
                own[columns] += shares[row] * scores[c];
            }
        }

        return loss;
    }

    /// <summary>The model of these parameters, for columns as they were given.</summary>
    public LinearModel ToModel(double[] parameters)
    {
        var coefficients = new double[scaled.ClassCount * columns];
        var intercepts = new double[scaled.ClassCount];
        for (int c = firstFitted; c < scaled.ClassCount; c++)
        {
            ReadOnlySpan<double> fitted = Of(c, parameters);
            Span<double> own = coefficients.AsSpan(c * columns, columns);
            for (int i = 0; i < columns; i++)
            {
                own[i] = fitted[i] / scales[i];
            }

            intercepts[c] = fitted[columns] - Vectors.Dot(own, centres);
        }

        return new LinearModel(coefficients, intercepts);
    }

    private Span<double> Of(int label, double[] all) => all.AsSpan((label - firstFitted) * (columns + 1), columns + 1);

    private double Penalty(double[] parameters, double[] gradient)
    {
        double total = 0;
        for (int i = 0; i < parameters.Length; i++)
        {
            int column = i % (columns + 1);
            bool isIntercept = column == columns;
            gradient[i] = isIntercept ? 0 : penalties[column] * parameters[i];
            total += gradient[i] * parameters[i] / 2;
        }

        return total;
    }
}
