using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// The seizures and the background that excerpts are cut from. A person, and a source of recordings, is drawn in
/// proportion to the root of what it has, so that neither the long nor the many drown the rest.
/// </summary>
internal sealed class ExcerptPool
{
    // Only the background of patients tells a seizure from the hospital that it was recorded in.
    private const double PatientsShareOfBackground = 0.3;

    private readonly WeightedList<Piece> seizures;
    private readonly WeightedList<Piece> ofPatients;
    private readonly WeightedList<Piece> ofAll;
    private readonly ILookup<string, Piece> backgroundOf;

    public ExcerptPool(TrainingClip[] clips, double shortestSeconds)
    {
        Piece[] marked =
        [
            .. from clip in clips
            from seizure in clip.Clip.Seizures.Index()
            let time = new Interval(
                Math.Max(0, seizure.Item.StartSeconds),
                Math.Min(clip.Clip.DurationSeconds, seizure.Item.EndSeconds)
            )
            where time.DurationSeconds > 0
            select new Piece(clip, time, clip.ChannelsByLevel[seizure.Index]),
        ];
        Background =
        [
            .. from clip in clips
            from time in clip.Clip.Background
            where time.DurationSeconds >= shortestSeconds
            select new Piece(clip, time, null),
        ];
        TrainingChecks.ThrowIfLacking(marked.Length > 0, Background.Length > 0);

        HashSet<string> patients = [.. marked.Select(piece => piece.Clip.Person)];
        backgroundOf = Background.ToLookup(piece => piece.Clip.Person);
        seizures = Balanced(marked, piece => Math.Sqrt(piece.Time.DurationSeconds), piece => piece.Clip.Person, 0.3);
        ofPatients = Balanced(
            [.. Background.Where(piece => patients.Contains(piece.Clip.Person))],
            piece => piece.Time.DurationSeconds,
            piece => piece.Clip.Person,
            0.5
        );
        ofAll = Balanced(Background, piece => piece.Time.DurationSeconds, piece => piece.Clip.Clip.Source.Source, 0.3);
    }

    public Piece[] Background { get; }

    public Piece DrawSeizure(Rng rng) => seizures.Draw(rng);

    public Piece DrawBackground(Rng rng) =>
        (ofPatients.Count > 0 && rng.Uniform() < PatientsShareOfBackground ? ofPatients : ofAll).Draw(rng);

    /// <summary>Background of this person, or of anyone if the person has none.</summary>
    public Piece DrawBackgroundOf(string person, Rng rng) =>
        backgroundOf.Contains(person) ? rng.Pick([.. backgroundOf[person]]) : DrawBackground(rng);

    // Each group weighs its total size to the given power, shared among its pieces by their sizes.
    private static WeightedList<Piece> Balanced(
        Piece[] pieces,
        Func<Piece, double> size,
        Func<Piece, string> group,
        double power
    )
    {
        var totals = pieces.GroupBy(group).ToDictionary(members => members.Key, members => members.Sum(size));
        return new WeightedList<Piece>(pieces, piece => size(piece) * Math.Pow(totals[group(piece)], power - 1));
    }

    /// <summary>A seizure, with its channels from the loudest on, or a run of background.</summary>
    internal sealed record Piece(TrainingClip Clip, Interval Time, int[]? ChannelsByLevel);
}
