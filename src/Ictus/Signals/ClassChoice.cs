namespace Ictus.Signals;

/// <summary>Which classes of a data set are kept, and which are merged, as in <c>N+F,S</c>.</summary>
internal sealed class ClassChoice
{
    // The five sets of Bonn go by two names each.
    private const string BonnLetters = "ABCDE",
        BonnSets = "ZONFS";

    private readonly Dictionary<string, string> renamed = [];

    public ClassChoice(IReadOnlyList<string> present, IReadOnlyList<string> wanted)
    {
        Classes = [.. wanted.Select(name => name.Trim())];
        foreach (string name in Classes)
        {
            foreach (string part in present.Contains(name) ? [name] : name.Split('+', StringSplitOptions.TrimEntries))
            {
                if (!renamed.TryAdd(Find(part, present), name))
                {
                    throw new OptionException($"The class \"{part}\" is named twice.");
                }
            }
        }
    }

    public IReadOnlyList<string> Classes { get; }

    public bool Keeps(string label) => renamed.ContainsKey(label);

    public string Rename(string label) => renamed[label];

    private static string Find(string name, IReadOnlyList<string> present)
    {
        string? Match(string? text) =>
            present.FirstOrDefault(label => label == text)
            ?? present.FirstOrDefault(label => label.Equals(text, StringComparison.OrdinalIgnoreCase));

        string? OtherName(string from, string to) =>
            name.Length == 1
            && from.IndexOf(char.ToUpperInvariant(name[0]), StringComparison.Ordinal) is >= 0 and int i
            && present.All(label => label.Length == 1 && to.Contains(label, StringComparison.OrdinalIgnoreCase))
                ? to[i].ToString()
                : null;

        return Match(name)
            ?? Match(Accents.Join(name))
            ?? Match(OtherName(BonnLetters, BonnSets))
            ?? Match(OtherName(BonnSets, BonnLetters))
            ?? throw new OptionException(Spelling.Unknown("class", name, present));
    }
}
