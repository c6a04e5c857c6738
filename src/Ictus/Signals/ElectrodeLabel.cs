namespace Ictus.Signals;

/// <summary>The 10-10 electrodes that a channel's label names, in one spelling: <c>EEG T3-REF</c> is T7.</summary>
/// <param name="Electrode">The electrode on the positive input.</param>
/// <param name="Reference">The electrode that is subtracted; empty for a common reference or an average.</param>
internal readonly record struct ElectrodeLabel(string Electrode, string Reference)
{
    private static readonly string[] Rows = "Fp AF F FT FC T C TP CP P PO O I N A M".Split(' ');

    // CS2 is the neck electrode to which some CHB-MIT recordings are referred.
    private static readonly string[] CommonReferences =
        "REF REF1 REF2 REFERENCE RF RE LE LM AR AV AVG AVE AVR AVERAGE CAR ORG G2 CS2 A12 A1A2 M1M2".Split(' ');

    private static readonly char[] Separators = [.. " -\u2013\u2212_:/.,()[]'\"\t"];

    /// <summary>Whether it is the difference of two scalp electrodes. Ears and mastoids count as references.</summary>
    public bool IsBipolar => Reference is not ("" or "A1" or "A2" or "M1" or "M2");

    /// <summary>Reads a label such as <c>EEG Fp1-Ref</c> or <c>T3-T5</c>; null if it names no electrode.</summary>
    public static ElectrodeLabel? Parse(string label)
    {
        List<string> names = NamesIn(label);
        if (names.Count == 0 || Canonical(names[0]) is not { } electrode)
        {
            return null;
        }

        return names switch
        {
            [_] or [_, "A1" or "M1", "A2" or "M2"] => new(electrode, ""),
            [_, var minus] when CommonReferences.Contains(minus) => new(electrode, ""),
            [_, var minus] when Canonical(minus) is { } reference => new(electrode, reference),
            _ => null,
        };
    }

    /// <summary>A label without its type, unit and common reference: <c>EEG X1-Ref</c> is <c>X1</c>.</summary>
    public static string BareName(string label) =>
        string.Join(' ', NamesIn(label).Where((name, i) => i == 0 || !CommonReferences.Contains(name)));

    /// <summary>Such as <c>T7</c> or <c>T7-P7</c>.</summary>
    public override string ToString() => Reference.Length == 0 ? Electrode : $"{Electrode}-{Reference}";

    private static List<string> NamesIn(string label)
    {
        ReadOnlySpan<string> words = label.ToUpperInvariant().Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        var names = new List<string>();
        foreach (string word in words)
        {
            string name = word.StartsWith("EEG", StringComparison.Ordinal) ? word[3..] : word;

            // MNE tells repeated labels apart with a running number, as in T8-P8-0.
            bool isCount = names.Count > 0 && name.Length == 1 && char.IsAsciiDigit(name[0]);
            if (!isCount && name is not ("" or "POL" or "UV" or "\u039cV" or "\u00b5V" or "MV"))
            {
                names.Add(name);
            }
        }

        return names;
    }

    private static string? Canonical(string name) =>
        name switch
        {
            "T3" => "T7",
            "T4" => "T8",
            "T5" => "P7",
            "T6" => "P8",

            // A zero typed for the letter, as in CHB-MIT.
            "01" => "O1",
            "02" => "O2",
            [.. var row, '1', '0'] => InRow(row, "10"),
            [.. var row, 'Z' or (>= '1' and <= '9')] => InRow(row, name[^1..].ToLowerInvariant()),
            _ => null,
        };

    private static string? InRow(string row, string place) =>
        Array.Find(Rows, known => known.Equals(row, StringComparison.OrdinalIgnoreCase)) is { } spelt
            ? spelt + place
            : null;
}
