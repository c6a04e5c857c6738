namespace Ictus.Studies;

/// <summary>What a file holds, as far as that matters to whoever is about to replace it.</summary>
public enum FileKind
{
    /// <summary>There is no file, or it is empty, a device, or text of no known kind.</summary>
    Unknown,

    /// <summary>Signals in a format of recordings, such as EDF or MATLAB.</summary>
    Recording,

    /// <summary>A plain table or NumPy array of numbers, which may be signals.</summary>
    Samples,

    /// <summary>The modes of a decomposition, as text, EDF or BDF.</summary>
    Modes,

    /// <summary>An event file, a review, or an EDF+ file without signals.</summary>
    Events,

    /// <summary>The scores of a search.</summary>
    Scores,

    /// <summary>A table of features, as text or Parquet.</summary>
    FeatureTable,

    /// <summary>The labels that a model gave.</summary>
    Predictions,

    /// <summary>A manifest, or a table whose rows are segments.</summary>
    Dataset,

    /// <summary>A recipe.</summary>
    Recipe,

    /// <summary>A trained model or detector.</summary>
    Model,

    /// <summary>An HTML page.</summary>
    Page,

    /// <summary>An SVG figure.</summary>
    Figure,

    /// <summary>An archive, or any other file that is not text.</summary>
    Binary,

    /// <summary>Other JSON, or a table that describes recordings.</summary>
    Description,

    /// <summary>A Hilbert spectrum, or its sum over time.</summary>
    Spectrum,
}
