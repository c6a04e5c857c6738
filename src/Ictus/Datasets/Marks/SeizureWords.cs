namespace Ictus.Formats;

/// <summary>Decides which event types and free-text annotations mean a seizure.</summary>
internal static class SeizureWords
{
    /// <summary>SzCORE's type for a seizure of which no more is known.</summary>
    public const string GeneralType = "sz";

    // The distance in Unicode from an ASCII character to its full-width form.
    private const int FullWidthOffset = 0xFEE0;

    private static readonly HashSet<string> SeizureTerms = SetOf(
        "sz seizure seizures ictal anfall crise crisi crisis aanval",
        // The codes of the Temple University Hospital corpus: any seizure, then its types.
        "seiz fnsz gnsz spsz cpsz absz tnsz cnsz tcsz atsz mysz"
    );

    // One of these anywhere in an annotation means that it marks no seizure.
    private static readonly HashSet<string> Negations = SetOf(
        "no not non kein free without pre post inter before after",
        "button detection detector possible pnes psychogenic nonepileptic"
    );

    // These negate only their own clause: "Seizure, meds given" marks a seizure.
    private static readonly HashSet<string> CareTerms = SetOf(
        "anti medication medications medicine med meds drug drugs dose given prophylaxis treatment therapy",
        "precaution precautions protocol pads safety watch monitoring alarm risk threshold",
        "history hx disorder diary log chart plan education teaching"
    );

    private static readonly HashSet<string> OnsetTerms = SetOf(
        "onset start starts started begin begins began beginn debut d\u00e9but inizio"
    );

    private static readonly HashSet<string> ContinuingTerms = SetOf(
        "continues continuing continued ongoing spreads spread evolves evolving generalizes generalises"
    );

    private static readonly HashSet<string> EndTerms = SetOf("end ends ended stop stops off offset over ende fin fine");

    private static readonly char[] ClauseSeparators = [',', ';', ':', '.', '(', ')', '!', '\n'];

    public static bool IsBackground(string text) => Normalise(text) is "bckg" or "background";

    /// <summary>SzCORE's type for an event, or null if it is not a seizure.</summary>
    public static string? TypeOf(string text)
    {
        string normalised = Normalise(text);
        if (IsFinerType(normalised))
        {
            return normalised;
        }

        string[] words = WordsOf(text);
        if (!SeizureTerms.Overlaps(words) || Negations.Overlaps(words))
        {
            return null;
        }

        bool isQuestion = normalised.Contains('?', StringComparison.Ordinal);
        return isQuestion || IsAboutCare(text) ? null : GeneralType;
    }

    /// <summary>Whether a text names a seizure only in speaking of care, as in <c>Seizure precautions</c>.</summary>
    public static bool IsAboutCare(string text)
    {
        string[] clauses = Normalise(text).Replace(" - ", ";", StringComparison.Ordinal).Split(ClauseSeparators);
        string[][] withSeizureTerm = [.. clauses.Select(WordsOf).Where(SeizureTerms.Overlaps)];
        return withSeizureTerm.Length > 0 && withSeizureTerm.All(CareTerms.Overlaps);
    }

    public static bool SaysOnset(string text) => OnsetTerms.Overlaps(WordsOf(text));

    public static bool SaysContinuing(string text) => ContinuingTerms.Overlaps(WordsOf(text));

    public static bool SaysEnd(string text) => EndTerms.Overlaps(WordsOf(text));

    /// <summary>The words of a text in lower case, without numbers and punctuation.</summary>
    public static string[] WordsOf(string text)
    {
        string letters = string.Concat(Normalise(text).Select(c => char.IsLetter(c) ? c : ' '));
        return letters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // Such as sz_foc.
    private static bool IsFinerType(string text) =>
        text.StartsWith("sz_", StringComparison.Ordinal)
        && !text.Contains(' ', StringComparison.Ordinal)
        && text is not ("sz_start" or "sz_onset" or "sz_end" or "sz_offset");

    private static string Normalise(string text) =>
        string.Concat(text.Trim().Select(ToHalfWidth).Select(char.ToLowerInvariant));

    // East Asian keyboards type full-width letters.
    private static char ToHalfWidth(char c) => c is >= '\uff01' and <= '\uff5e' ? (char)(c - FullWidthOffset) : c;

    private static HashSet<string> SetOf(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];
}
