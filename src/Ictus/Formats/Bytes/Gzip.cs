using System.Buffers.Binary;
using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>Unpacks gzip files (RFC 1952), and notices one that is cut short, which <see cref="GZipStream"/> does not.</summary>
internal static class Gzip
{
    private const int HeaderBytes = 10,
        TrailerBytes = 8,
        SuspectRatio = 50,
        TrustedBytes = 64 << 20;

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

    public static ByteSource Unpack(ByteSource packed)
    {
        ByteSource.CheckUnpacked(packed.Name, packed.Length);

        // A file may be several members end to end. Each ends with its size, modulo 4 GiB.
        long stated = SizeStatedBefore(packed, Math.Max(packed.Length, HeaderBytes + TrailerBytes));
        if (stated > Array.MaxLength && stated <= packed.Length * NumberType.MostDeflateRatio && HoldsText(packed))
        {
            throw new InputException(
                $"{packed.Name} unpacks to more than the limit of 2 GiB for text, or is cut short. Split it, or save it as EDF, which is streamed."
            );
        }

        var later = new Lazy<List<long>>(() => LaterMembers(packed));
        var statedByAll = new Lazy<long>(() => stated + later.Value.Sum(offset => SizeStatedBefore(packed, offset)));
        void Check(long size)
        {
            ByteSource.CheckUnpacked(packed.Name, size);
            if (size > stated && later.Value.Count == 0)
            {
                throw new InputException(
                    $"{packed.Name} unpacks to more than the limit of 4 GiB, or is cut short. Unpack it first."
                );
            }
        }

        if (packed.Length * NumberType.MostDeflateRatio > Limits.UnpackedBytes)
        {
            Unpacking(packed, 0, stream =>
                Measure(stream, size => Check(size < TrustedBytes ? size : Math.Max(size, statedByAll.Value)))
            );
        }

        ByteSource unpacked = Unpacking(packed, 0, stream => ByteSource.Spool(packed.Name, stream, Check));
        if (unpacked.Length == stated || (later.Value is [var last, ..] && SizeFrom(packed, last) == stated))
        {
            return unpacked;
        }

        unpacked.Dispose();
        throw Damaged(packed, null);
    }

    private static bool HoldsText(ByteSource packed) =>
        RecordingFiles.IsNamedLikeText(packed.Name) && Unpacking(packed, 0, stream =>
        {
            byte[] head = new byte[RecordingFormats.HeadBytes];
            Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
            return TextDecoding.IsText(head) && !EdfHeader.Recognises(head);
        });

    private static long SizeStatedBefore(ByteSource packed, long end)
    {
        Span<byte> size = stackalloc byte[4];
        packed.Read(end - size.Length, size);
        return BinaryPrimitives.ReadUInt32LittleEndian(size);
    }

    private static T Unpacking<T>(ByteSource packed, long offset, Func<GZipStream, T> read)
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

    // For as long as a file unpacks far better than any EEG does, it is only counted, so that one past the limit fills no disk.
    private static long Measure(GZipStream stream, Action<long> check)
    {
        using var block = new Rented<byte>(1 << 20);
        long size = 0;
        for (
            int count;
            (count = stream.Read(block.Span)) > 0
                && (size += count) > SuspectRatio * (stream.BaseStream.Position - (1 << 16));

        )
        {
            check(size);
        }

        return size;
    }

    private static long SizeFrom(ByteSource packed, long offset)
    {
        using ByteSource member = Unpacking(packed, offset, stream => ByteSource.Spool(packed.Name, stream));
        return member.Length;
    }

    // Where the members after the first begin, from the last backwards. The flags, level and system in a header take so few
    // values that packed data all but never looks like one.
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
                if (
                    bytes[at..] is [_, _, _, < 0x20, _, _, _, _, 0 or 2 or 4, <= 19 or 255, ..]
                    && start + at > HeaderBytes
                )
                {
                    offsets.Add(start + at);
                }
            }

            end = start + HeaderBytes - 1;
        }

        return offsets;
    }

    private static InputException Damaged(ByteSource packed, Exception? cause) =>
        new($"{packed.Name} is a gzip file that is damaged or cut short. Copy or download it again.", cause);
}
