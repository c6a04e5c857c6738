namespace Ictus.Formats;

/// <summary>Lists names in a message.</summary>
internal static class NameList
{
    /// <summary>The first names with commas, to end a sentence: "a, b." or, if there are more, "a, b, …".</summary>
    public static string Abridged(IReadOnlyList<string> names, int maxCount = 5) =>
        string.Join(", ", names.Take(maxCount)) + (names.Count > maxCount ? ", …" : ".");

    /// <summary>The same for notes, each in quotes.</summary>
    public static string Quoted(IReadOnlyList<string> notes)
    {
        const int MaxNotes = 40;
        const int MaxLength = 80;
        IEnumerable<string> shown = notes
            .Take(MaxNotes + 1)
            .Select(note => note.Length > MaxLength ? $"\"{note[..MaxLength]}…\"" : $"\"{note}\"");
        return Abridged([.. shown], MaxNotes);
    }
}
