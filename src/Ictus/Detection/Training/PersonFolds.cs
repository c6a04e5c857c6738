using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Deals people into folds, so that patients and each source of background are spread evenly.</summary>
internal static class PersonFolds
{
    /// <summary>The names in each fold. There are no more folds than people.</summary>
    public static HashSet<string>[] Deal(IEnumerable<AnnotatedRecording> recordings, int folds, int seed)
    {
        AnnotatedRecording[][] people = ClipReader.ByPerson(recordings);
        new Rng(seed, stream: -1).Shuffle<AnnotatedRecording[]>(people);
        IEnumerable<AnnotatedRecording[]> ordered = people
            .OrderBy(person => person.All(one => one.Seizures.Count == 0))
            .ThenBy(person => person.Select(one => one.Source).Min(StringComparer.Ordinal), StringComparer.Ordinal);

        HashSet<string>[] dealt =
        [
            .. Enumerable.Range(0, Math.Min(folds, people.Length)).Select(_ => new HashSet<string>()),
        ];
        foreach ((int i, AnnotatedRecording[] person) in ordered.Index())
        {
            dealt[i % dealt.Length].Add(person[0].Patient);
        }

        return dealt;
    }
}
