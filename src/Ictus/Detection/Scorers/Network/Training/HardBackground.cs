namespace Ictus.Detection;

/// <summary>Finds the background that a half-trained network takes most readily for a seizure.</summary>
internal static class HardBackground
{
    private const double KeptShare = 0.08;

    // One restless recording must not fill the list alone.
    private const double MostShareOfPerson = 0.06;

    /// <summary>The hardest pieces, each with the moment of its highest score.</summary>
    public static ClipMoment[] Find(NetworkGradient network, ExcerptMaker maker, Rng rng)
    {
        var scored = new List<(ClipMoment Moment, float LogOdds)>();
        foreach ((ClipMoment start, LabelledExcerpt excerpt) in maker.RecordedBackground(rng))
        {
            float[] logOdds = network.Forward(excerpt);
            int[] readable =
            [
                .. Enumerable.Range(0, logOdds.Length).Where(step => excerpt.ReadableChannels[step].Length > 0),
            ];
            if (readable.Length > 0)
            {
                int highest = readable.MaxBy(step => logOdds[step]);
                scored.Add((start with { Step = start.Step + highest }, logOdds[highest]));
            }
        }

        int kept = (int)Math.Ceiling(KeptShare * scored.Count);
        var byPerson = scored.OrderByDescending(one => one.LogOdds).GroupBy(one => one.Moment.Clip.Person).ToList();
        int mostOfPerson = (int)Math.Ceiling(kept * Math.Max(MostShareOfPerson, 1.0 / Math.Max(1, byPerson.Count)));
        return
        [
            .. byPerson
                .SelectMany(person => person.Take(mostOfPerson))
                .OrderByDescending(one => one.LogOdds)
                .Take(kept)
                .Select(one => one.Moment),
        ];
    }
}
