using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>How sure a reader is that a file is in its format.</summary>
internal enum FormatMatch
{
    No,

    /// <summary>Nothing speaks against it. The format is used if no other is certain.</summary>
    Possible,

    /// <summary>The file has the format's signature.</summary>
    Certain,
}

/// <summary>One row of <see cref="RecordingFormats"/>.</summary>
internal sealed record RecordingFormat
{
    /// <summary>What messages call the format.</summary>
    public required string Name { get; init; }

    /// <summary>The extensions of the file that a user opens, in lower case and with the dot.</summary>
    public required IReadOnlyList<string> Extensions { get; init; }

    /// <summary>Tells from the start of a file whether it is in this format.</summary>
    public required Func<FileHead, FormatMatch> Recognise { get; init; }

    /// <summary>
    /// Reads a file, or throws an <see cref="InputException"/>. The file and its companions are closed afterwards,
    /// unless the result is a <see cref="StreamedRecording"/>. Companions must be opened before this returns.
    /// </summary>
    public required Func<ByteSource, ReadOptions, Recording> Open { get; init; }

    /// <summary>
    /// The extensions of the files that belong to a recording and are not recordings themselves. The reader gets them
    /// from <see cref="ByteSource.OpenCompanion"/>.
    /// </summary>
    public IReadOnlyList<string> CompanionExtensions { get; init; } = [];

    /// <summary>
    /// The names of further files in its folder that belong to a recording, as its header gives them. The predicate
    /// tells whether the folder has a name, so that a large file need not be opened in vain.
    /// </summary>
    public Func<DataFile, Predicate<string>, IEnumerable<string>>? LinkedFiles { get; init; }

    /// <summary>Tells at little cost that a file is sound but holds no signals, as a hypnogram does.</summary>
    public Func<ByteSource, bool>? LacksSignals { get; init; }

    /// <summary>
    /// Whether every such file is a continuous recording that states its rate and is streamed. A table or an array,
    /// in contrast, may be a segment, a list of segments or no EEG at all.
    /// </summary>
    public bool IsClinical { get; init; }
}
