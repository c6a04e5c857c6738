using Ictus.Decomposition;
using Ictus.Features;

namespace Ictus.Recipes;

/// <summary>The features and decompositions that a stored recipe may name: the built-in ones and a user's.</summary>
internal sealed class KnownMethods
{
    public KnownMethods(IEnumerable<Feature> customFeatures, IEnumerable<Decomposer> customDecomposers)
    {
        Features = FeatureCatalogue.All.With(customFeatures);
        Decompositions = Decomposers.All.With(customDecomposers);
        foreach (Decomposer decomposer in Decompositions.Methods)
        {
            Decomposers.CheckName(decomposer);
        }
    }

    public Catalogue<Feature> Features { get; }

    public Catalogue<Decomposer> Decompositions { get; }
}
