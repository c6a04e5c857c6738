using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A file of a data set, on disk or in an archive.</summary>
/// <param name="Name">Its path within the data set, with forward slashes. An inner zip is a folder whose name ends in <c>.zip</c>.</param>
/// <param name="Place">What messages call it; on disk, its path.</param>
/// <param name="Open">Gives its bytes, on any thread.</param>
/// <param name="IsPacked">Whether it lies in an archive.</param>
internal sealed record DataFile(string Name, string Place, Func<ByteSource> Open, bool IsPacked)
{
    public static DataFile OnDisk(string path, string? name = null) =>
        new(name ?? Path.GetFileName(path), path, () => ByteSource.Open(path), false);

    /// <summary>The files at any depth under a folder, named from it.</summary>
    public static IEnumerable<DataFile> Under(string folder) =>
        RecordingFiles
            .AllUnder(folder)
            .Select(path => OnDisk(path, Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/')));

    /// <summary>Whether a path is a file with something in it, which can be looked into and then read again. A pipe has no length.</summary>
    public static bool CanPeek(string path) =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is FileInfo { Exists: true, Length: > 0 };

    public Recording OpenRecording(ReadOptions options) => EegFile.Open(Open(), options, IsPacked ? 1 : 0);

    /// <summary>The whole file, or its part between two times.</summary>
    public Segment ToSegment(string label, ReadOptions options, Interval? part = null)
    {
        return new Segment(Name, label, Read) { Window = part, Origin = new Origin(Place, OpenWhole) };

        Recording OpenWhole()
        {
            Recording recording = OpenRecording(options);
            if (recording.DurationSeconds is { } seconds && part?.EndSeconds > seconds + 0.01)
            {
                recording.Dispose();
                throw new InputException(
                    Invariant(
                        $"{Place} lasts {seconds:0.###} s, but its segment ends at {part?.EndSeconds}. Give start and end in seconds."
                    )
                );
            }

            return recording;
        }

        Signal[] Read()
        {
            using Recording recording = EegFile.PassWarnings(OpenWhole(), options.WarningSink);
            return recording.EegChannels is [_, ..] channels
                ? recording.ReadBetween(channels, part?.StartSeconds ?? 0, part?.EndSeconds)
                : throw new InputException($"{Place} has no EEG channel.");
        }
    }
}
