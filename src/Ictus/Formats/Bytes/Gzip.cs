using System.Buffers.Binary;
using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>Unpacks gzip files (RFC 1952), and notices one that is cut short, which <see cref="GZipStream"/> does not.</summary>
internal static class Gzip
{
    private const int HeaderBytes = 10, TrailerBytes = 8;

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
        Span<byte> trailer = stackalloc byte[4];
        packed.Read(Math.Max(packed.Length, HeaderBytes + TrailerBytes) - 4, trailer);

        // A file may be several members end to end. It states only the size of the last, and that modulo 4 GiB.
        long stated = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        var lastMember = new Lazy<long>(() => LastMemberOffset(packed));
        ByteSource unpacked = UnpackFrom(packed, 0, size =>
        {
            if (size > stated && lastMember.Value == 0)
            {
                throw new InputException($"{packed.Name} unpacks to more than the limit of 4 GiB, or is cut short. Unpack it first.");
            }
        });
        if (unpacked.Length == stated || (lastMember.Value > 0 && SizeFrom(packed, lastMember.Value) == stated))
        {
            return unpacked;
        }

        unpacked.Dispose();
        throw Damaged(packed, null);
    }

    private static ByteSource UnpackFrom(ByteSource packed, long offset, Action<long>? check)
    {
        try
        {
            using var stream = new GZipStream(packed.OpenStream(offset), CompressionMode.Decompress);
            return ByteSource.Spool(packed.Name, stream, check);
        }
        catch (InvalidDataException exception)
        {
            throw Damaged(packed, exception);
        }
    }

    private static long SizeFrom(ByteSource packed, long offset)
    {
        using ByteSource member = UnpackFrom(packed, offset, null);
        return member.Length;
    }

    // The flags, level and system in a header take so few values that packed data all but never looks like one.
    private static long LastMemberOffset(ByteSource packed)
    {
        using var block = new Rented<byte>(1 << 18);
        for (long end = packed.Length; end > HeaderBytes;)
        {
            long start = Math.Max(0, end - block.Span.Length);
            Span<byte> bytes = block.Span[..(int)(end - start)];
            packed.Read(start, bytes);
            for (int at = bytes.LastIndexOf(Magic); at >= 0; at = bytes[..at].LastIndexOf(Magic))
            {
                if (bytes[at..] is [_, _, _, < 0x20, _, _, _, _, 0 or 2 or 4, <= 19 or 255, ..])
                {
                    return start + at;
                }
            }

            end = start + HeaderBytes;
        }

        return 0;
    }

    private static InputException Damaged(ByteSource packed, Exception? cause) =>
        new($"{packed.Name} is a gzip file that is damaged or cut short. Copy or download it again.", cause);
}
