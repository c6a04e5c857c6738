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
    /// <param name="path">The file to write. A symbolic link is followed, and an old file's mode is kept.</param>
    /// <param name="write">Writes the content to the stream that it is given.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        try
        {
            // Renaming onto /dev/null or /dev/stdout, or through a link to one, would replace the device.
            if (IsDevice(target) || IsDevice(FollowLinks(target)))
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
        using var partial = PartialFile.Beside(target);
        WriteBuffered(partial.Stream, write);
        partial.ReplaceTarget();
    }

    // The system's own message ends with the name of the partial file, which the user never heard of.
    private static string Cause(Exception exception) =>
        exception is UnauthorizedAccessException
            ? "permission was denied."
            : exception.Message.Split(" : '")[0].TrimEnd('.') + ".";
}
