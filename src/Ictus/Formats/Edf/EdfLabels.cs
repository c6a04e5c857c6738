namespace Ictus.Formats;

/// <summary>Fits names into the 16 ASCII characters of an EDF label.</summary>
internal static class EdfLabels
{
    private const int Width = 16;

    public static string Ascii(string text) =>
        new([
            .. text.Select(c =>
                c is '\u00b5' or '\u03bc' ? 'u'
                : c is >= ' ' and <= '~' ? c
                : '?'
            ),
        ]);

    /// <summary>Labels that differ wherever the names did, and that no reader takes for a placeholder or for annotations.</summary>
    public static string[] Fit(IReadOnlyList<string> names, Action<Diagnostic> warn)
    {
        string[] labels = new string[names.Count];
        var owners = new Dictionary<string, string>();
        for (int i = 0; i < labels.Length; i++)
        {
            string label = Shorten(Ascii(names[i]).Trim(), Width),
                number = Invariant($"#{i + 1}");
            bool isFree = owners.TryAdd(label, names[i]) || owners[label] == names[i];
            labels[i] =
                EdfSignal.IsNoLabel(label) ? Invariant($"ch{i + 1}")
                : isFree && !EdfSignal.NamesAnnotations(label) ? label
                : Shorten(label, Width - number.Length) + number;
        }

        int[] changed =
        [
            .. Enumerable.Range(0, labels.Length).Where(i => names[i].Length > 0 && labels[i] != names[i]),
        ];
        if (changed.Length > 0)
        {
            warn(
                Invariant(
                    $"an EDF label has 16 ASCII characters, so {changed.Length} were changed, such as \"{names[changed[0]]}\" to \"{labels[changed[0]]}\"."
                )
            );
        }

        return labels;
    }

    // A mode's label begins with its channel and ends with its own name, so it is the middle that goes.
    private static string Shorten(string label, int width)
    {
        label =
            label.Length > width && label.StartsWith("EEG ", StringComparison.OrdinalIgnoreCase) ? label[4..] : label;
        return label.Length > width ? $"{label[..(width / 2)]}~{label[^((width - 1) / 2)..]}" : label;
    }
}
