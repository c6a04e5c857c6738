using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>An event file that stands where a search is to write. Nothing tells a review, or a reference without seizures, from the result of another search.</summary>
internal static class OldEvents
{
    /// <summary>Whether it holds a seizure that a person has marked, which has no confidence.</summary>
    public static bool AreMarks(string path) => Read(path)?.Seizures.Any(seizure => seizure.Confidence is null) == true;

    /// <summary>Null unless the path is a whole event file.</summary>
    public static SeizureList? Read(string path) =>
        DataFile.CanPeek(path)
        && EventFile.TryRead(path) is ({ Seizures.Count: > 0 } or { DurationSeconds: not null }) and var events
            ? events
            : null;

    /// <summary>Copies it to <c>NAME.1.bak</c>, or the next number that is free, unless it is just what <paramref name="found"/> will be written as.</summary>
    public static void Keep(CommandContext context, string path, SeizureList found)
    {
        if (Read(path) is null || File.ReadAllText(path) == SzcoreWriter.Text(found))
        {
            return;
        }

        byte[] bytes = File.ReadAllBytes(path);
        string copy = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Invariant($"{path}.{number}.bak"))
            .First(name => !Path.Exists(name) || (File.Exists(name) && File.ReadAllBytes(name).SequenceEqual(bytes)));
        AtomicFile.Write(copy, stream => stream.Write(bytes));
        context.Warn($"{path} held other events, perhaps reviewed ones. They are kept as {copy}.");
    }
}
