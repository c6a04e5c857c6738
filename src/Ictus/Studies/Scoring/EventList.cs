using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>One side of the comparison for one recording: its seizures, or why they cannot be read.</summary>
/// <param name="Path">The file that states them.</param>
internal sealed record EventList(string Path)
{
    /// <summary>Stands for detections whose file is missing.</summary>
    public static EventList Missing { get; } = new("");

    public SeizureList Seizures { get; init; } = new([], null);

    public InputException? Failure { get; init; }

    /// <summary>The recording, if it lies beside the file.</summary>
    public string? RecordingPath { get; init; }

    public bool AreDetections => Authorship.HasDetection(Seizures);

    public static EventList Read(string path, Func<SeizureList> read)
    {
        try
        {
            return new EventList(path) { Seizures = read() };
        }
        catch (InputException exception)
        {
            return new EventList(path) { Failure = exception };
        }
    }

    /// <summary>What was found for a recording. It gives its own length, unless an event file states one.</summary>
    public static EventList Of(string recordingPath, RecordingMarks marks, ReadOptions reading)
    {
        SeizureList WithDuration()
        {
            if (marks.Seizures.DurationSeconds is not null && !EventFileNames.IsSummary(marks.Path))
            {
                return marks.Seizures;
            }

            using Recording recording = EegFile.Open(recordingPath, reading.ForAnnotations());
            return marks.Seizures with { DurationSeconds = recording.DurationSeconds, Start = recording.Start };
        }

        return Read(marks.Path, WithDuration) with
        {
            RecordingPath = recordingPath,
        };
    }

    /// <exception cref="InputException">The <see cref="Failure"/>.</exception>
    public SeizureList GetOrThrow() => Failure is null ? Seizures : throw Failure;
}
