using Microsoft.Win32.SafeHandles;

namespace Ictus.Formats;

/// <summary>Collects bytes that were unpacked or converted: in memory while they are few, then on disk.</summary>
/// <param name="name">What messages call them.</param>
/// <param name="maxInMemory">The most bytes that are kept in memory.</param>
internal sealed class ScratchFile(string name, int maxInMemory = ScratchFile.SmallBytes) : IDisposable
{
    /// <summary>So little that a long recording needs no more memory than a short one.</summary>
    public const int SmallBytes = 1 << 20;

    private readonly MemoryStream held = new();
    private SafeFileHandle? temporary;

    public long Length { get; private set; }

    /// <exception cref="InputException">The bytes pass the limit for what is unpacked.</exception>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        ByteSource.CheckUnpacked(name, Length + bytes.Length);
        if (Length + bytes.Length <= maxInMemory)
        {
            held.Write(bytes);
        }
        else
        {
            temporary ??= CopyToTemporaryFile();
            RandomAccess.Write(temporary, bytes, Length);
        }

        Length += bytes.Length;
    }

    /// <summary>Hands the bytes over. Disposing of the result deletes them.</summary>
    /// <param name="folder">Where their companions are.</param>
    public ByteSource ToSource(CompanionFolder? folder = null)
    {
        if (temporary is null)
        {
            return new ByteSource(name, held.GetBuffer().AsMemory(0, (int)Length)) { Folder = folder };
        }

        var source = new ByteSource(name, temporary, Length) { Folder = folder };
        temporary = null;
        return source;
    }

    public void Dispose()
    {
        held.Dispose();
        temporary?.Dispose();
    }

    private SafeFileHandle CopyToTemporaryFile()
    {
        // GetTempFileName makes a file that only this user can read. On Unix it is deleted while it is open, so that
        // no crash leaves a patient's EEG behind.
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
}
