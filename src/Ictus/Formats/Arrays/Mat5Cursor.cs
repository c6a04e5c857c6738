using System.Buffers.Binary;
using System.Text;

namespace Ictus.Formats;

/// <summary>
/// Moves forward through the tagged elements of a MATLAB level 5 file, compressed or not, and keeps each within its
/// parent.
/// </summary>
internal sealed class Mat5Cursor(Stream stream, bool isBigEndian) : IDisposable
{
    public const int Matrix = 14;
    public const int Compressed = 15;

    private const int MaxSmallBytes = 1 << 20;

    public long Position { get; private set; }

    /// <summary>Reads a tag, after which the cursor is at the element's data.</summary>
    public Element Next(long parentEnd)
    {
        // Up to four bytes of data may share eight with their tag, which then has their count in its upper half.
        uint first = ReadWord();
        uint packedBytes = first >> 16;
        long bytes = packedBytes > 0 ? packedBytes : ReadWord();
        if (packedBytes > 4 || bytes > parentEnd - Position)
        {
            throw new CorruptDataException(
                Invariant($"a part claims {bytes:N0} bytes, and {Math.Max(0, parentEnd - Position):N0} are left")
            );
        }

        long paddedBytes = packedBytes > 0 ? 4 : (bytes + 7) & ~7;
        return new Element((int)(first & 0xFFFF), Position, bytes, Math.Min(parentEnd, Position + paddedBytes));
    }

    public NumberType TypeOf(Element element) =>
        element.Type switch
        {
            1 => new('i', 1, isBigEndian),
            2 => new('u', 1, isBigEndian),
            3 => new('i', 2, isBigEndian),
            4 => new('u', 2, isBigEndian),
            5 => new('i', 4, isBigEndian),
            6 => new('u', 4, isBigEndian),
            7 => new('f', 4, isBigEndian),
            9 => new('f', 8, isBigEndian),
            12 => new('i', 8, isBigEndian),
            13 => new('u', 8, isBigEndian),
            _ => throw new CorruptDataException(
                Invariant($"a part has the type {element.Type} where numbers should be")
            ),
        };

    public double[] ReadNumbers(Element element)
    {
        NumberType type = TypeOf(element);
        SkipTo(element.Start);
        double[] values = type.Read(stream, (int)(element.Bytes / type.Bytes));
        Position += (long)values.Length * type.Bytes;
        SkipTo(element.End);
        return values;
    }

    /// <summary>Copies an element's data as they are stored.</summary>
    public void Copy(Element element, ScratchFile target)
    {
        SkipTo(element.Start);
        using var block = new Rented<byte>(1 << 18);
        long end = element.Start + element.Bytes;
        while (Position < end)
        {
            Span<byte> bytes = block.Span[..(int)Math.Min(end - Position, block.Span.Length)];
            stream.ReadExactly(bytes);
            target.Write(bytes);
            Position += bytes.Length;
        }
    }

    /// <summary>The next element as flags, dimensions or a length.</summary>
    public long[] NextCounts(long parentEnd)
    {
        Element element = Small(Next(parentEnd));
        bool holdsWords = element.Type is 5 or 6;
        double[] counts = holdsWords ? ReadNumbers(element) : [];
        if (counts.Length is 0 or > 64 || counts.Any(count => count < 0))
        {
            throw new CorruptDataException("an array has no valid dimensions");
        }

        return Array.ConvertAll(counts, count => (long)count);
    }

    public string NextText(long parentEnd)
    {
        Element element = Small(Next(parentEnd));
        byte[] bytes = new byte[element.Bytes];
        stream.ReadExactly(bytes);
        Position += bytes.Length;
        SkipTo(element.End);
        Encoding encoding = element.Type switch
        {
            4 or 17 => isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode,
            16 => Encoding.UTF8,
            18 => new UTF32Encoding(isBigEndian, byteOrderMark: false),
            _ => Encoding.Latin1,
        };
        return encoding.GetString(bytes);
    }

    public void SkipTo(long position)
    {
        if (stream.CanSeek && position > Position)
        {
            stream.Position = position;
            Position = position;
        }

        using var scrap = new Rented<byte>((int)Math.Clamp(position - Position, 0, 1 << 16));
        while (Position < position)
        {
            int count = (int)Math.Min(position - Position, scrap.Span.Length);
            stream.ReadExactly(scrap.Span[..count]);
            Position += count;
        }
    }

    /// <summary>
    /// Reads to the end of a variable, because only there is the checksum of a compressed one compared.
    /// </summary>
    public void Verify(long end)
    {
        SkipTo(end);
        if (stream.ReadAtLeast(stackalloc byte[8], 8, throwOnEndOfStream: false) == 8)
        {
            throw new CorruptDataException("a variable unpacks to more than it claims");
        }
    }

    public void Dispose() => stream.Dispose();

    private static Element Small(Element element) =>
        element.Bytes <= MaxSmallBytes
            ? element
            : throw new CorruptDataException(
                Invariant($"a name or a list of dimensions claims {element.Bytes:N0} bytes")
            );

    private uint ReadWord()
    {
        Span<byte> bytes = stackalloc byte[4];
        stream.ReadExactly(bytes);
        Position += 4;
        return isBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(bytes)
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
    }

    /// <summary>An element's type, where its data lie, and where the next element begins.</summary>
    internal readonly record struct Element(int Type, long Start, long Bytes, long End);
}
