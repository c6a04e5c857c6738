using System.Globalization;

namespace Ictus.Formats;

/// <summary>A period of recording in a Nihon Kohden file.</summary>
/// <param name="Start">Its clock time, if that can be read.</param>
/// <param name="RateHz">Its sampling rate.</param>
/// <param name="Inputs">The amplifier's input of each channel, from 0.</param>
/// <param name="Frames">Its samples.</param>
internal sealed record WaveformBlock(DateTime? Start, double RateHz, IReadOnlyList<int> Inputs, FrameRun Frames)
{
    private const int StartOffset = 0x14;
    private const int RateOffset = 0x1A;
    private const int TenthsOffset = 0x1C;
    private const int ChannelCountOffset = 0x26;
    private const int ChannelsOffset = 0x27;
    private const int ChannelBytes = 10;

    // The upper two bits of the rate are flags.
    private const int RateMask = 0x3FFF;

    // An EEG-1200 keeps its channels and samples in a further block, at the end of a chain of addresses.
    private const int ExtensionPointer = 0x3EE;
    private const int ExtendedBlockPointerOffset = 20;
    private const int ExtendedChannelCountOffset = 68;
    private const int ExtendedChannelsOffset = 72;

    public static NumberType SampleType => new('u', 2, IsBigEndian: false);

    private long EndOffset => Frames.OffsetOf(Frames.FrameCount, FrameBytes(Inputs.Count));

    /// <summary>The blocks that hold samples, in time order; at least one.</summary>
    public static IReadOnlyList<WaveformBlock> ReadAll(ByteSource source, bool isExtended, WarningList warnings)
    {
        var fields = new NihonKohdenFields(source);
        long[] addresses = [.. Addresses(fields).Where(address => address > 0)];
        if (isExtended && addresses.Length > 1)
        {
            throw Unsupported(source, "is an EEG-1200 recording in several blocks");
        }

        var blocks = new List<WaveformBlock>();
        foreach (long address in addresses)
        {
            if (address < blocks.LastOrDefault()?.EndOffset)
            {
                throw new CorruptDataException("its blocks overlap");
            }

            WaveformBlock block = isExtended ? ReadExtended(source, address) : Read(source, address);
            long whole = WholeFrames(block.Frames.Start, block.Inputs.Count);
            if (whole < block.Frames.FrameCount)
            {
                warnings.Add(
                    DiagnosticCodes.LengthMismatch,
                    $"the file ends after {whole:N0} of the {block.Frames.FrameCount:N0} samples of block "
                        + $"{blocks.Count + 1} of {addresses.Length}. Those before the end were read."
                );
                blocks.Add(block with { Frames = block.Frames with { FrameCount = whole } });
                break;
            }

            blocks.Add(block);
        }

        blocks.RemoveAll(block => block.Frames.FrameCount == 0);
        return blocks.Count > 0 ? blocks : throw new CorruptDataException("it has no samples");
    }

    public static InputException Unsupported(ByteSource source, string what) =>
        new(
            DiagnosticCodes.UnsupportedFormat,
            source.Name,
            $"{source.Name} {what}, which Ictus does not read. Export it as EDF from the recorder's software."
        );

    private static int FrameBytes(int channels) => (channels + 1) * SampleType.Bytes;

    private static long WholeFrames(StoredNumbers start, int channels) =>
        (start.Source.Length - start.Offset) / FrameBytes(channels);

    private static IEnumerable<long> Addresses(NihonKohdenFields fields) =>
        Enumerable
            .Range(0, fields.CountIn(NihonKohdenFields.MainList))
            .Select(index => fields.AddressIn(NihonKohdenFields.MainList, index))
            .SelectMany(list =>
                Enumerable.Range(0, fields.CountIn(list)).Select(index => fields.AddressIn(list, index))
            );

    private static WaveformBlock Read(ByteSource source, long address)
    {
        var fields = new NihonKohdenFields(source);
        byte[] entries = fields.Bytes(
            address + ChannelsOffset,
            fields.Byte(address + ChannelCountOffset) * ChannelBytes
        );
        int[] inputs = [.. entries.Chunk(ChannelBytes).Select(entry => (int)entry[0])];
        var start = new StoredNumbers(source, address + ChannelsOffset + entries.Length, SampleType);
        long frameCount = fields.Word(address + TenthsOffset) * RateAt(fields, address) / 10;
        return Create(fields, address, inputs, new FrameRun(start, frameCount));
    }

    // Its length is that of the rest of the file.
    private static WaveformBlock ReadExtended(ByteSource source, long address)
    {
        var fields = new NihonKohdenFields(source);
        long list = fields.AddressIn(fields.Word(ExtensionPointer), 0);
        long block = fields.Word(list + ExtendedBlockPointerOffset);
        int count = ChannelLimit.Check(source.Name, fields.Short(block + ExtendedChannelCountOffset));
        byte[] entries = fields.Bytes(block + ExtendedChannelsOffset, count * ChannelBytes);
        int[] inputs = [.. entries.Chunk(ChannelBytes).Select(entry => entry[0] | (entry[1] << 8))];
        var start = new StoredNumbers(source, block + ExtendedChannelsOffset + entries.Length, SampleType);
        return Create(fields, address, inputs, new FrameRun(start, WholeFrames(start, count)));
    }

    private static int RateAt(NihonKohdenFields fields, long address) => fields.Short(address + RateOffset) & RateMask;

    private static WaveformBlock Create(NihonKohdenFields fields, long address, int[] inputs, FrameRun frames)
    {
        int rateHz = RateAt(fields, address);
        if (rateHz == 0 || inputs.Length == 0)
        {
            throw new CorruptDataException("a block has no rate or no channels");
        }

        // The date is binary-coded decimal, so its hexadecimal digits are the decimal ones.
        string digits = Convert.ToHexString(fields.Bytes(address + StartOffset, 6));
        bool isDate = DateTime.TryParseExact(
            digits,
            "yyMMddHHmmss",
            CultureInfo.InvariantCulture,
            default,
            out DateTime start
        );
        return new WaveformBlock(isDate ? start : null, rateHz, inputs, frames);
    }
}
