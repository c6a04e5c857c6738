namespace Ictus.Formats;

/// <summary>Fits names into the 16 ASCII characters of an EDF label.</summary>
internal static class EdfLabels
{
    private const int Width = 16;

    public static string Ascii(string text) => new([.. text.Select(Ascii)]);

    /// <summary>Labels that differ where the names did, and that mean neither a placeholder nor annotations.</summary>
    public static string[] Fit(IReadOnlyList<string> names, WarningList warnings)
    {
        string[] labels = new string[names.Count];
        var nameByLabel = new Dictionary<string, string>();
        for (int i = 0; i < labels.Length; i++)
        {
            string label = Shorten(Ascii(names[i]).Trim(), Width);
            bool isFree = nameByLabel.TryAdd(label, names[i]) || nameByLabel[label] == names[i];
            if (EdfSignal.IsNoLabel(label))
            {
                label = Invariant($"ch{i + 1}");
            }
            else if (!isFree || EdfSignal.NamesAnnotations(label))
            {
                string number = Invariant($"#{i + 1}");
                label = Shorten(label, Width - number.Length) + number;
            }

            labels[i] = label;
        }

        int[] changed =
        [
            .. Enumerable.Range(0, labels.Length).Where(i => names[i].Length > 0 && labels[i] != names[i]),
        ];
        if (changed is [int first, ..])
        {
            warnings.Add(
                DiagnosticCodes.LabelsShortened,
                $"an EDF label has 16 ASCII characters, so {changed.Length} were changed, "
                    + $"such as \"{names[first]}\" to \"{labels[first]}\"."
            );
        }

        return labels;
    }

    private static char Ascii(char c) =>
        c switch
        {
            '\u00b5' or '\u03bc' => 'u',
            >= ' ' and <= '~' => c,
            _ => '?',
        };

    // A mode's label begins with its channel and ends with its own name, so the middle is left out.
    private static string Shorten(string label, int width)
    {
        const string Prefix = "EEG ";
        if (label.Length > width && label.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            label = label[Prefix.Length..];
        }

        return label.Length > width ? $"{label[..(width / 2)]}~{label[^((width - 1) / 2)..]}" : label;
    }
}
