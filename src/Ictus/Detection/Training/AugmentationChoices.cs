namespace Ictus.Detection;

/// <summary>What the augmented copies of a format of recipe are drawn from.</summary>
/// <param name="ChannelCounts">The numbers of channels that a copy may have, besides that of its recording.</param>
/// <param name="Mimics">What is added as background.</param>
/// <param name="Discharge">What is added as a seizure.</param>
internal sealed record AugmentationChoices(
    IReadOnlyList<int> ChannelCounts,
    IReadOnlyList<Mimic> Mimics,
    Pattern Discharge
)
{
    /// <summary>These are frozen, since they decide what a recipe of format 1 trains.</summary>
    public static AugmentationChoices OfFormat1 { get; } =
        new([2, 2, 4, 8, 16], SeizureMimics.OfFormat1, Detection.Discharge.Add);

    public static AugmentationChoices OfFormat2 { get; } =
        new([1, 1, 2, 2, 4, 8, 16], SeizureMimics.All, Detection.Discharge.AddEvolving);
}
