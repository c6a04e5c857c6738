namespace Ictus.Decomposition;

/// <summary>The built-in decompositions.</summary>
internal static class Decomposers
{
    public static Catalogue<Decomposer> All { get; } =
        new(
            "method",
            [
                new Emd(),
                new Eemd(),
                new Ceemdan(),
                new Ewt(),
                new Vmd(),
                new Dwt(),
                new Iceemdan(),
                new Tqwt(),
                new Wpd(),
                new Mvmd(),
                new Memd(),
            ]
        );

    /// <summary>Whether a recipe of format 1 can hold it, as it can a user's own.</summary>
    public static bool IsInFormat1(Decomposer method) => method is not (Iceemdan or Tqwt or Wpd or Mvmd or Memd);

    /// <summary>Refuses a user's decomposition that a stored recipe could not tell from a built-in one.</summary>
    public static void CheckName(Decomposer decomposer)
    {
        string name = decomposer.Name;
        if (
            string.IsNullOrWhiteSpace(name)
            || (All.TryFind(name) is { } known && known.GetType() != decomposer.GetType())
        )
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "method",
                $"A custom decomposition needs a name that no built-in one has, but has \"{name}\"."
            );
        }
    }
}
