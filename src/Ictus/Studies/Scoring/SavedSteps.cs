using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>
/// Turns saved scores back into the steps of a search, so that they are joined into events as the detector joins them.
/// A file holds only the middle of each step, so its length and the gaps are told from the times.
/// </summary>
internal sealed class SavedSteps
{
    // Times are saved with few decimals.
    private const double RoundingSeconds = 0.01;

    private readonly Moment[] moments;
    private readonly EventSettings settings;
    private readonly double durationSeconds;
    private readonly double stepSeconds;

    // The first and the last step of a stretch stand for their whole windows.
    private readonly double edgeSeconds;

    public SavedSteps(IEnumerable<Moment> scores, DetectorRecipe recipe, double durationSeconds)
    {
        moments = [.. scores.OrderBy(moment => moment.Seconds)];
        settings = recipe.Events;
        this.durationSeconds = durationSeconds;
        double[] spacings = [.. moments.Skip(1).Zip(moments, (next, last) => next.Seconds - last.Seconds).Order()];
        double usualSeconds = spacings.Length > 0 ? spacings[(spacings.Length - 1) / 2] : recipe.Input.HopSeconds;
        bool fitsRecipe = Math.Abs(usualSeconds - recipe.Input.HopSeconds) < RoundingSeconds;
        stepSeconds = fitsRecipe ? recipe.Input.HopSeconds : usualSeconds;
        edgeSeconds = fitsRecipe ? recipe.Input.WindowSeconds / 2 : usualSeconds / 2;
    }

    public IReadOnlyList<Seizure> EventsAt(double threshold)
    {
        var joiner = new EventJoiner(settings, threshold, []);
        for (int i = 0; i < moments.Length; i++)
        {
            double centre = moments[i].Seconds;
            double start = BeginsStretch(i) ? Math.Max(0, centre - edgeSeconds) : centre - (stepSeconds / 2);
            joiner.Add(new Interval(start, centre + (stepSeconds / 2)), moments[i].Probability, []);
            if (BeginsStretch(i + 1))
            {
                // What is too short for another step is a part of the last one.
                double windowEnd = centre + edgeSeconds;
                joiner.EndStretch(durationSeconds - windowEnd < stepSeconds ? durationSeconds : windowEnd);
            }
        }

        return joiner.Seizures;
    }

    private bool BeginsStretch(int step) =>
        step == 0 || step == moments.Length || moments[step].Seconds - moments[step - 1].Seconds > 1.5 * stepSeconds;
}
