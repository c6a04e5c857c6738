using System.Text.RegularExpressions;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Decides which events of one file are seizures: those that the user's pattern matches, or else those whose code or
/// words say so. Each guess is quoted in a warning.
/// </summary>
internal sealed class SeizureNotes(string path, ReadOptions options)
{
    private const string EndGroup = "end";

    private readonly Regex? pattern = ReadOptions.ParseSeizureNote(options.SeizureNote);
    private readonly OrderedDictionary<string, NoteMeaning> meanings = [];
    private readonly OrderedDictionary<string, bool> unrelated = [];

    /// <summary>The sentence that ends a message about notes.</summary>
    public static MessageText Hint =>
        $"{new Mention("seizure-note", "ReadOptions.SeizureNote")} says which notes are seizures.";

    /// <summary>The different texts so far that speak neither of a seizure nor of background.</summary>
    public IReadOnlyList<string> Unrelated => [.. unrelated.Keys];

    /// <summary>The seizures among the events, in time order.</summary>
    public List<Seizure> SeizuresAmong(IEnumerable<EventEntry> events)
    {
        SeizureMark[] marks = [.. events.Select(ToMark).OfType<SeizureMark>()];
        WarnOfGuesses(DiagnosticCodes.NotesTakenForSeizures, areSeizures: true, "taken");
        WarnOfGuesses(DiagnosticCodes.NotesNotTakenForSeizures, areSeizures: false, "not taken");
        return SeizureAssembler.Assemble(marks, path, options);
    }

    private SeizureMark? ToMark(EventEntry entry)
    {
        Annotation note = entry.Annotation;
        NoteMeaning meaning = MeaningOf(note.Text);
        if (meaning is { Type: SeizureTypes.General, Role: NoteRole.Whole } && entry.OtherText != note.Text)
        {
            // As in the trial_type "seizure" with the value "onset".
            meaning = meaning with { Role = RoleIn(entry.OtherText) };
        }

        if (meaning == default && SeizureTypes.IsBackground(note.Text))
        {
            return null;
        }

        if (meaning == default && MeaningOf(entry.OtherText) != default)
        {
            meaning = MeaningOf(entry.OtherText);
            note = note with { Text = entry.OtherText };
        }

        if (meaning == default && note.Text.Length > 0)
        {
            unrelated.TryAdd(note.Text, true);
        }

        return meaning.IsSeizure ? new SeizureMark(note, meaning, entry.Confidence) : null;
    }

    private static NoteRole RoleIn(string text) => text.Any(char.IsLetter) ? SeizureWords.RoleIn(text) : NoteRole.Whole;

    private NoteMeaning MeaningOf(string text)
    {
        if (!meanings.TryGetValue(text, out NoteMeaning meaning))
        {
            meaning = pattern is null ? SeizureWords.Read(text) : ByPattern(text, pattern);
            meanings.Add(text, meaning);
        }

        return meaning;
    }

    private NoteMeaning ByPattern(string text, Regex seizureNote)
    {
        string? coded = SeizureTypes.OfCode(text);
        if (coded is not null && options.KeepsSzcoreTypes)
        {
            return new NoteMeaning(coded);
        }

        Match match = MatchOf(text, seizureNote);
        if (!match.Success || text.Length == 0 || SeizureTypes.IsBackground(text))
        {
            return default;
        }

        NoteRole role = match.Groups[EndGroup].Success ? NoteRole.End : SeizureWords.RoleIn(text);
        return new NoteMeaning(coded ?? SeizureTypes.General, role);
    }

    private static Match MatchOf(string text, Regex seizureNote)
    {
        try
        {
            Match match = seizureNote.Match(Accents.Join(text.Trim()));
            return match.Success ? match : seizureNote.Match(NoteText.Normalise(text));
        }
        catch (RegexMatchTimeoutException)
        {
            throw ReadOptions.WrongSeizureNote($"\"{seizureNote}\" takes too long to match. Write it more simply");
        }
    }

    private void WarnOfGuesses(string code, bool areSeizures, string how)
    {
        string[] notes =
        [
            .. meanings
                .Where(note => note.Value.IsGuess && note.Value.IsSeizure == areSeizures)
                .Select(note => note.Key),
        ];
        if (notes.Length > 0)
        {
            options.WarnOfGuess(
                code,
                path,
                $"{path}: these notes were {how} for seizures: {NameList.Quoted(notes)} {Hint}"
            );
        }
    }
}
