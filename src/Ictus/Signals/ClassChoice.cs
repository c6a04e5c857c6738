namespace Ictus.Signals;

/// <summary>Which classes of a data set are kept, and which are merged, as in <c>N+F,S</c>.</summary>
internal sealed class ClassChoice
{
    private const string Option = "classes";

    // The five sets of Bonn have two names each.
    private const string BonnLetters = "ABCDE";
    private const string BonnSets = "ZONFS";

    private readonly Dictionary<string, string> newNames = [];

    /// <exception cref="OptionException">A wanted class is not present, or is named twice.</exception>
    public ClassChoice(IReadOnlyList<string> present, IReadOnlyList<string> wanted)
    {
        Classes = [.. wanted.Select(name => name.Trim())];
        foreach (string name in Classes)
        {
            string[] merged = present.Contains(name) ? [name] : name.Split('+', StringSplitOptions.TrimEntries);
            foreach (string part in merged)
            {
                if (!newNames.TryAdd(Find(part, present), name))
                {
                    throw new OptionException(
                        DiagnosticCodes.InvalidValue,
                        Option,
                        $"The class \"{part}\" is named twice."
                    );
                }
            }
        }
    }

    public IReadOnlyList<string> Classes { get; }

    public bool Keeps(string label) => newNames.ContainsKey(label);

    public string Rename(string label) => newNames[label];

    private static string Find(string name, IReadOnlyList<string> present)
    {
        string?[] spellings =
        [
            name,
            Accents.Join(name),
            OtherBonnName(name, BonnLetters, BonnSets, present),
            OtherBonnName(name, BonnSets, BonnLetters, present),
        ];
        foreach (string? spelling in spellings)
        {
            string? found = present.FirstOrDefault(label => label == spelling)
                ?? present.FirstOrDefault(label => label.Equals(spelling, StringComparison.OrdinalIgnoreCase));
            if (found is not null)
            {
                return found;
            }
        }

        throw new OptionException(DiagnosticCodes.UnknownName, Option, $"{Spelling.Unknown("class", name, present)}");
    }

    /// <summary>Translates a letter of <paramref name="from"/>, if all classes are in <paramref name="to"/>.</summary>
    private static string? OtherBonnName(string name, string from, string to, IReadOnlyList<string> present)
    {
        int index = name.Length == 1 ? from.IndexOf(char.ToUpperInvariant(name[0]), StringComparison.Ordinal) : -1;
        bool applies = present.All(label =>
            label.Length == 1 && to.Contains(label, StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0 && applies ? to[index].ToString() : null;
    }
}
