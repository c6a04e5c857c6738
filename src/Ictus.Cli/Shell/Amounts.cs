namespace Ictus.Cli.Shell;

/// <summary>Counts and durations as the terminal shows them, the same in every locale.</summary>
internal static class Amounts
{
    /// <summary>For example "1 seizure" or "1,200 rows".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : Invariant($"{count:N0} {noun}s");

    /// <summary>In the largest of seconds, minutes and hours of which there are at least two.</summary>
    public static string Duration(double seconds)
    {
        if (seconds >= 2 * 3600)
        {
            return Invariant($"{seconds / 3600:0.#} h");
        }

        return seconds >= 2 * 60 ? Invariant($"{seconds / 60:0.#} min") : Invariant($"{seconds:0.#} s");
    }
}
