using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Ictus.Formats;

/// <summary>The bytes of a file, on disk or in memory, which any number of threads may read at any offset.</summary>
internal sealed class ByteSource : IDisposable
{
    private const int MostSpooledInMemory = 32 << 20;

    private readonly SafeFileHandle? file;
    private readonly ReadOnlyMemory<byte> memory;

    public ByteSource(string name, ReadOnlyMemory<byte> bytes) => (Name, memory, Length) = (name, bytes, bytes.Length);

    private ByteSource(string name, SafeFileHandle file, long length) =>
        (Name, this.file, Length) = (name, file, length);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public long Length { get; }

    /// <summary>Opens a file, which a recorder may still be writing, or takes in a pipe.</summary>
    public static ByteSource Open(string path)
    {
        SafeFileHandle handle = OpenHandle(path);
        try
        {
            return new ByteSource(path, handle, RandomAccess.GetLength(handle));
        }
        catch (NotSupportedException)
        {
            using var pipe = new FileStream(handle, FileAccess.Read, bufferSize: 0);
            return Spool(path, pipe);
        }
    }

    /// <summary>Takes in the rest of a stream: in memory if it is small, and otherwise in a temporary file that goes when this does.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="stream">Usually one that unpacks.</param>
    /// <param name="check">Is told the size so far, and may throw.</param>
    public static ByteSource Spool(string name, Stream stream, Action<long>? check = null)
    {
        using var held = new MemoryStream();
        using var block = new Rented<byte>(1 << 18);
        SafeFileHandle? spilled = null;
        long length = 0;
        try
        {
            for (int count; (count = stream.Read(block.Span)) > 0; length += count)
            {
                CheckUnpacked(name, length + count);
                check?.Invoke(length + count);
                if (spilled is null && length + count <= MostSpooledInMemory)
                {
                    held.Write(block.Span[..count]);
                    continue;
                }

                spilled ??= Spill(held);
                RandomAccess.Write(spilled, block.Span[..count], length);
            }
        }
        catch
        {
            spilled?.Dispose();
            throw;
        }

        return spilled is null
            ? new ByteSource(name, held.GetBuffer().AsMemory(0, (int)length))
            : new ByteSource(name, spilled, length);
    }

    public static void CheckUnpacked(string name, double bytes)
    {
        if (bytes > Limits.UnpackedBytes)
        {
            throw new InputException(
                $"{name} unpacks to more than the limit of 4 GiB. Unpack it first, or save it in parts."
            );
        }
    }

    /// <summary>Fills <paramref name="destination"/>, or throws if the file ends before.</summary>
    public void Read(long offset, Span<byte> destination)
    {
        if (offset < 0 || destination.Length > Length - offset)
        {
            throw CutShort(offset + destination.Length);
        }

        if (file is null)
        {
            memory.Span.Slice((int)offset, destination.Length).CopyTo(destination);
            return;
        }

        for (int done = 0; done < destination.Length; )
        {
            int count = RandomAccess.Read(file, destination[done..], offset + done);
            done += count > 0 ? count : throw CutShort(offset + destination.Length);
        }
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public byte[] Head(int count)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(count, Length));
        Read(0, bytes);
        return bytes;
    }

    public byte[] ToArray() =>
        file is null
        && MemoryMarshal.TryGetArray(memory, out ArraySegment<byte> part)
        && part.Array?.Length == part.Count
            ? part.Array
        : Length <= Array.MaxLength ? Head((int)Length)
        : throw new InputException(
            Invariant(
                $"{Name} has {Length:N0} bytes; the limit for a file that is read whole is 2 GiB. Save it as EDF, which is streamed."
            )
        );

    /// <summary>A stream over a part of the bytes, with a position of its own.</summary>
    public Stream OpenStream(long offset = 0, long? length = null) =>
        new SourceStream(this, offset, length ?? Length - offset);

    public void Dispose() => file?.Dispose();

    private static SafeFileHandle OpenHandle(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder. Give one of the files in it.");
        }

        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception)
            when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(RecordingFiles.Missing(path), exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} could not be opened: {exception.Message}", exception);
        }
    }

    private static SafeFileHandle Spill(MemoryStream held)
    {
        // GetTempFileName makes a file that only this user can read. Unix lets it go at once, so no crash leaves a patient's EEG behind.
        string path = Path.GetTempFileName();
        SafeFileHandle handle = File.OpenHandle(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : default
        );
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        RandomAccess.Write(handle, held.GetBuffer().AsSpan(0, (int)held.Length), 0);
        return handle;
    }

    private InputException CutShort(long needed) =>
        new(Invariant($"{Name} is cut short: it ends before byte {needed:N0}. Copy or download it again."));
}
