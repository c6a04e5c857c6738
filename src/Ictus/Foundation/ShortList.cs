namespace Ictus;

/// <summary>Lists of names, kept short enough for a sentence.</summary>
internal static class ShortList
{
    /// <summary>At most <paramref name="maxItems"/> items with commas, and a count of the rest.</summary>
    public static string Of(IEnumerable<string> items, int maxItems)
    {
        string[] all = [.. items];
        string shown = string.Join(", ", all.Take(maxItems));
        return all.Length > maxItems ? Invariant($"{shown} and {all.Length - maxItems} more") : shown;
    }
}
