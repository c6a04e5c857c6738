using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Protects an event file that lies where a search is about to write.</summary>
internal static class ExistingEvents
{
    /// <summary>Whether <paramref name="eventsPath"/> is where a recording's own annotations are kept.</summary>
    public static bool IsSidecarOf(string recordingPath, string eventsPath) =>
        RecordingFiles.ResolveLinks(RecordingFiles.EventsPath(recordingPath))
        == RecordingFiles.ResolveLinks(eventsPath);

    public static bool HoldsPersonsMark(string path) => TryRead(path) is { } list && Authorship.HasPersonsMark(list);

    /// <summary>Whether there is an EDF+ file that no search wrote, such as a hypnogram.</summary>
    public static bool IsOthersEdf(string path)
    {
        if (TryRead(path) is not { } list || Authorship.HasDetection(list))
        {
            return false;
        }

        using ByteSource source = ByteSource.Open(path);
        return RecordingFormats.BuiltIn.IsClinical(source);
    }

    /// <summary>Whether there is an event file that is neither damaged nor cut off after its header.</summary>
    public static bool IsComplete(string path) =>
        TryRead(path) is { Seizures.Count: > 0 } or { DurationSeconds: not null };

    /// <summary>
    /// Copies the file to <c>NAME.1.bak</c>, or the next free number, unless its replacement is the same. It may be a
    /// review or a reference without seizures, and those cannot be told from the result of another search.
    /// </summary>
    public static void BackUp(string path, SeizureList replacement, RunOptions run)
    {
        if (!IsComplete(path) || File.ReadAllText(path) == SzcoreWriter.Text(replacement))
        {
            return;
        }

        byte[] bytes = File.ReadAllBytes(path);
        bool IsSameFile(string name) => File.Exists(name) && File.ReadAllBytes(name).SequenceEqual(bytes);
        string backup = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Invariant($"{path}.{number}.bak"))
            .First(name => !Path.Exists(name) || IsSameFile(name));
        AtomicFile.Write(backup, stream => stream.Write(bytes));
        run.Warn(
            DiagnosticCodes.EventsBackedUp,
            path,
            $"{path} held other events, perhaps reviewed ones. They are kept as {backup}."
        );
    }

    // The output may be a pipe or a device, which must not be read.
    private static SeizureList? TryRead(string path) => DataFile.CanPeek(path) ? EventFile.TryRead(path) : null;
}
