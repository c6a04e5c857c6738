using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What a file of unknown kind holds: a recording, or the seizures of an annotation file.</summary>
public sealed class FileContents : IDisposable
{
    private FileContents(string format) => Format = format;

    /// <summary>The kind of file, such as <c>EDF+C</c> or <c>SzCORE events</c>.</summary>
    public string Format { get; }

    /// <summary>The recording; null for an annotation file.</summary>
    public Recording? Recording { get; private init; }

    /// <summary>The seizures of an annotation file that describes one recording; otherwise null.</summary>
    public SeizureList? Seizures { get; private init; }

    /// <summary>
    /// The recordings that a summary of CHB-MIT or Siena names, with their seizures; otherwise empty.
    /// </summary>
    public IReadOnlyList<(string File, SeizureList Seizures)> Summary { get; private init; } = [];

    /// <summary>Opens a recording or an annotation file. The file is opened once, so it may be a pipe.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">
    /// What the file leaves open, and where warnings about an annotation file go. A recording keeps its own.
    /// </param>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or past a limit.</exception>
    public static FileContents Open(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        ByteSource source = ByteSource.Open(path);
        try
        {
            if (EventSource.TryRead(source, options) is not { } events)
            {
                Recording recording = EegFile.Open(source, options);
                return new FileContents(recording.Format) { Recording = recording };
            }

            source.Dispose();
            return events.IsSummary
                ? new FileContents(events.Format) { Summary = events.Recordings }
                : new FileContents(events.Format) { Seizures = events.Recordings[0].Seizures };
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>Closes the recording, if there is one.</summary>
    public void Dispose() => Recording?.Dispose();
}
