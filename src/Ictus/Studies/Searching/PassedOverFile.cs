namespace Ictus.Studies;

/// <summary>A file of a searched folder that is not a recording to search.</summary>
/// <param name="Path">The file.</param>
/// <param name="Reason">Why, in words that follow its name, such as "is a part of night.vhdr".</param>
public sealed record PassedOverFile(string Path, string Reason);
