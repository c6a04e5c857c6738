namespace Ictus.Learning;

/// <summary>The selectors that recipes know.</summary>
internal static class Selectors
{
    public static Catalogue<Selector> All { get; } =
        new("selector", [new GeneticSelector(), new KruskalWallis(), new Mrmr()]);
}
