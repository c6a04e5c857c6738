namespace Ictus.Detection;

/// <summary>Chooses the few rows of an augmented copy that a classifier trains on.</summary>
internal static class RowSampler
{
    private const double ForgetfulShare = 0.25;
    private const double MostSeizureInLongPast = 0.6;

    // Neighbouring steps are nearly alike, so a few of each label do.
    private static readonly (StepLabel Label, int Count)[] Drawn =
    [
        (StepLabel.Seizure, 5),
        (StepLabel.Discharge, 3),
        (StepLabel.Background, 4),
        (StepLabel.Mimic, 3),
    ];

    /// <summary>Draws from the rows of one copy, in time order.</summary>
    /// <param name="ofCopy">The rows.</param>
    /// <param name="limit">Makes a row what it would be with no more than the given past.</param>
    /// <param name="rng">Recipes of format 1 depend on the order in which it is drawn from.</param>
    public static LabelledRow[] Draw(List<LabelledRow> ofCopy, Action<Span<double>, Past> limit, Rng rng)
    {
        LabelledRow[] rows = [.. ofCopy];
        DropIctalPast(rows, limit);
        rng.Shuffle<LabelledRow>(rows);
        LabelledRow[] chosen =
        [
            .. Drawn.SelectMany(drawn => rows.Where(row => row.Label == drawn.Label).Take(drawn.Count)),
        ];

        // Some forget their past, as at the start of a recording.
        foreach (LabelledRow row in chosen)
        {
            if (rng.Uniform() < ForgetfulShare)
            {
                limit(row.Values, rng.Next(2) == 0 ? Past.None : Past.Recent);
            }
        }

        return chosen;
    }

    // In a long recording the long past is background. One that is mostly seizure would teach that no contrast is
    // needed.
    private static void DropIctalPast(LabelledRow[] rows, Action<Span<double>, Past> limit)
    {
        int seizureSteps = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            seizureSteps += rows[i].IsSeizure ? 1 : 0;
            if (seizureSteps > MostSeizureInLongPast * (i + 1))
            {
                limit(rows[i].Values, Past.Recent);
            }
        }
    }
}
