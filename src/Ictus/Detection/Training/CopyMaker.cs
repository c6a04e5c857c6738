using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Makes augmented copies of one person's clips. Copies begin at random times, and many are given other background of
/// the person as their past. Recipes of format 1 depend on the order in which it draws random numbers.
/// </summary>
internal sealed class CopyMaker(InputSettings input, IReadOnlyList<Clip> clips, AugmentationChoices choices)
{
    private const double LongestSeconds = 150;
    private const double PastPartSeconds = 70;
    private const double SeizureShare = 0.6;
    private const double GivenPastShare = 0.6;

    private const double DischargeShare = 0.5;
    private const double LeastDischargeSeconds = 30;
    private const double DischargeEdgeSeconds = 2;

    private const double ConfinedShare = 0.8;
    private const int FewestChannelsToConfine = 8;
    private const double LeastFillSeconds = 20;

    private readonly Clip[] withSeizures = [.. clips.Where(clip => clip.Seizures.Length > 0)];

    private readonly ClipPart[] backgrounds =
    [
        .. from clip in clips
        from time in clip.Background
        where time.DurationSeconds >= input.WindowSeconds
        select new ClipPart(clip, time),
    ];

    /// <summary>Makes one copy; null if the person has neither a seizure nor background.</summary>
    public AugmentedCopy? Make(Rng rng)
    {
        bool isSeizure = withSeizures.Length > 0 && (backgrounds.Length == 0 || rng.Uniform() < SeizureShare);
        if (!isSeizure && backgrounds.Length == 0)
        {
            return null;
        }

        ClipPart main = isSeizure ? AroundSeizure(rng) : rng.Pick(backgrounds).Cut(LongestSeconds, rng);
        var augmentation = new Augmentation(main.Clip.Labels, input.RateHz, choices, rng);
        ClipPart[] pasts = Array.FindAll(backgrounds, part => augmentation.Fits(part.Clip));
        int pastCount = pasts.Length > 0 && rng.Uniform() < GivenPastShare ? 1 + rng.Next(3) : 0;

        var parts = new List<AugmentedCopy.Part>();
        for (int i = 0; i < pastCount; i++)
        {
            ClipPart past = rng.Pick(pasts).Cut(PastPartSeconds, rng);
            parts.Add(WithMimics(past, augmentation.Copy(past), augmentation));
        }

        double[][] traces = augmentation.Copy(main);
        if (isSeizure)
        {
            PerhapsConfine(main, traces, pasts, augmentation, rng);
        }

        bool hasDischarge =
            !isSeizure && main.Time.DurationSeconds >= LeastDischargeSeconds && rng.Uniform() < DischargeShare;
        parts.Add(hasDischarge ? WithDischarge(main, traces, augmentation) : WithMimics(main, traces, augmentation));
        return new AugmentedCopy(augmentation.Speed, parts) { Clips = augmentation.CopiedClips };
    }

    private static void PerhapsConfine(
        ClipPart main,
        double[][] traces,
        ClipPart[] pasts,
        Augmentation augmentation,
        Rng rng
    )
    {
        ClipPart[] fills = Array.FindAll(pasts, past => past.Time.DurationSeconds >= LeastFillSeconds);
        if (traces.Length >= FewestChannelsToConfine && fills.Length > 0 && rng.Uniform() < ConfinedShare)
        {
            ClipPart fill = rng.Pick(fills).Cut(LongestSeconds, rng);
            augmentation.Confine(traces, main.Seizures, augmentation.Copy(fill));
        }
    }

    private static AugmentedCopy.Part WithDischarge(ClipPart part, double[][] traces, Augmentation augmentation)
    {
        Interval discharge = augmentation.AddDischarge(traces);

        StepLabel LabelAt(double seconds)
        {
            if (seconds < discharge.StartSeconds - Coverage.MarginSeconds)
            {
                return StepLabel.Background;
            }

            return seconds > discharge.StartSeconds + DischargeEdgeSeconds ? StepLabel.Discharge : StepLabel.Unsure;
        }

        return new AugmentedCopy.Part(part.Clip, traces, LabelAt);
    }

    private static AugmentedCopy.Part WithMimics(ClipPart part, double[][] traces, Augmentation augmentation)
    {
        List<Interval> episodes = augmentation.AddMimics(traces, part.Seizures);

        StepLabel LabelAt(double seconds)
        {
            if (Timeline.Contains(part.Clip.Seizures, part.Time.StartSeconds + seconds))
            {
                return StepLabel.Seizure;
            }

            if (!Timeline.Contains(part.Clip.Background, part.Time.StartSeconds + seconds))
            {
                return StepLabel.Unsure;
            }

            return Timeline.Contains(episodes, seconds) ? StepLabel.Mimic : StepLabel.Background;
        }

        return new AugmentedCopy.Part(part.Clip, traces, LabelAt);
    }

    // Most begin up to 90 s before the seizure, and a quarter within its first half.
    private ClipPart AroundSeizure(Rng rng)
    {
        Clip clip = rng.Pick(withSeizures);
        Interval seizure = rng.Pick(clip.Seizures);
        double onset = Math.Max(0, seizure.StartSeconds);
        double seconds = Math.Min(clip.DurationSeconds, seizure.EndSeconds) - onset;
        double offset = rng.Next(4) == 0 ? rng.Uniform(0, 0.5 * seconds) : rng.Uniform(-90, 0);
        double start = Math.Max(0, onset + offset);
        return new ClipPart(clip, new Interval(start, Math.Min(clip.DurationSeconds, start + LongestSeconds)));
    }
}
