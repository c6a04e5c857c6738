using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Draws examples from altered copies of one patient's clips. Copies begin at random times, and many are given other background of the patient as their past.</summary>
internal sealed class ExampleMaker(DetectorRecipe recipe, IReadOnlyList<Clip> clips)
{
    private const double LongestSeconds = 150,
        PastPartSeconds = 70,
        LeastDischargeSeconds = 30,
        DischargeEdgeSeconds = 2;
    private const double SeizureShare = 0.6,
        DischargeShare = 0.5,
        GivenPastShare = 0.6,
        ForgetfulShare = 0.25,
        MostSeizureInLongPast = 0.6;
    private const double ConfinedShare = 0.8,
        FewestChannelsToConfine = 8,
        LeastFillSeconds = 20;

    // Neighbouring steps are nearly alike, so a few of each kind do.
    private static readonly (Kind Kind, int Count)[] Drawn =
    [
        (Kind.Seizure, 5),
        (Kind.Discharge, 3),
        (Kind.Background, 4),
        (Kind.Lookalike, 3),
    ];

    private readonly Clip[] withSeizures = [.. clips.Where(clip => clip.Seizures.Length > 0)];
    private readonly Part[] backgrounds =
    [
        .. clips.SelectMany(clip =>
            clip.Background.Where(time => time.DurationSeconds >= recipe.WindowSeconds)
                .Select(time => new Part(clip, time))
        ),
    ];

    private enum Kind
    {
        Unsure,
        Background,
        Lookalike,
        Seizure,
        Discharge,
    }

    /// <summary>Makes one copy, and draws a few of its steps.</summary>
    public Example[] Draw(Rng rng, RunOptions run)
    {
        bool isSeizure = withSeizures.Length > 0 && (backgrounds.Length == 0 || rng.Uniform() < SeizureShare);
        if (!isSeizure && backgrounds.Length == 0)
        {
            return [];
        }

        Part main = isSeizure ? AroundSeizure(rng) : backgrounds[rng.Next(backgrounds.Length)].Cut(LongestSeconds, rng);
        var alteration = new Augmentation(main.Clip.Labels, recipe.RateHz, rng);
        Part[] pasts = [.. backgrounds.Where(part => alteration.Fits(part.Clip))];
        int pastParts = pasts.Length > 0 && rng.Uniform() < GivenPastShare ? 1 + rng.Next(3) : 0;

        var rows = new List<double[]>();
        var steps = new List<(Kind Kind, Example Example)>();
        var stream = new LazyFeatureTable(
            recipe,
            [.. Enumerable.Range(0, alteration.ChannelCount).Select(i => new Derivation("", i, null, 0))],
            [.. Enumerable.Repeat(new Channel("", recipe.RateHz * alteration.Speed, "µV", 0), alteration.ChannelCount)],
            (row, _) => rows.Add(row.ToArray())
        );
        for (int i = 0; i <= pastParts; i++)
        {
            Part part = i < pastParts ? pasts[rng.Next(pasts.Length)].Cut(PastPartSeconds, rng) : main;
            double[][] copy = alteration.Copy(part.Clip, part.Time);
            if (
                i == pastParts
                && isSeizure
                && alteration.ChannelCount >= FewestChannelsToConfine
                && Array.FindAll(pasts, past => past.Time.DurationSeconds >= LeastFillSeconds) is [_, ..] fills
                && rng.Uniform() < ConfinedShare
            )
            {
                Part fill = fills[rng.Next(fills.Length)].Cut(LongestSeconds, rng);
                alteration.Confine(copy, part.Seizures, alteration.Copy(fill.Clip, fill.Time));
            }

            bool hasDischarge =
                i == pastParts
                && !isSeizure
                && part.Time.DurationSeconds >= LeastDischargeSeconds
                && rng.Uniform() < DischargeShare;
            Func<double, Kind> kindAt = hasDischarge
                ? Kinds(alteration.AddDischarge(copy))
                : Kinds(part, alteration.AddLookalikes(copy, part.Seizures));
            stream.Push([.. copy], run);
            stream.EndStretch();
            steps.AddRange(
                from row in rows.Index()
                where row.Item.Length > 0
                let kind = kindAt(recipe.CentreSeconds(row.Index) * alteration.Speed)
                select (kind, new Example(part.Clip, row.Item, kind >= Kind.Seizure))
            );
            rows.Clear();
        }

        return Choose([.. steps], rng);
    }

    private static Func<double, Kind> Kinds(Interval discharge) =>
        seconds =>
            seconds < discharge.StartSeconds - Coverage.MarginSeconds ? Kind.Background
            : seconds > discharge.StartSeconds + DischargeEdgeSeconds ? Kind.Discharge
            : Kind.Unsure;

    private static Func<double, Kind> Kinds(Part part, List<Interval> lookalikes) =>
        seconds =>
            Timeline.Contains(part.Clip.Seizures, part.Time.StartSeconds + seconds) ? Kind.Seizure
            : !Timeline.Contains(part.Clip.Background, part.Time.StartSeconds + seconds) ? Kind.Unsure
            : Timeline.Contains(lookalikes, seconds) ? Kind.Lookalike
            : Kind.Background;

    private Part AroundSeizure(Rng rng)
    {
        Clip clip = withSeizures[rng.Next(withSeizures.Length)];
        Interval seizure = clip.Seizures[rng.Next(clip.Seizures.Length)];
        double onset = Math.Max(0, seizure.StartSeconds),
            seconds = Math.Min(clip.DurationSeconds, seizure.EndSeconds) - onset;
        double start = Math.Max(0, onset + (rng.Next(4) == 0 ? rng.Uniform(0, 0.5 * seconds) : rng.Uniform(-90, 0)));
        return new Part(clip, new Interval(start, Math.Min(clip.DurationSeconds, start + LongestSeconds)));
    }

    private Example[] Choose((Kind Kind, Example Example)[] steps, Rng rng)
    {
        // In a long recording the long past is background. One that is mostly seizure would teach that no contrast is needed.
        for (int i = 0, seizureSteps = 0; i < steps.Length; i++)
        {
            seizureSteps += steps[i].Example.IsSeizure ? 1 : 0;
            recipe.Layout.Limit(
                steps[i].Example.Row,
                seizureSteps > MostSeizureInLongPast * (i + 1) ? StepLayout.Past.Recent : StepLayout.Past.Long
            );
        }

        rng.Shuffle(steps.AsSpan());
        Example[] chosen =
        [
            .. Drawn.SelectMany(drawn =>
                steps.Where(step => step.Kind == drawn.Kind).Take(drawn.Count).Select(step => step.Example)
            ),
        ];

        // Some forget their past, as at the start of a recording.
        foreach (Example example in chosen.Where(_ => rng.Uniform() < ForgetfulShare))
        {
            recipe.Layout.Limit(example.Row, rng.Next(2) == 0 ? StepLayout.Past.None : StepLayout.Past.Recent);
        }

        return chosen;
    }

    private sealed record Part(Clip Clip, Interval Time)
    {
        /// <summary>The clip's seizures, counted from the start of this part.</summary>
        public Interval[] Seizures =>
            [
                .. Clip.Seizures.Select(seizure => new Interval(
                    seizure.StartSeconds - Time.StartSeconds,
                    seizure.EndSeconds - Time.StartSeconds
                )),
            ];

        public Part Cut(double seconds, Rng rng)
        {
            double start = Time.StartSeconds + rng.Uniform(0, Math.Max(0, Time.DurationSeconds - seconds));
            return this with { Time = new Interval(start, Math.Min(start + seconds, Time.EndSeconds)) };
        }
    }
}
