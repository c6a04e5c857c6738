using System.Text;

namespace Ictus.Formats;

/// <summary>
/// Writes a file beside its target and renames it when it is complete, so that a failure leaves the old file.
/// </summary>
public static class AtomicFile
{
    /// <summary>The ending of a file that is still being written.</summary>
    internal const string PartialExtension = ".partial";

    private const int BufferBytes = 1 << 16;

    /// <summary>Writes a whole file or none, and makes the folders above it.</summary>
    /// <param name="path">The file to write. A symbolic link is followed.</param>
    /// <param name="write">Writes the content to the stream that it is given.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        try
        {
            // Renaming onto /dev/null or /dev/stdout would replace the device.
            if (IsDevice(target))
            {
                using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
                WriteBuffered(device, write);
                return;
            }

            Replace(FollowLinks(target), write);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                DiagnosticCodes.FileAccess,
                path,
                $"{path} could not be written: {Cause(exception)}",
                exception
            );
        }
    }

    /// <summary>Writes UTF-8 without a byte-order mark, with the same line ends on every system.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="write">Writes the content to the writer that it is given.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, Action<TextWriter> write)
    {
        Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferBytes, leaveOpen: true);
            writer.NewLine = "\n";
            write(writer);
        });
    }

    private static bool IsDevice(string fullPath) =>
        fullPath.StartsWith("/dev/", StringComparison.Ordinal)
        && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static string FollowLinks(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    private static void WriteBuffered(FileStream file, Action<Stream> write)
    {
        using var buffered = new BufferedStream(new OutputStream(file), BufferBytes);
        write(buffered);
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target).FullName;
        ulong nameHash = Path.GetFileName(target).Aggregate(17UL, (hash, c) => (hash * 1_000_003) + c);
        string prefix = Invariant($".ictus-{nameHash:x16}-");
        RemoveAbandoned(folder, $"{prefix}*{PartialExtension}");
        string partial = Path.Combine(folder, $"{prefix}{Guid.NewGuid():N}{PartialExtension}");
        try
        {
            using (var file = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 0))
            {
                WriteBuffered(file, write);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    // A killed process leaves its partial file. One that a running process is writing is locked, and stays.
    private static void RemoveAbandoned(string folder, string pattern)
    {
        foreach (string partial in Directory.EnumerateFiles(folder, pattern))
        {
            try
            {
                File.OpenHandle(partial, FileMode.Open, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose)
                    .Dispose();
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                continue;
            }
        }
    }

    // The system's own message ends with the name of the partial file, which the user never heard of.
    private static string Cause(Exception exception) =>
        exception is UnauthorizedAccessException
            ? "permission was denied."
            : exception.Message.Split(" : '")[0].TrimEnd('.') + ".";
}
