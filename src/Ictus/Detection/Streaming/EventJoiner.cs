using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Joins the steps that reach the threshold into seizures: short pauses are bridged, and what is too brief is dropped.</summary>
internal sealed class EventJoiner(DetectorRecipe recipe, double threshold, IReadOnlyList<string> labels)
{
    // A channel takes part if its strongest rhythm has at least half the amplitude of the strongest channel's.
    private static readonly double InvolvedLogPower = Math.Log(4);

    private readonly List<Seizure> seizures = [];
    private readonly double[] strengths = new double[labels.Count],
        readSteps = new double[labels.Count];
    private double startSeconds,
        endSeconds,
        aboveSeconds,
        peak;
    private bool isAbove;

    /// <summary>The seizures that have ended.</summary>
    public IReadOnlyList<Seizure> Seizures => seizures;

    /// <summary>The seizure that is under way, once it has lasted long enough to count.</summary>
    public Seizure? Ongoing =>
        aboveSeconds > 0 && aboveSeconds >= recipe.ShortestSeconds - 1e-6
            ? new Seizure(startSeconds, endSeconds - startSeconds) { Confidence = peak, Channels = Involved() }
            : null;

    /// <summary>Takes the next step, with the log power of each channel's strongest rhythm.</summary>
    public void Add(Interval step, double probability, ReadOnlySpan<double> channelStrengths)
    {
        isAbove = probability >= threshold;
        if (isAbove)
        {
            startSeconds = aboveSeconds > 0 ? startSeconds : step.StartSeconds;
            (endSeconds, aboveSeconds, peak) = (
                step.EndSeconds,
                aboveSeconds + step.DurationSeconds,
                Math.Max(peak, probability)
            );
            for (int i = 0; i < labels.Count; i++)
            {
                if (!double.IsNaN(channelStrengths[i]))
                {
                    strengths[i] += channelStrengths[i];
                    readSteps[i]++;
                }
            }
        }
        else if (aboveSeconds > 0 && step.EndSeconds - endSeconds > recipe.JoinSeconds + 1e-6)
        {
            Close();
        }
    }

    /// <summary>Ends what is under way at a gap or at the end; the last step stands for the time up to there.</summary>
    public void EndStretch(double seconds)
    {
        if (isAbove)
        {
            (aboveSeconds, endSeconds) = (aboveSeconds + seconds - endSeconds, seconds);
        }

        Close();
    }

    private void Close()
    {
        if (Ongoing is { } seizure)
        {
            seizures.Add(seizure);
        }

        (aboveSeconds, peak, isAbove) = (0, 0, false);
        Array.Clear(strengths);
        Array.Clear(readSteps);
    }

    private string[] Involved()
    {
        double[] means =
        [
            .. strengths.Zip(readSteps, (sum, steps) => steps > 0 ? sum / steps : double.NegativeInfinity),
        ];
        double least = means.DefaultIfEmpty().Max() - InvolvedLogPower;
        return [.. labels.Where((_, i) => means[i] >= least)];
    }
}
