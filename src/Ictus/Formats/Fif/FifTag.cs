using System.Buffers.Binary;

namespace Ictus.Formats;

/// <summary>The numbers of the kinds of tag that are read (Neuromag, "Functional Image File Format").</summary>
internal enum FifKind
{
    BlockId = 103,
    BlockStart = 104,
    BlockEnd = 105,
    ParentBlockId = 110,
    ReferenceRole = 115,
    ReferenceFileName = 118,
    ChannelCount = 200,
    Rate = 201,
    ChannelInfo = 203,
    MeasurementDate = 204,
    Comment = 206,
    FirstSample = 208,
    ChannelName = 258,
    DataBuffer = 300,
    SkippedBuffers = 301,
    SkippedSamples = 303,
    NameList = 3507,
    Onsets = 3568,
    Ends = 3569,
    AnnotatedChannels = 3801,
}

/// <summary>The numbers of the blocks that are read. The block that describes the patient is not among them.</summary>
internal enum FifBlock
{
    None = 0,
    Measurement = 100,
    MeasurementInfo = 101,
    RawData = 102,
    ContinuousData = 112,
    ChannelInfo = 113,
    Reference = 118,
    ShieldedRawData = 119,
    BadChannels = 359,
    Annotations = 3810,
}

/// <summary>A tag of a FIF file: 16 bytes of header, and its big-endian data.</summary>
/// <param name="Source">The file.</param>
/// <param name="Block">The innermost block that it lies in. A start or end lies in the block that it bounds.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Type">How that is stored.</param>
/// <param name="Offset">Where its data begin.</param>
/// <param name="Size">Their bytes.</param>
internal readonly record struct FifTag(ByteSource Source, FifBlock Block, FifKind Kind, int Type, long Offset, int Size)
{
    public const int HeaderBytes = 16;
    public const int IntegerType = 3;

    private const int MaxDepth = 64;
    private const int MaxBytesHeld = 64 << 20;

    // The values of a header's last field that are not addresses.
    private const int NextFollows = 0;
    private const int NoNext = -1;

    /// <summary>The type of its numbers; null for text, structures and complex numbers.</summary>
    public NumberType? NumberType =>
        Type switch
        {
            2 or 16 => new('i', 2, IsBigEndian: true),
            IntegerType => new('i', 4, IsBigEndian: true),
            4 => new('f', 4, IsBigEndian: true),
            5 => new('f', 8, IsBigEndian: true),
            _ => null,
        };

    /// <summary>Whether a file begins with the tag that identifies it.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20, ..];

    /// <summary>The whole tags of a file in order. A file that is cut short just has fewer.</summary>
    public static IEnumerable<FifTag> Walk(ByteSource source)
    {
        var open = new Stack<FifBlock>();
        byte[] header = new byte[HeaderBytes];
        long position = 0;
        long bytesPassed = 0;
        while (position + HeaderBytes <= source.Length)
        {
            source.Read(position, header);
            int size = IntAt(header, 8);
            int next = IntAt(header, 12);
            var tag = new FifTag(
                source,
                FifBlock.None,
                (FifKind)IntAt(header, 0),
                IntAt(header, 4),
                position + HeaderBytes,
                size
            );
            if (tag.Offset + size > source.Length)
            {
                yield break;
            }

            bytesPassed += HeaderBytes + (long)size;
            if (size < 0 || next < NoNext || bytesPassed > source.Length || open.Count > MaxDepth)
            {
                throw new CorruptDataException("its tags have impossible sizes or lead in a circle");
            }

            if (tag.Kind == FifKind.BlockStart)
            {
                open.Push((FifBlock)tag.Integer());
            }

            yield return tag with
            {
                Block = open.Count > 0 ? open.Peek() : FifBlock.None,
            };

            if (tag.Kind == FifKind.BlockEnd)
            {
                open.TryPop(out _);
            }

            if (next == NoNext)
            {
                yield break;
            }

            position = next == NextFollows ? tag.Offset + size : next;
        }
    }

    public static int IntAt(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt32BigEndian(bytes[offset..]);

    public byte[] Bytes()
    {
        CheckHeld();
        byte[] bytes = new byte[Size];
        Source.Read(Offset, bytes);
        return bytes;
    }

    /// <summary>MNE writes UTF-8 or Latin-1, depending on its version.</summary>
    public string Text() => EdfFields.Decode(Bytes());

    /// <summary>Texts between colons.</summary>
    public string[] Names() =>
        [.. Text().Split(':').Select(name => name.Replace("{COLON}", ":", StringComparison.Ordinal))];

    public double[] Numbers()
    {
        CheckHeld();
        if (NumberType is not { } type)
        {
            throw new CorruptDataException("a tag holds no numbers where they belong");
        }

        using Stream stream = Source.OpenStream(Offset, Size);
        return type.Read(stream, Size / type.Bytes);
    }

    public double Number() =>
        Numbers() is [var only] ? only : throw new CorruptDataException("a tag is not one number");

    public int Integer() => (int)Number();

    private void CheckHeld()
    {
        if (Size > MaxBytesHeld)
        {
            throw new CorruptDataException(Invariant($"a tag of its header claims {Size:N0} bytes"));
        }
    }
}
