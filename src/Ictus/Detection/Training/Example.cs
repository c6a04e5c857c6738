namespace Ictus.Detection;

/// <summary>One step of an altered copy of a clip, to learn from.</summary>
internal sealed record Example(Clip Clip, double[] Row, bool IsSeizure);
