using System.Text;

namespace Ictus.Formats;

/// <summary>Writes a file beside its target and renames it when it is whole, so that a failure leaves the old one.</summary>
internal static class AtomicFile
{
    /// <summary>The ending of a file that is still being written.</summary>
    public const string PartialExtension = ".partial";

    private const int BufferBytes = 1 << 16;

    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        try
        {
            // Renaming onto /dev/null or /dev/stdout would replace the device.
            if (
                target.StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith("/dev/shm/", StringComparison.Ordinal)
            )
            {
                using var device = new FileStream(
                    target,
                    FileMode.Open,
                    FileAccess.Write,
                    FileShare.ReadWrite,
                    BufferBytes
                );
                write(device);
                return;
            }

            Replace(
                new FileInfo(target).LinkTarget is null
                    ? target
                    : File.ResolveLinkTarget(target, returnFinalTarget: true)!.FullName,
                write
            );
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} could not be written: {Cause(exception)}", exception);
        }
        catch (ArgumentOutOfRangeException exception)
            when (exception.Message.Contains("file length", StringComparison.Ordinal))
        {
            // This is how .NET reports a file that outgrows a quota or its file system.
            throw new InputException(
                $"{path} could not be written: it is larger than the file system or the quota allows.",
                exception
            );
        }
    }

    /// <summary>Writes UTF-8 without a byte-order mark, with the same line ends on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferBytes, leaveOpen: true)
            {
                NewLine = "\n",
            };
            write(writer);
        });

    private static void Replace(string target, Action<Stream> write)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target).FullName;
        string mark = Invariant(
            $".ictus-{Path.GetFileName(target).Aggregate(17UL, (hash, c) => (hash * 1_000_003) + c):x16}-"
        );
        RemoveAbandoned(folder, $"{mark}*{PartialExtension}");
        string partial = Path.Combine(folder, $"{mark}{Guid.NewGuid():N}{PartialExtension}");
        try
        {
            using (
                var stream = new FileStream(
                    partial,
                    FileMode.CreateNew,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    BufferBytes
                )
            )
            {
                write(stream);
                stream.Flush(flushToDisk: true);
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

    // A killed process leaves its partial file. One that a living process is writing is locked, and stays.
    private static void RemoveAbandoned(string folder, string pattern)
    {
        foreach (string partial in Directory.EnumerateFiles(folder, pattern))
        {
            try
            {
                new FileStream(
                    partial,
                    FileMode.Open,
                    FileAccess.Write,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose
                ).Dispose();
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                continue;
            }
        }
    }

    // The system's own message names the partial file, which the user never heard of.
    private static string Cause(Exception exception) =>
        exception is UnauthorizedAccessException
            ? "permission was denied."
            : exception.Message.Split(" : '")[0].TrimEnd('.') + ".";
}
