namespace Ictus.Datasets;

/// <summary>What the rows of a <see cref="LabelledTable"/> are.</summary>
internal enum TableContents
{
    /// <summary>The samples of one recording, each with a label.</summary>
    Samples,

    /// <summary>Files, or parts of files: the table is a manifest.</summary>
    Files,

    /// <summary>Segments, with one sample in each column.</summary>
    Segments,

    /// <summary>The features of segments.</summary>
    Features,
}
