using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Tells which event types and free-text annotations mean a seizure.</summary>
internal static class SeizureWords
{
    // The Temple University Hospital corpus: any seizure, then its types.
    private static readonly string[] TuhTypes = ["seiz", "fnsz", "gnsz", "spsz", "cpsz", "absz", "tnsz", "cnsz", "tcsz", "atsz", "mysz"];
    private static readonly string[] Seizure = ["sz", "seizure", "seizures", "ictal", "anfall", "crise", "crisi", "crisis", "aanval", .. TuhTypes];
    private static readonly string[] Denial =
        ["no", "not", "non", "kein", "free", "without", "pre", "post", "inter", "before", "after", "button", "detection", "detector", "possible", "pnes", "psychogenic", "nonepileptic"];

    private static readonly string[] Ending = ["end", "ends", "ended", "stop", "stops", "off", "offset", "over", "ende", "fin", "fine"];

    public static bool IsBackground(string text) => Folded(text) is "bckg" or "background";

    /// <summary>SzCORE's type for an event, or null if it is no seizure.</summary>
    public static string? TypeOf(string text)
    {
        string type = Folded(text);
        if (type.StartsWith("sz_", StringComparison.Ordinal) && !type.Contains(' ', StringComparison.Ordinal) && type is not ("sz_start" or "sz_onset" or "sz_end" or "sz_offset"))
        {
            return type;
        }

        string[] words = WordsOf(text);
        return words.Any(Seizure.Contains) && !words.Any(Denial.Contains) && !type.Contains('?', StringComparison.Ordinal) ? "sz" : null;
    }

    /// <summary>The seizures among annotations: those with a duration, and those marked where they begin and where they end.</summary>
    public static List<Seizure> Among(IEnumerable<(Annotation Note, Seizure Details)> events, Action<string> warn)
    {
        var seizures = new List<Seizure>();
        var unended = new List<Seizure>();
        Seizure? begun = null;
        foreach ((Annotation note, Seizure details) in events.OrderBy(e => e.Note.OnsetSeconds))
        {
            if (TypeOf(note.Text) is not { } type)
            {
                continue;
            }

            Seizure seizure = details with { OnsetSeconds = note.OnsetSeconds, DurationSeconds = note.DurationSeconds ?? 0, Type = type };
            if (type == "sz" && WordsOf(note.Text).Any(Ending.Contains))
            {
                End(note.OnsetSeconds);
            }
            else if (seizure.DurationSeconds > 0)
            {
                seizures.Add(seizure);
            }
            else
            {
                unended.AddRange(begun is null ? [] : [begun]);
                begun = seizure;
            }
        }

        unended.AddRange(begun is null ? [] : [begun]);
        if (unended.Count > 0)
        {
            warn(Invariant($"{unended.Count} of the seizures have no duration and no end, the first at {unended[0].OnsetSeconds:0.##} s. They were taken to last 0 s."));
        }

        return [.. seizures.Concat(unended).OrderBy(seizure => seizure.OnsetSeconds)];

        void End(double seconds)
        {
            if (begun is not null)
            {
                seizures.Add(begun with { DurationSeconds = seconds - begun.OnsetSeconds });
            }
            else if (seizures is [.., var last] && seconds >= last.Interval.EndSeconds && last.DurationSeconds <= 1)
            {
                // Some recorders give every mark a token duration.
                seizures[^1] = last with { DurationSeconds = seconds - last.OnsetSeconds };
            }
            else if (seizures is not [.., var covering] || seconds > covering.Interval.EndSeconds + 1)
            {
                warn(Invariant($"a seizure ends at {seconds:0.##} s, but none is marked as beginning before. The mark was left out."));
            }

            begun = null;
        }
    }

    // East Asian keyboards type full-width letters.
    private static string Folded(string text) => new([.. text.Trim().Select(c => char.ToLowerInvariant(c is >= '\uff01' and <= '\uff5e' ? (char)(c - 0xFEE0) : c))]);

    private static string[] WordsOf(string text) =>
        new string([.. Folded(text).Select(c => char.IsLetter(c) ? c : ' ')]).Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
