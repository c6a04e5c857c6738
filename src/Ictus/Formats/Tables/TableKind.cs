namespace Ictus.Formats;

/// <summary>What the rows of a table are.</summary>
public enum TableKind
{
    /// <summary>Files, or parts of files: the table is a manifest.</summary>
    Files,

    /// <summary>The features of segments.</summary>
    Features,

    /// <summary>Segments, with one sample in each column.</summary>
    Segments,
}
