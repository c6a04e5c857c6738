namespace Ictus.Formats;

/// <summary>
/// A hidden file that takes its target's place once it is complete. It is locked while it is written, which tells it
/// from one that a killed process left. Several processes may write to one target at once.
/// </summary>
internal sealed class PartialFile : IDisposable
{
    private const string CompleteEnding = "-complete" + AtomicFile.PartialExtension;
    private const int MaxAttempts = 5;

    private static readonly TimeSpan LongestRename = TimeSpan.FromMinutes(10);

    private readonly string target;
    private readonly UnixFileMode? mode;
    private string path;

    private PartialFile(string target, string path)
    {
        this.target = target;
        this.path = path;
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            // What replaces a private file is private from its first byte.
            mode = File.GetUnixFileMode(target);
            options.UnixCreateMode = mode | UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Stream = new FileStream(path, options);
    }

    public FileStream Stream { get; }

    /// <summary>Makes the file and its folders, and removes what killed processes left of this target.</summary>
    public static PartialFile Beside(string target)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target).FullName;
        ulong nameHash = Path.GetFileName(target).Aggregate(17UL, (hash, c) => (hash * 1_000_003) + c);
        string prefix = Invariant($".ictus-{nameHash:x16}-");
        RemoveAbandoned(folder, $"{prefix}*{AtomicFile.PartialExtension}");

        // Between its creation and its lock, another process may take the new file for an abandoned one.
        for (int attempt = 1; ; attempt++)
        {
            string path = Path.Combine(folder, $"{prefix}{Guid.NewGuid():N}{AtomicFile.PartialExtension}");
            try
            {
                var partial = new PartialFile(target, path);
                if (File.Exists(path) || attempt == MaxAttempts)
                {
                    return partial;
                }

                partial.Dispose();
            }
            catch (IOException) when (attempt < MaxAttempts)
            {
                continue;
            }
        }
    }

    public void ReplaceTarget()
    {
        Stream.Flush(flushToDisk: true);
        RestoreMode();

        // A locked target could not be read, and an unlocked partial file would be removed. A name that says it is
        // complete protects it in between.
        string complete = Path.ChangeExtension(path, null) + CompleteEnding;
        File.Move(path, complete, overwrite: true);
        path = complete;
        Stream.Dispose();
        File.Move(path, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private static void RemoveAbandoned(string folder, string pattern)
    {
        foreach (string partial in Directory.EnumerateFiles(folder, pattern))
        {
            try
            {
                if (!IsBeingRenamed(partial))
                {
                    const FileOptions Delete = FileOptions.DeleteOnClose;
                    File.OpenHandle(partial, FileMode.Open, FileAccess.Write, FileShare.None, Delete).Dispose();
                }
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                // It is locked, so a running process is writing it.
                continue;
            }
        }
    }

    private static bool IsBeingRenamed(string partial) =>
        partial.EndsWith(CompleteEnding, StringComparison.Ordinal)
        && DateTime.UtcNow - File.GetLastWriteTimeUtc(partial) < LongestRename;

    // The mode at creation is narrowed by the umask.
    private void RestoreMode()
    {
        if (OperatingSystem.IsWindows() || mode is not { } kept)
        {
            return;
        }

        try
        {
            File.SetUnixFileMode(Stream.SafeFileHandle, kept);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // FAT and some network file systems have no modes to set.
            return;
        }
    }
}
