using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>
/// The fitted part of a detector. It takes prepared windows with their quality, and gives for each step the log odds
/// of a seizure and each channel's part in them. Input, smoothing and events are shared by all scorers.
/// </summary>
internal abstract class Scorer
{
    /// <summary>Starts to score one recording.</summary>
    public abstract IScoreStream Start(int channels);

    /// <summary>Its fitted numbers, as a model file holds them.</summary>
    public abstract JsonObject ToJson();
}
