using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Joins the steps that reach the threshold into seizures, over short pauses, and drops brief ones.</summary>
internal sealed class EventJoiner(EventSettings settings, double threshold, IReadOnlyList<string> labels)
{
    private const double RoundingSeconds = 1e-6;

    // A channel is named if its part is at least a quarter of the largest. Parts are logarithms.
    private static readonly double NamedMargin = Math.Log(4);

    private readonly List<Seizure> seizures = [];
    private readonly NanMean parts = new(labels.Count);
    private double startSeconds;
    private double endSeconds;
    private double aboveSeconds;
    private double peak;
    private bool isAbove;

    /// <summary>The seizures that have ended.</summary>
    public IReadOnlyList<Seizure> Seizures => seizures;

    /// <summary>The seizure that is under way, once it has lasted long enough to count.</summary>
    public Seizure? Ongoing =>
        aboveSeconds > 0 && aboveSeconds >= settings.ShortestSeconds - RoundingSeconds
            ? new Seizure(startSeconds, endSeconds - startSeconds) { Confidence = peak, Channels = NamedChannels() }
            : null;

    /// <summary>Takes the next step, with each channel's part in its score.</summary>
    public void Add(Interval step, double score, ReadOnlySpan<double> channelParts)
    {
        isAbove = score >= threshold;
        if (isAbove)
        {
            Extend(step, score);
            parts.Add(channelParts);
        }
        else if (aboveSeconds > 0 && step.EndSeconds - endSeconds > settings.JoinSeconds + RoundingSeconds)
        {
            Close();
        }
    }

    /// <summary>Ends what is under way at a gap or at the end; the last step stands for the time up to there.</summary>
    public void EndStretch(double seconds)
    {
        if (isAbove)
        {
            aboveSeconds = aboveSeconds + seconds - endSeconds;
            endSeconds = seconds;
        }

        Close();
    }

    private void Extend(Interval step, double score)
    {
        if (aboveSeconds == 0)
        {
            startSeconds = step.StartSeconds;
        }

        endSeconds = step.EndSeconds;
        aboveSeconds += step.DurationSeconds;
        peak = Math.Max(peak, score);
    }

    private void Close()
    {
        if (Ongoing is { } seizure)
        {
            seizures.Add(seizure);
        }

        aboveSeconds = 0;
        peak = 0;
        isAbove = false;
        parts.Clear();
    }

    private string[] NamedChannels()
    {
        double[] means = new double[labels.Count];
        parts.Peek(means);
        double least = means.Where(mean => !double.IsNaN(mean)).DefaultIfEmpty().Max() - NamedMargin;
        return [.. labels.Where((_, i) => means[i] >= least)];
    }
}
