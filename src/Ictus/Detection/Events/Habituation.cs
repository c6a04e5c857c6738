namespace Ictus.Detection;

/// <summary>
/// Lowers the scores of a recording whose background has long scored high, as deep sleep, a lasting artefact or a
/// slowed EEG can. Only steps that are more likely background than seizure count as its past, so a long seizure does
/// not lower its own score.
/// </summary>
internal sealed class Habituation
{
    // Ordinary background scores below this.
    private const double CalmLogOdds = -2;

    private readonly SlidingRanks past;
    private readonly double mostLowering;
    private readonly double quantile;

    public Habituation(int pastSteps, double mostLowering, double quantile)
    {
        this.quantile = quantile;
        this.mostLowering = mostLowering;
        past = new SlidingRanks(pastSteps);

        // What is not known yet counts as calm, so nothing is lowered until the past reaches that quantile.
        for (int i = 0; i < pastSteps; i++)
        {
            past.Add(CalmLogOdds);
        }
    }

    /// <summary>The next step's log odds, less what the quantile of the past exceeds calm by.</summary>
    public double Lower(double logOdds)
    {
        double lowered = logOdds - Math.Clamp(past.Quantile(quantile) - CalmLogOdds, 0, mostLowering);
        if (lowered < 0)
        {
            past.Add(logOdds);
        }

        return lowered;
    }
}
