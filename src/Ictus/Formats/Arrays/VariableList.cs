namespace Ictus.Formats;

/// <summary>Collects the variables of a MATLAB file, and bounds the walk through its cells and structs.</summary>
internal sealed class VariableList(string fileName)
{
    private const int MaxDepth = 12;
    private const int MaxParts = 1_000_000;
    private const int MaxSkippedParts = 20 * MaxParts;
    private const int MaxNameLength = 1024;

    private readonly List<Variable> variables = [];
    private int parts;
    private int skippedParts;

    public IReadOnlyList<Variable> All => variables;

    /// <summary>Counts one more part, and tells whether it is shallow enough to be read.</summary>
    public bool Visit(int depth)
    {
        parts++;
        CheckCounts();
        return depth <= MaxDepth;
    }

    /// <summary>Counts a part that is passed over unread.</summary>
    public void Skip()
    {
        skippedParts++;
        CheckCounts();
    }

    public void Add(Variable variable)
    {
        if (variable.Name.Length > MaxNameLength)
        {
            throw new CorruptDataException("a name is longer than MATLAB allows");
        }

        variables.Add(variable);
    }

    /// <summary>Adds a character array, which is stored column by column and has its rows padded with spaces.</summary>
    public void AddText(string name, string stored, long rows)
    {
        int count = (int)Math.Min(rows, stored.Length);
        string Row(int row) =>
            new([.. Enumerable.Range(0, stored.Length / count).Select(column => stored[row + (column * count)])]);
        Add(new Variable.Texts(name, [.. Enumerable.Range(0, count).Select(row => Row(row).TrimEnd(' ', '\0'))]));
    }

    private void CheckCounts()
    {
        if (parts > MaxParts || skippedParts > MaxSkippedParts)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                fileName,
                $"{fileName} has more cells and fields than the limit of 1 million. "
                    + $"Save the signal in a file of its own."
            );
        }
    }
}
