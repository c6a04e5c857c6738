using Ictus.Decomposition;
using Ictus.Features;

namespace Ictus.Recipes;

/// <summary>Features of each mode of one decomposition, or of the signal itself.</summary>
/// <param name="Method">The decomposition, or null for the signal itself.</param>
/// <param name="Features">What is measured of each mode.</param>
public sealed record FeatureBlock(Decomposer? Method, IReadOnlyList<Feature> Features)
{
    /// <summary>Whether the residue is measured too, after the modes.</summary>
    public bool IncludesResidue { get; init; }

    /// <summary>Stands before the name of each mode, to tell the tuned forms of one decomposition apart.</summary>
    internal string ColumnPrefix { get; init; } = "";

    internal void Validate()
    {
        if (Features.Count == 0)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "features",
                "Each block of a recipe needs at least one name in \"features\"."
            );
        }

        if (Method is not null)
        {
            Decomposers.CheckName(Method);
            Method.Validate();
        }

        foreach (Feature feature in Features)
        {
            feature.Validate();
        }
    }
}
