namespace Ictus.Detection;

/// <summary>
/// Lowers the scores of a recording whose background has long looked suspicious, as deep sleep, a lasting artefact or a slowed EEG
/// can. Only steps that are more likely background than seizure count as its past, so a long seizure never hides itself.
/// </summary>
internal sealed class Habituation
{
    // Ordinary background scores below this.
    private const double CalmLogOdds = -2;

    private readonly SlidingRanks past;
    private readonly double most;

    public Habituation(DetectorRecipe recipe)
    {
        int steps = recipe.Steps(recipe.LongPastSeconds);
        (past, most) = (new SlidingRanks(steps), recipe.Habituation);

        // What is not known yet counts as calm, so nothing is lowered until half of the long past has been seen.
        for (int i = 0; i < steps; i++)
        {
            past.Add(CalmLogOdds);
        }
    }

    /// <summary>Takes the log odds of the next step, and returns them less what the median of the past exceeds calm by.</summary>
    public double Lower(double logOdds)
    {
        double lowered = logOdds - Math.Clamp(past.Quantile(0.5) - CalmLogOdds, 0, most);
        if (lowered < 0)
        {
            past.Add(logOdds);
        }

        return lowered;
    }
}
