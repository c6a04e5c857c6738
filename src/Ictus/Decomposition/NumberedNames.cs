namespace Ictus.Decomposition;

/// <summary>Names such as imf1 and imf2. They are kept, as formatting them would slow short windows.</summary>
internal sealed class NumberedNames(string stem)
{
    // Threads that replace it at once make the same names.
    private string[] names = [];

    /// <summary>At least the first <paramref name="count"/> names. The list is shared, and may be longer.</summary>
    public IReadOnlyList<string> First(int count)
    {
        string[] known = names;
        if (known.Length < count)
        {
            known = [.. Enumerable.Range(1, count).Select(number => Invariant($"{stem}{number}"))];
            names = known;
        }

        return known;
    }
}
