namespace Ictus.Formats;

/// <summary>The codes for seizures of SzCORE and of the TUH corpus.</summary>
internal static class SeizureTypes
{
    /// <summary>SzCORE's type for a seizure of which no more is known.</summary>
    public const string General = "sz";

    // As SzCORE's edition of the corpus has them.
    private static readonly Dictionary<string, string> OfTuh = new(StringComparer.OrdinalIgnoreCase)
    {
        ["seiz"] = General,
        ["fnsz"] = "sz_foc",
        ["gnsz"] = "sz_gen",
        ["spsz"] = "sz_foc_a",
        ["cpsz"] = "sz_foc_ia",
        ["absz"] = "sz_gen_nm",
        ["tnsz"] = "sz_gen_m_tonic",
        ["cnsz"] = "sz_gen_m_clonic",
        ["tcsz"] = "sz_gen_m_tonicClonic",
        ["atsz"] = "sz_gen_m_atonic",
        ["mysz"] = "sz_gen_nm_myoclonic",
    };

    // The only parts of SzCORE's types that are not in lower case.
    private static readonly string[] MixedCaseParts = ["tonicClonic", "myoAtonic", "myoTC", "eyelidMyio"];

    public static IEnumerable<string> TuhCodes => OfTuh.Keys;

    public static bool IsBackground(string text) => NoteText.Words(text) is ["bckg" or "background"];

    /// <summary>SzCORE's type for a code of either kind; null if the text is none.</summary>
    public static string? OfCode(string text)
    {
        string code = NoteText.Normalise(text).TrimEnd('.');
        if (OfTuh.TryGetValue(code, out string? type))
        {
            return type;
        }

        string[] parts = code.ToLowerInvariant().Split('_', '-');
        bool isSzcore = parts is [General] or [General, "foc" or "gen" or "uo", ..];
        if (!isSzcore || !parts.All(part => part.All(char.IsAsciiLetterOrDigit)))
        {
            return null;
        }

        bool isAsSzcoreWrites = code.StartsWith("sz_", StringComparison.Ordinal) && code.Any(char.IsUpper);
        return isAsSzcoreWrites ? code : string.Join('_', parts.Select(InOwnCase));
    }

    /// <summary>
    /// Whether a text is a type of a laboratory's own in SzCORE's manner, such as <c>sz_temporal</c>.
    /// </summary>
    public static bool IsOwnCode(string text) =>
        text.StartsWith("sz_", StringComparison.OrdinalIgnoreCase) && !text.Any(char.IsWhiteSpace);

    private static string InOwnCase(string part) =>
        MixedCaseParts.FirstOrDefault(known => known.Equals(part, StringComparison.OrdinalIgnoreCase), part);
}
