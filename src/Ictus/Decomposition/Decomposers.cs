namespace Ictus.Decomposition;

/// <summary>The decompositions that recipes and flags know.</summary>
internal static class Decomposers
{
    public static Catalogue<Decomposer> All { get; } =
        new("method", [new Emd(), new Eemd(), new Ceemdan(), new Ewt(), new Vmd(), new Dwt()]);
}
