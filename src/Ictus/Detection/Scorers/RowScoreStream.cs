using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Scores each row of features by itself.</summary>
internal sealed class RowScoreStream(IRowStream rows, Func<ReadOnlySpan<double>, double> logOddsOf) : IScoreStream
{
    // A forest or a vote of neighbours can be wholly sure, and one such step must not outweigh all around it.
    private const double LeastProbability = 1e-5;

    public IReadOnlyList<IWindowSink> Channels => rows.Channels;

    /// <summary>The log odds of class 1 of a classifier of two classes.</summary>
    public static double LogOdds(TrainedPipeline classifier, ReadOnlySpan<double> row)
    {
        Span<double> probabilities = stackalloc double[2];
        classifier.Probabilities(row, probabilities);
        return Math.Log((probabilities[1] + LeastProbability) / (probabilities[0] + LeastProbability));
    }

    public void Score(ScoreQueue scores, bool hasEnded) =>
        rows.Emit(hasEnded, (row, parts) => scores.Add(row.IsEmpty ? double.NaN : logOddsOf(row), parts));
}
