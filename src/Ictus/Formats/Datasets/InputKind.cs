namespace Ictus.Formats;

/// <summary>What a path holds, and so which reader it is for.</summary>
internal enum InputKind
{
    /// <summary>One recording, for <see cref="EegFile"/>. Whatever is nothing else is this, so that its reader says what is wrong with it.</summary>
    Recording,

    /// <summary>Labelled segments, for <see cref="DatasetFolder"/>.</summary>
    Segments,

    /// <summary>Segments whose classes nothing tells, for <see cref="DatasetFolder"/>.</summary>
    Unlabelled,

    /// <summary>Features: for <see cref="FeatureFile"/>, or the Parquet package if <see cref="FeatureFile.IsParquet"/>.</summary>
    FeatureTable,

    /// <summary>Recordings with their seizures marked, for <see cref="AnnotatedFolder"/>.</summary>
    AnnotatedRecordings,
}
