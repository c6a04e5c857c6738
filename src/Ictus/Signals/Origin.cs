namespace Ictus.Signals;

/// <summary>The recording that a segment comes from, so that other channels or windows can be taken from it.</summary>
/// <param name="Path">Where it lies. For an entry of an archive, this is not a path on disk.</param>
/// <param name="Open">Opens all of it; the caller passes on its warnings and disposes of it.</param>
internal sealed record Origin(string Path, Func<Recording> Open);
