namespace Ictus.Recipes;

/// <summary>What a recipe makes of a segment with several channels.</summary>
public enum ChannelUse
{
    /// <summary>Each channel has columns of its own, so every segment must have the same channels.</summary>
    Each,

    /// <summary>Each feature is averaged over the channels, however many there are.</summary>
    Mean,
}
