namespace Ictus.Detection;

/// <summary>Scored steps, oldest first.</summary>
internal sealed class ScoreQueue(int channels)
{
    private readonly Queue<double> logOdds = new();
    private readonly RowQueue<double> parts = new(channels);

    public int Count => logOdds.Count;

    /// <summary>The log odds of a seizure in the oldest step; NaN if no channel could be read.</summary>
    public double LogOdds => logOdds.Peek();

    /// <summary>Each channel's part in the oldest step, as a natural logarithm; NaN if it could not be read.</summary>
    public ReadOnlySpan<double> ChannelParts => parts[0];

    public void Add(double stepLogOdds, ReadOnlySpan<double> channelParts)
    {
        logOdds.Enqueue(stepLogOdds);
        channelParts.CopyTo(parts.Add());
    }

    public void RemoveOldest()
    {
        logOdds.Dequeue();
        parts.RemoveOldest();
    }
}
