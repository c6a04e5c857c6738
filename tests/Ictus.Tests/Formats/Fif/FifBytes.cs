using static Ictus.Tests.Formats.SavedFiles;

namespace Ictus.Tests.Formats;

/// <summary>A FIF file of continuous data, put together tag by tag.</summary>
internal sealed record FifBytes
{
    public double[][] Samples { get; init; } = Rows;

    public Sensor[] Channels { get; init; } = [new("Cz"), new("Pz")];

    public double RateHz { get; init; } = 10;

    public int BufferLength { get; init; } = 8;

    /// <summary>The number of buffers that were skipped before each buffer, by its index.</summary>
    public Dictionary<int, int> Skips { get; init; } = [];

    public int FirstSample { get; init; }

    /// <summary>Further tags of the measurement info.</summary>
    public byte[] Info { get; init; } = [];

    /// <summary>Further tags after the last buffer.</summary>
    public byte[] Tail { get; init; } = [];

    public static byte[] Tag(int kind, int type, byte[] data, int next = 0) =>
        [.. Encode([kind, type, data.Length, next], "i4", true), .. data];

    public static byte[] Integer(int kind, double value) => Tag(kind, 3, Encode([value], "i4", true));

    public static byte[] Block(int kind, params byte[][] tags) =>
        [.. Integer(104, kind), .. tags.SelectMany(tag => tag), .. Integer(105, kind)];

    /// <summary>The link to the file before (role 1) or after (role 2).</summary>
    public static byte[] Link(int role, string name) => Block(118, Integer(115, role), Tag(118, 10, Utf8(name)));

    public static byte[] File(params byte[][] tags) =>
        [.. Tag(100, 31, new byte[20]), .. Integer(101, -1), .. tags.SelectMany(tag => tag), .. Tag(108, 0, [], -1)];

    public byte[] ToBytes()
    {
        byte[] info = Block(
            101,
            Block(106, Tag(403, 10, Utf8(EdfBytes.PatientName))),
            Integer(200, Channels.Length),
            Tag(201, 4, Encode([RateHz], "f4", true)),
            [.. Channels.SelectMany(channel => Tag(203, 30, channel.ToBytes()))],
            Info
        );
        IEnumerable<byte[]> buffers = Frames(Samples)
            .Chunk(BufferLength * Samples.Length)
            .Select<double[], byte[]>(
                (values, i) =>
                    [
                        .. Skips.TryGetValue(i, out int count) ? Integer(301, count) : [],
                        .. Tag(300, 4, Encode(values, "f4", true)),
                    ]
            );
        return File(Block(100, info, Block(102, [Integer(208, FirstSample), .. buffers, Tail])));
    }

    internal sealed record Sensor(string Name, int Kind = 2, int Unit = 107, double Calibration = 1)
    {
        public byte[] ToBytes() =>
            [
                .. Encode([1, 1, Kind], "i4", true),
                .. Encode([1, Calibration], "f4", true),
                .. new byte[52],
                .. Encode([Unit, 0], "i4", true),
                .. Utf8(Name.PadRight(16, '\0')),
            ];
    }
}
