namespace Ictus.Detection;

/// <summary>A moment of a clip, in hops from its start.</summary>
internal readonly record struct ClipMoment(TrainingClip Clip, int Step);
