namespace Ictus.Formats;

/// <summary>
/// Guesses what free text says of a seizure. A word counts by where it stands: what precedes the seizure word in its
/// clause can deny it, and so can what follows directly. The rest only describes the seizure.
/// </summary>
internal static class SeizureWords
{
    // A shorter seizure word may be a part of another word by chance.
    private const int MinStemLength = 4;

    private static readonly HashSet<string> RomanceTerms = SetOf("crise crisi crisis");

    private static readonly HashSet<string> SeizureTerms =
    [
        .. SetOf("sz seizure seizures ictal anfall aanval"),
        .. RomanceTerms,
        .. SeizureTypes.TuhCodes,
    ];

    // These deny or doubt a seizure from either side.
    private static readonly HashSet<string> Denials = SetOf(
        "? not free button detection detector possible suspected unlikely false like rule ruled excluded",
        "pnes psychogenic nonepileptic"
    );

    // After the seizure word these begin a description: "Seizure after photic stimulation".
    private static readonly HashSet<string> Negations = SetOf("no kein pas sans without before after");

    // These deny only the word that follows them: "post-ictal", but not "non-motor seizure".
    private static readonly HashSet<string> Prefixes = SetOf("non pre post inter pseudo anti");

    private static readonly HashSet<string> Prepositions = SetOf("with during over from to in on at then and but");

    private static readonly HashSet<string> CareTerms = SetOf(
        "medication medications medicine med meds drug drugs dose given prophylaxis treatment therapy",
        "precaution precautions protocol pads safety watch monitoring alarm risk threshold",
        "history hx disorder diary log chart plan education teaching"
    );

    // These say nothing alone, but complete a denial: "ruled out", "not confirmed".
    private static readonly HashSet<string> DenialFillers = SetOf("out confirmed epileptic alarm");

    private static readonly HashSet<string> OnsetTerms = SetOf(
        "onset start starts started begin begins began beginn debut d\u00e9but inizio"
    );

    private static readonly HashSet<string> ContinuingTerms = SetOf(
        "continues continuing continued ongoing spreads spread evolves evolving generalizes generalises"
    );

    private static readonly HashSet<string> EndTerms = SetOf("end ends ended stop stops stopped offset ende fin");

    /// <summary>SzCORE's type for an event, or null if it is not a seizure.</summary>
    public static string? TypeOf(string text) => Read(text).Type;

    public static NoteMeaning Read(string text)
    {
        if (SeizureTypes.OfCode(text) is { } coded)
        {
            return new NoteMeaning(coded);
        }

        string[][] clauses = ClausesOf(text);
        string[] words = [.. clauses.SelectMany(clause => clause)];
        if (!words.Any(HasSeizureTerm))
        {
            return default;
        }

        Phrase? phrase = clauses.SelectMany(PhrasesIn).FirstOrDefault(IsAffirmed);
        if (phrase is null || clauses.Any(IsOnlyDenial))
        {
            return new NoteMeaning(null, IsGuess: true);
        }

        NoteRole role = RoleOf(phrase, clauses);
        string normalised = NoteText.Normalise(text);
        if (role == NoteRole.Whole && SeizureTypes.IsOwnCode(normalised))
        {
            return new NoteMeaning(SeizureTypes.General + normalised[SeizureTypes.General.Length..]);
        }

        // Beside the seizure word, a plain note has at most the word for its role.
        int others = words.Count(word => !SeizureTerms.Contains(word) && word is not ("of" or "de"));
        return new NoteMeaning(SeizureTypes.General, role, IsGuess: others > (role == NoteRole.Whole ? 0 : 1));
    }

    /// <summary>The role of a note that is known to mark a seizure, whatever its word for one is.</summary>
    public static NoteRole RoleIn(string text)
    {
        string[][] clauses = ClausesOf(text);
        if (clauses.SelectMany(PhrasesIn).FirstOrDefault() is { } phrase)
        {
            return RoleOf(phrase, clauses);
        }

        return FirstRole(clauses.SelectMany(clause => clause.TakeWhile(word => !BeginsDescription(word))));
    }

