using System.Buffers.Binary;
using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>
/// Unpacks gzip files (RFC 1952), and notices one that is cut short, which <see cref="GZipStream"/> does not.
/// </summary>
internal static class Gzip
{
    private const int HeaderBytes = 10;
    private const int TrailerBytes = 8;

    // No EEG unpacks to this many times its packed size.
    private const int SuspectRatio = 50;

    // Past this size, the sizes that the members state are checked against the limit too.
    private const int TrustedBytes = 64 << 20;

    private static ReadOnlySpan<byte> Magic => [0x1F, 0x8B, 0x08];

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    /// <summary>The unpacked bytes, or the same array if it is not gzip.</summary>
    public static byte[] Unpack(string name, byte[] bytes)
    {
        if (!Recognises(bytes))
        {
            return bytes;
        }

        using var packed = new ByteSource(name, bytes);
        using ByteSource unpacked = Unpack(packed);
        return unpacked.ToArray();
    }

    /// <summary>The file itself, or its unpacked bytes, which are closed with it.</summary>
    public static ByteSource Unwrap(ByteSource source) =>
        Recognises(source.Head(Magic.Length)) ? source.Own(Unpack(source)) : source;

    public static ByteSource Unpack(ByteSource packed)
    {
        ByteSource.CheckUnpacked(packed.Name, packed.Length);

        // A file may be several members end to end. Each ends with its size, modulo 4 GiB.
        long stated = SizeStatedBefore(packed, Math.Max(packed.Length, HeaderBytes + TrailerBytes));
        if (stated > Array.MaxLength && stated <= packed.Length * NumberType.MaxDeflateRatio && HoldsText(packed))
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                packed.Name,
                $"{packed.Name} unpacks to more than the limit of 2 GiB for text, or is cut short. "
                    + $"Split it, or save it as EDF, which is streamed."
            );
        }

        var laterMembers = new Lazy<List<long>>(() => LaterMembers(packed));
        var statedByAll = new Lazy<long>(() => stated + laterMembers.Value.Sum(at => SizeStatedBefore(packed, at)));
        void Check(long size)
        {
            ByteSource.CheckUnpacked(packed.Name, size);
            if (size > stated && laterMembers.Value.Count == 0)
            {
                throw new InputException(
                    DiagnosticCodes.PastLimit,
                    packed.Name,
                    $"{packed.Name} unpacks to more than the limit of 4 GiB, or is cut short. Unpack it first."
                );
            }
        }

        void CheckWithStatedSizes(long size) => Check(size < TrustedBytes ? size : Math.Max(size, statedByAll.Value));

        if (packed.Length * NumberType.MaxDeflateRatio > Limits.UnpackedBytes)
        {
            Decompress(packed, 0, stream => CountWhileSuspect(stream, CheckWithStatedSizes));
        }

        ByteSource unpacked = Decompress(packed, 0, stream =>
            ByteSource.Spool(packed.Name, stream, Check, packed.Folder)
        );
        if (unpacked.Length == stated || (laterMembers.Value is [var last, ..] && SizeFrom(packed, last) == stated))
        {
            return unpacked;
        }

        unpacked.Dispose();
        throw Damaged(packed, null);
    }

    private static bool HoldsText(ByteSource packed)
    {
        if (!RecordingFiles.IsNamedLikeText(packed.Name))
        {
            return false;
        }

        byte[] bytes = new byte[FileHead.MaxBytes];
        int count = Decompress(packed, 0, stream => stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        var head = new FileHead(bytes[..count], RecordingFiles.Extension(packed.Name));
        return TextDecoding.IsText(head.Bytes)
            && RecordingFormats.BuiltIn.BySignature(head) is not { IsClinical: true };
    }

    private static long SizeStatedBefore(ByteSource packed, long end)
    {
        Span<byte> size = stackalloc byte[4];
        packed.Read(end - size.Length, size);
        return BinaryPrimitives.ReadUInt32LittleEndian(size);
    }

    private static T Decompress<T>(ByteSource packed, long offset, Func<GZipStream, T> read)
    {
        try
        {
            using var stream = new GZipStream(packed.OpenStream(offset), CompressionMode.Decompress);
            return read(stream);
        }
        catch (InvalidDataException exception)
        {
            throw Damaged(packed, exception);
        }
    }

    // While a file unpacks far better than any EEG does, it is only counted, so that one past the limit fills no disk.
    private static long CountWhileSuspect(GZipStream stream, Action<long> check)
    {
        const int ReadAheadBytes = 1 << 16;
        using var block = new Rented<byte>(1 << 20);
        long size = 0;
        for (int count = stream.Read(block.Span); count > 0; count = stream.Read(block.Span))
        {
            size += count;
            if (size <= SuspectRatio * (stream.BaseStream.Position - ReadAheadBytes))
            {
                break;
            }

            check(size);
        }

        return size;
    }

    private static long SizeFrom(ByteSource packed, long offset)
    {
        using ByteSource member = Decompress(packed, offset, stream => ByteSource.Spool(packed.Name, stream));
        return member.Length;
    }

    // The flags, level and system in a header take so few values that packed data almost never looks like one.
    private static bool IsMemberHeader(ReadOnlySpan<byte> bytes) =>
        bytes is [_, _, _, < 0x20, _, _, _, _, 0 or 2 or 4, <= 19 or 255, ..];

    // Where the members after the first begin, from the last backwards.
    private static List<long> LaterMembers(ByteSource packed)
    {
        var offsets = new List<long>();
        using var block = new Rented<byte>(1 << 18);
        for (long end = packed.Length; end > HeaderBytes; )
        {
            long start = Math.Max(0, end - block.Span.Length);
            Span<byte> bytes = block.Span[..(int)(end - start)];
            packed.Read(start, bytes);
            for (int at = bytes.LastIndexOf(Magic); at >= 0; at = bytes[..at].LastIndexOf(Magic))
            {
                if (IsMemberHeader(bytes[at..]) && start + at > HeaderBytes)
                {
                    offsets.Add(start + at);
                }
            }

            end = start + HeaderBytes - 1;
        }

        return offsets;
    }

    private static InputException Damaged(ByteSource packed, Exception? cause) =>
        new(
            DiagnosticCodes.Damaged,
            packed.Name,
            $"{packed.Name} is a gzip file that is damaged or cut short. Copy or download it again.",
            cause
        );
}
