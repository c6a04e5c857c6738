namespace Ictus.Detection;

/// <summary>Draws a few labelled rows of rhythm features from an augmented copy.</summary>
internal static class RhythmExamples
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

    public static LabelledRow[] Draw(AugmentedCopy? copy, RhythmSettings settings, Rng rng, RunOptions run)
    {
        if (copy is null)
        {
            return [];
        }

        LabelledRow[] rows = [.. copy.Rows(settings.Input, new FeatureStream(settings, copy.ChannelCount), run)];
        DropIctalPast(rows, settings.Layout);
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
                settings.Layout.Limit(row.Values, rng.Next(2) == 0 ? Past.None : Past.Recent);
            }
        }

        return chosen;
    }

    // In a long recording the long past is background. One that is mostly seizure would teach that no contrast is
    // needed.
    private static void DropIctalPast(LabelledRow[] rows, StepLayout layout)
    {
        int seizureSteps = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            seizureSteps += rows[i].IsSeizure ? 1 : 0;
            if (seizureSteps > MostSeizureInLongPast * (i + 1))
            {
                layout.Limit(rows[i].Values, Past.Recent);
            }
        }
    }
}
