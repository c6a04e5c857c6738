namespace Ictus.Formats;

/// <summary>A line of the form "Key: value" in a summary of many recordings.</summary>
/// <param name="Path">Its file.</param>
/// <param name="LineNumber">Counted from 1.</param>
/// <param name="Key">Only its letters, in upper case, so that "Seizure 2 Start Time" is "Seizure Start Time".</param>
/// <param name="Value">What follows the colon.</param>
internal sealed record SummaryField(string Path, int LineNumber, string Key, string Value)
{
    public static IEnumerable<SummaryField> AllIn(string path, string[] lines)
    {
        foreach ((int index, string line) in lines.Index())
        {
            int colon = line.IndexOfAny([':', '\uff1a']);
            if (colon > 0)
            {
                string key = string.Concat(NoteText.Words(line[..colon])).ToUpperInvariant();
                string value = NoteText.Normalise(line[(colon + 1)..]).Trim('"');
                yield return new SummaryField(path, index + 1, key, value);
            }
        }
    }

    public InputException Error(MessageText text) =>
        new(DiagnosticCodes.Damaged, Path, $"{Path}, line {LineNumber}: {text}");

    public void WarnOfRepair(ReadOptions options, MessageText text) =>
        options.WarnOfGuess(DiagnosticCodes.SeizureListRepaired, Path, $"{Path}, line {LineNumber}: {text}");
}
