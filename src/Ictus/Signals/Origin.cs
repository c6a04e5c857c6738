namespace Ictus.Signals;

/// <summary>The recording that a segment is taken from, for whoever wants other channels of it, or windows.</summary>
/// <param name="Path">Where it lies. The path of an entry leads through its archive, and so to nothing on disk.</param>
/// <param name="Open">Opens all of it; the caller passes on its warnings and disposes of it.</param>
internal sealed record Origin(string Path, Func<Recording> Open);
