using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Ictus.Formats;

/// <summary>The bytes of a file, on disk or in memory, which any number of threads may read at any offset.</summary>
internal sealed class ByteSource : IDisposable
{
    private const int MaxSpooledInMemory = 32 << 20;

    private readonly SafeFileHandle? file;
    private readonly ReadOnlyMemory<byte> memory;
    private readonly List<ByteSource> companions = [];

    public ByteSource(string name, ReadOnlyMemory<byte> bytes)
    {
        Name = name;
        Length = bytes.Length;
        memory = bytes;
    }

    public ByteSource(string name, SafeFileHandle file, long length)
    {
        Name = name;
        Length = length;
        this.file = file;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public long Length { get; }

    /// <summary>Where its companions are; null for a pipe, and for bytes that came from no file.</summary>
    public CompanionFolder? Folder { get; init; }

    /// <summary>Opens a file, which a recorder may still be writing, or reads a pipe to its end.</summary>
    public static ByteSource Open(string path)
    {
        SafeFileHandle handle = OpenHandle(path);
        try
        {
            return new ByteSource(path, handle, RandomAccess.GetLength(handle))
            {
                Folder = CompanionFolder.Around(path),
            };
        }
        catch (NotSupportedException)
        {
            using var pipe = new FileStream(handle, FileAccess.Read, bufferSize: 0);
            return Spool(path, pipe);
        }
    }

    /// <summary>Copies the rest of a stream: to memory if it is small, and otherwise to a temporary file.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="stream">Usually one that unpacks.</param>
    /// <param name="check">Is told the size so far, and may throw.</param>
    /// <param name="folder">Where its companions are.</param>
    public static ByteSource Spool(
        string name,
        Stream stream,
        Action<long>? check = null,
        CompanionFolder? folder = null
    )
    {
        using var scratch = new ScratchFile(name, MaxSpooledInMemory);
        using var block = new Rented<byte>(1 << 18);
        for (int count = stream.Read(block.Span); count > 0; count = stream.Read(block.Span))
        {
            CheckUnpacked(name, scratch.Length + count);
            check?.Invoke(scratch.Length + count);
            scratch.Write(block.Span[..count]);
        }

        return scratch.ToSource(folder);
    }

    public static void CheckUnpacked(string name, double bytes)
    {
        if (bytes > Limits.UnpackedBytes)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                name,
                $"{name} unpacks to more than the limit of 4 GiB. Unpack it first, or save it in parts."
            );
        }
    }

    /// <summary>The name of the file that differs from this one only by its extension.</summary>
    public string CompanionName(string extension) => Path.GetFileName(RecordingFiles.Stem(Name)) + extension;

    /// <summary>Whether the same folder has a file of this name, in any letter case, gzipped or not.</summary>
    public bool HasCompanion(string fileName) => Folder?.Contains(fileName) ?? false;

    /// <summary>Has <paramref name="other"/> closed when this one is, and returns it.</summary>
    public ByteSource Own(ByteSource other)
    {
        companions.Add(other);
        return other;
    }

    /// <summary>Opens a file in the same folder, which is closed when this one is; null if there is none.</summary>
    /// <param name="fileName">A bare name. One with a folder in it is never found.</param>
    public ByteSource? TryOpenCompanion(string fileName) =>
        Folder?.TryOpen(fileName) is { } companion ? Own(companion) : null;

    /// <summary>The same as <see cref="TryOpenCompanion"/>, for a file that must be there.</summary>
    public ByteSource OpenCompanion(string fileName) =>
        TryOpenCompanion(fileName)
        ?? throw new InputException(
            DiagnosticCodes.NotFound,
            Name,
            $"{Name} needs the file \"{fileName}\", which is not in the same folder. Keep the two together."
        );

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

        int done = 0;
        while (done < destination.Length)
        {
            int count = RandomAccess.Read(file, destination[done..], offset + done);
            if (count == 0)
            {
                throw CutShort(offset + destination.Length);
            }

            done += count;
        }
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public byte[] Head(int count)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(count, Length));
        Read(0, bytes);
        return bytes;
    }

    /// <summary>All the bytes. Those that are a whole array already are not copied.</summary>
    public byte[] ToArray()
    {
        if (
            file is null
            && MemoryMarshal.TryGetArray(memory, out ArraySegment<byte> part)
            && part.Array?.Length == part.Count
        )
        {
            return part.Array;
        }

        if (Length > Array.MaxLength)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                Name,
                $"{Name} has {Length:N0} bytes; the limit for a file that is read whole is 2 GiB. "
                    + $"Save it as EDF, which is streamed."
            );
        }

        return Head((int)Length);
    }

    /// <summary>A stream over a part of the bytes, with a position of its own.</summary>
    public Stream OpenStream(long offset = 0, long? length = null) =>
        new SourceStream(this, offset, length ?? Length - offset);

    public void Dispose()
    {
        file?.Dispose();
        companions.ForEach(companion => companion.Dispose());
    }

    private static SafeFileHandle OpenHandle(string path)
    {
        if (Directory.Exists(path))
        {
            throw OtherFormats.OfFolder(path)?.Refusal(path)
                ?? new InputException(
                    DiagnosticCodes.WrongKind,
                    path,
                    $"{path} is a folder. Give one of the files in it."
                );
        }

        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception)
            when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw RecordingFiles.NotFound(path, exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                DiagnosticCodes.FileAccess,
                path,
                $"{path} could not be opened: {exception.Message}",
                exception
            );
        }
    }

    private InputException CutShort(long needed) =>
        new(
            DiagnosticCodes.Damaged,
            Name,
            $"{Name} is cut short: it ends before byte {needed:N0}. Copy or download it again."
        );
}
