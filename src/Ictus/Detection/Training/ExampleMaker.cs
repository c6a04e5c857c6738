using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Draws examples from altered copies of one patient's clips. Copies begin at random times, and many are given other background of the patient as their past.</summary>
internal sealed class ExampleMaker(DetectorRecipe recipe, IReadOnlyList<Clip> clips)
{
    private const double LongestSeconds = 150, PastPartSeconds = 70;

    private readonly Clip[] withSeizures = [.. clips.Where(clip => clip.Seizures.Length > 0)];
    private readonly (Clip Clip, Interval Time)[] backgrounds =
        [.. clips.SelectMany(clip => clip.Background.Where(time => time.DurationSeconds >= recipe.WindowSeconds).Select(time => (clip, time)))];

    /// <summary>Makes one copy, and draws a few of its steps.</summary>
    public Example[] Draw(Rng rng, RunOptions run)
    {
        bool isSeizure = withSeizures.Length > 0 && (backgrounds.Length == 0 || rng.Uniform() < 0.7);
        if (!isSeizure && backgrounds.Length == 0)
        {
            return [];
        }

        (Clip clip, Interval time) = isSeizure ? AroundSeizure(rng) : Within(backgrounds[rng.Next(backgrounds.Length)], LongestSeconds, rng);
        var alteration = new Alteration(clip.Labels, recipe.RateHz, rng);
        (Clip Clip, Interval Time)[] pasts = [.. backgrounds.Where(part => alteration.Fits(part.Clip))];
        int pastParts = pasts.Length > 0 && rng.Uniform() < 0.6 ? 1 + rng.Next(3) : 0;

        var rows = new List<double[]>();
        var examples = new List<Example>();
        FeatureStream stream = Clip.StreamOf(recipe, alteration.ChannelCount, recipe.RateHz * alteration.Speed, (row, _) => rows.Add(row.ToArray()));
        int seizureSteps = 0, steps = 0;
        for (int part = 0; part <= pastParts; part++)
        {
            (Clip source, Interval span) = part < pastParts ? Within(pasts[rng.Next(pasts.Length)], PastPartSeconds, rng) : (clip, time);
            stream.Push([.. alteration.Apply(source, span)], run);
            stream.EndStretch();
            foreach ((int step, double[] row) in rows.Index().Where(row => row.Item.Length > 0))
            {
                double seconds = span.StartSeconds + (recipe.CentreSeconds(step) * alteration.Speed);
                bool isWithin = Timeline.Contains(source.Seizures, seconds);
                (steps, seizureSteps) = (steps + 1, seizureSteps + (isWithin ? 1 : 0));

                // In a long recording the long past is background. One that is mostly seizure would teach that no contrast is needed.
                if (seizureSteps > 0.6 * steps)
                {
                    recipe.Layout.Limit(row, StepLayout.Past.Recent);
                }

                if (isWithin || Timeline.Contains(source.Background, seconds))
                {
                    examples.Add(new Example(source, row, isWithin));
                }
            }

            rows.Clear();
        }

        return Choose([.. examples], rng);
    }

    private static (Clip Clip, Interval Time) Within((Clip Clip, Interval Time) part, double seconds, Rng rng)
    {
        double start = part.Time.StartSeconds + rng.Uniform(0, Math.Max(0, part.Time.DurationSeconds - seconds));
        return (part.Clip, new Interval(start, Math.Min(start + seconds, part.Time.EndSeconds)));
    }

    private (Clip Clip, Interval Time) AroundSeizure(Rng rng)
    {
        Clip clip = withSeizures[rng.Next(withSeizures.Length)];
        Interval seizure = clip.Seizures[rng.Next(clip.Seizures.Length)];
        double onset = Math.Max(0, seizure.StartSeconds), seconds = Math.Min(clip.DurationSeconds, seizure.EndSeconds) - onset;
        double start = Math.Max(0, onset + (rng.Next(4) == 0 ? rng.Uniform(0, 0.5 * seconds) : rng.Uniform(-90, 0)));
        return (clip, new Interval(start, Math.Min(clip.DurationSeconds, start + LongestSeconds)));
    }

    // Neighbouring steps are nearly alike, so a few of each class do. Some forget their past, as at the start of a recording.
    private Example[] Choose(Example[] examples, Rng rng)
    {
        rng.Shuffle<Example>(examples);
        Example[] chosen = [.. examples.Where(example => example.IsSeizure).Take(8), .. examples.Where(example => !example.IsSeizure).Take(12)];
        foreach (Example example in chosen.Where(_ => rng.Uniform() < 0.25))
        {
            recipe.Layout.Limit(example.Row, (StepLayout.Past)rng.Next(2));
        }

        return chosen;
    }
}