    private static string[][] ClausesOf(string text) =>
        [.. NoteText.Clauses(text).Select(clause => clause.SelectMany(SplitCompound).ToArray())];

    // As in "Anfallsende" and "seizureonset".
    private static string[] SplitCompound(string word)
    {
        foreach (string term in SeizureTerms.Where(term => word.StartsWith(term, StringComparison.Ordinal)))
        {
            string rest = word[term.Length..];
            string[] readings = [rest, rest.TrimStart('s')];
            if (readings.FirstOrDefault(reading => RoleOfWord(reading) != NoteRole.Whole) is { } roleWord)
            {
                return [term, roleWord];
            }
        }

        return [word];
    }

    private static bool HasSeizureTerm(string word) =>
        SeizureTerms.Contains(word)
        || SeizureTerms.Any(term => term.Length >= MinStemLength && word.Contains(term, StringComparison.Ordinal));

    private static IEnumerable<Phrase> PhrasesIn(string[] clause) =>
        clause
            .Index()
            .Where(word => SeizureTerms.Contains(word.Item))
            .Select(word => new Phrase(clause[..word.Index], word.Item, clause[(word.Index + 1)..]));

    private static bool BeginsDescription(string word) => Prepositions.Contains(word) || Negations.Contains(word);

    private static bool IsAffirmed(Phrase phrase)
    {
        bool hasPrefix = phrase.Before.Length > 0 && Prefixes.Contains(phrase.Before[^1]);
        bool isNonEpileptic = phrase.Own.Zip(phrase.Own.Skip(1)).Contains(("non", "epileptic"));
        return !hasPrefix
            && !isNonEpileptic
            && !Negations.Overlaps(phrase.Before)
            && !Denials.Overlaps(phrase.Own)
            && !CareTerms.Overlaps(phrase.Own);
    }

    // As in "Seizure (ruled out)" and "Seizure: no".
    private static bool IsOnlyDenial(string[] clause)
    {
        string[] telling = [.. clause.Where(word => !DenialFillers.Contains(word))];
        return telling.Length > 0 && telling.All(word => Denials.Contains(word) || word is "no" or "non");
    }

    private static NoteRole RoleOf(Phrase phrase, string[][] clauses)
    {
        // "Fine crisi" and "Seizure over" are ends, and "fine tremor" and "over the left side" are not.
        bool isItalianEnd = RomanceTerms.Contains(phrase.Term) && phrase.Own.Contains("fine");
        if (isItalianEnd || phrase.After is ["over" or "off"] or ["is", "over"])
        {
            return NoteRole.End;
        }

        // As in "Seizure 1 - end" and "Seizure (EEG onset)".
        IEnumerable<string> labels = clauses.Where(clause => clause.Length <= 2).Select(clause => clause[^1]);
        return FirstRole(phrase.Own.Concat(labels));
    }

    private static NoteRole FirstRole(IEnumerable<string> words) =>
        words.Select(RoleOfWord).FirstOrDefault(role => role != NoteRole.Whole);

    private static NoteRole RoleOfWord(string word)
    {
        if (OnsetTerms.Contains(word))
        {
            return NoteRole.Onset;
        }

        if (ContinuingTerms.Contains(word))
        {
            return NoteRole.Continuing;
        }

        return EndTerms.Contains(word) ? NoteRole.End : NoteRole.Whole;
    }

    private static HashSet<string> SetOf(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];

    /// <summary>A seizure word, and the rest of its clause.</summary>
    private sealed record Phrase(string[] Before, string Term, string[] After)
    {
        /// <summary>The words that belong to the seizure word, and not to a description that follows it.</summary>
        public string[] Own { get; } = [.. Before, .. After.TakeWhile(word => !BeginsDescription(word))];
    }
}
