namespace Ictus.Detection;

/// <summary>Smooths the log odds of each step over its neighbours, and lowers them where they stay high.</summary>
internal sealed class ScoreSmoother(InputSettings input, EventSettings settings, int channels)
{
    private readonly MovingMean smoothed = new(1, channels, input.Steps(settings.SmoothingSeconds), isTapered: true);
    private readonly Habituation habituation = new(
        input.Steps(settings.LongPastSeconds),
        settings.Habituation,
        settings.HabitQuantile
    );

    /// <summary>Receives a step's score from 0 to 1, or NaN if it could not be read, and each channel's part.</summary>
    public delegate void ScoreHandler(double score, ReadOnlySpan<double> channelParts);

    /// <summary>
    /// Takes all steps out of <paramref name="scores"/>, and passes on those whose neighbours are in.
    /// </summary>
    public void Smooth(ScoreQueue scores, bool hasEnded, ScoreHandler onScore)
    {
        for (; scores.Count > 0; scores.RemoveOldest())
        {
            smoothed.Add([scores.LogOdds], scores.ChannelParts);
            Send(hasEnded: false, onScore);
        }

        Send(hasEnded, onScore);
    }

    private void Send(bool hasEnded, ScoreHandler onScore)
    {
        while (smoothed.MoveNext(hasEnded))
        {
            bool isReadable = !double.IsNaN(smoothed.Centre[0]);
            double logOdds = isReadable ? habituation.Lower(Smoothed()) : double.NaN;
            onScore(1 / (1 + Math.Exp(-logOdds)), smoothed.Carried);
        }
    }

    // A few steps beside an end or a saturated stretch are less evidence than a whole neighbourhood.
    private double Smoothed()
    {
        if (settings.MissingLogOdds is not { } missing)
        {
            return smoothed.Mean[0];
        }

        return double.Lerp(missing, smoothed.Mean[0], smoothed.KnownShare(column: 0));
    }
}
