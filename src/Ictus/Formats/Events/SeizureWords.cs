namespace Ictus.Formats;

/// <summary>Tells which event types and free-text annotations mean a seizure.</summary>
internal static class SeizureWords
{
    // The Temple University Hospital corpus: any seizure, then its types.
    private static readonly string[] TuhTypes =
    [
        "seiz",
        "fnsz",
        "gnsz",
        "spsz",
        "cpsz",
        "absz",
        "tnsz",
        "cnsz",
        "tcsz",
        "atsz",
        "mysz",
    ];
    private static readonly string[] Seizure =
    [
        "sz",
        "seizure",
        "seizures",
        "ictal",
        "anfall",
        "crise",
        "crisi",
        "crisis",
        "aanval",
        .. TuhTypes,
    ];
    private static readonly string[] Denial =
    [
        "no",
        "not",
        "non",
        "kein",
        "free",
        "without",
        "pre",
        "post",
        "inter",
        "before",
        "after",
        "button",
        "detection",
        "detector",
        "possible",
        "pnes",
        "psychogenic",
        "nonepileptic",
    ];

    private static readonly string[] Ending =
    [
        "end",
        "ends",
        "ended",
        "stop",
        "stops",
        "off",
        "offset",
        "over",
        "ende",
        "fin",
        "fine",
    ];
    private static readonly string[] Beginning =
    [
        "onset",
        "start",
        "starts",
        "started",
        "begin",
        "begins",
        "began",
        "beginn",
        "debut",
        "d\u00e9but",
        "inizio",
    ];
    private static readonly string[] Continuing =
    [
        "continues",
        "continuing",
        "continued",
        "ongoing",
        "spreads",
        "spread",
        "evolves",
        "evolving",
        "generalizes",
        "generalises",
    ];

    // These deny only their own clause: "Seizure, meds given" marks one.
    private static readonly string[] Care =
    [
        "anti",
        "medication",
        "medications",
        "medicine",
        "med",
        "meds",
        "drug",
        "drugs",
        "dose",
        "given",
        "prophylaxis",
        "treatment",
        "therapy",
        "precaution",
        "precautions",
        "protocol",
        "pads",
        "safety",
        "watch",
        "monitoring",
        "alarm",
        "risk",
        "threshold",
        "history",
        "hx",
        "disorder",
        "diary",
        "log",
        "chart",
        "plan",
        "education",
        "teaching",
    ];

    private static readonly char[] ClauseMarks = [',', ';', ':', '.', '(', ')', '!', '\n'];

    public static bool IsBackground(string text) => Folded(text) is "bckg" or "background";

    /// <summary>SzCORE's type for an event, or null if it is no seizure.</summary>
    public static string? TypeOf(string text)
    {
        string type = Folded(text);
        if (
            type.StartsWith("sz_", StringComparison.Ordinal)
            && !type.Contains(' ', StringComparison.Ordinal)
            && type is not ("sz_start" or "sz_onset" or "sz_end" or "sz_offset")
        )
        {
            return type;
        }

        string[] words = WordsOf(text);
        return
            words.Any(Seizure.Contains)
            && !words.Any(Denial.Contains)
            && !type.Contains('?', StringComparison.Ordinal)
            && !IsAboutCare(text)
            ? "sz"
            : null;
    }

    /// <summary>Whether a note has a word for a seizure only in speaking of care, as in <c>Seizure precautions</c>.</summary>
    public static bool IsAboutCare(string text) =>
        Folded(text)
            .Replace(" - ", ";", StringComparison.Ordinal)
            .Split(ClauseMarks)
            .Select(WordsOf)
            .Where(words => words.Any(Seizure.Contains))
            .ToArray()
            is [_, ..] clauses
        && clauses.All(words => words.Any(Care.Contains));

    public static bool SaysEnd(string text) => WordsOf(text).Any(Ending.Contains);

    public static bool SaysOnset(string text) => WordsOf(text).Any(Beginning.Contains);

    /// <summary>Whether a note says that a seizure goes on.</summary>
    public static bool SaysMore(string text) => WordsOf(text).Any(Continuing.Contains);

    /// <summary>Its words in lower case, without numbers and marks.</summary>
    public static string[] WordsOf(string text) =>
        new string([.. Folded(text).Select(c => char.IsLetter(c) ? c : ' ')]).Split(
            ' ',
            StringSplitOptions.RemoveEmptyEntries
        );

    // East Asian keyboards type full-width letters.
    private static string Folded(string text) =>
        new([
            .. text.Trim()
                .Select(c => char.ToLowerInvariant(c is >= '\uff01' and <= '\uff5e' ? (char)(c - 0xFEE0) : c)),
        ]);
}
