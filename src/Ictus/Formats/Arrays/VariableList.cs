namespace Ictus.Formats;

/// <summary>Collects the variables of a MATLAB file, and bounds the walk through its cells and structs.</summary>
internal sealed class VariableList(string fileName)
{
    private const int MostDepth = 12,
        MostParts = 1_000_000,
        MostNameLength = 1024;

    private readonly List<Variable> variables = [];
    private int parts;

    public IReadOnlyList<Variable> All => variables;

    /// <summary>Counts one more part, and tells whether it lies high enough to be looked into.</summary>
    public bool Visit(int depth) =>
        ++parts <= MostParts
            ? depth <= MostDepth
            : throw new InputException(
                $"{fileName} has more cells and fields than the limit of 1 million. Save the signal in a file of its own."
            );

    public void Add(Variable variable) =>
        variables.Add(
            variable.Name.Length <= MostNameLength
                ? variable
                : throw new CorruptDataException("a name is longer than MATLAB allows")
        );

    /// <summary>Adds a character array, which is stored column by column and has its rows padded with spaces.</summary>
    public void AddText(string name, string stored, long rows)
    {
        int count = (int)Math.Min(rows, stored.Length);
        string Row(int row) =>
            new([.. Enumerable.Range(0, stored.Length / count).Select(column => stored[row + (column * count)])]);
        Add(new Variable.Texts(name, [.. Enumerable.Range(0, count).Select(row => Row(row).TrimEnd(' ', '\0'))]));
    }
}
