using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>What a path holds, and so which reader it is for.</summary>
internal enum InputKind
{
    /// <summary>One recording. Whatever is nothing else is this, so that its reader says what is wrong.</summary>
    Recording,

    /// <summary>Labelled segments, for <see cref="DatasetFolder"/>.</summary>
    Segments,

    /// <summary>Segments whose classes are not known, for <see cref="DatasetFolder"/>.</summary>
    Unlabelled,

    /// <summary>Features, for <see cref="FeatureFile"/> or the Parquet package.</summary>
    FeatureTable,

    /// <summary>Recordings with their seizures marked, for <see cref="AnnotatedFolder"/>.</summary>
    AnnotatedRecordings,
}
