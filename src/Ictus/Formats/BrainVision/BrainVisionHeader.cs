using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What a <c>.vhdr</c> file says of the samples.</summary>
internal sealed class BrainVisionHeader
{
    private const string Common = "Common Infos";
    private const string Binary = "Binary Infos";
    private const string AsciiInfos = "ASCII Infos";
    private const string ChannelInfos = "Channel Infos";
    private const string Microvolts = "µV";
    private const int MaxSegments = 1 << 17;

    private readonly HeaderText text;
    private readonly List<Channel> channels = [];
    private readonly List<SampleScale> scales = [];

    public BrainVisionHeader(HeaderText text, WarningList warnings)
    {
        this.text = text;
        int channelCount = text.ChannelCount(Common, "NumberOfChannels");
        RefuseUnsupported();
        RateHz = ReadRateHz();
        IsVectorised = Choice(text.Find(Common, "DataOrientation"), "MULTIPLEXED", "VECTORIZED") == "VECTORIZED";
        bool isBinary = Choice(text.Require(Common, "DataFormat"), "BINARY", "ASCII") == "BINARY";
        BinaryType = isBinary ? ReadBinaryType(warnings) : null;
        ReadChannels(channelCount, warnings);
        SetAsideUnplaced();
    }

    public double RateHz { get; }

    public bool IsVectorised { get; }

    /// <summary>Null if the samples are text.</summary>
    public NumberType? BinaryType { get; }

    /// <summary>The channels, still without a length.</summary>
    public IReadOnlyList<Channel> Channels => channels;

    public IReadOnlyList<SampleScale> Scales => scales;

    /// <summary>The samples of each channel. Recorder leaves this out, and 0 means the same.</summary>
    public long? DataPoints => text.Count(Common, "DataPoints") is > 0 and long count ? count : null;

    public long DataOffset => text.Count(Binary, "DataOffset") ?? 0;

    public long TrailerBytes => text.Count(Binary, "TrailerSize") ?? 0;

    public long SkipLines => text.Count(AsciiInfos, "SkipLines") ?? 0;

    public long SkipColumns => text.Count(AsciiInfos, "SkipColumns") ?? 0;

    public bool HasDecimalComma => text.Find(AsciiInfos, "DecimalSymbol")?.Value == ",";

    /// <summary>
    /// The name of another file, in which <c>$b</c> stands for the header's own; empty if there is none.
    /// </summary>
    public static string Link(HeaderText text, string key)
    {
        string ownName = Path.GetFileName(RecordingFiles.Stem(text.Path));
        return text.Find(Common, key)?.Value.Replace("$b", ownName, StringComparison.Ordinal) ?? "";
    }

    /// <summary>The fields of a channel or marker, in which a comma is written <c>\1</c>.</summary>
    public static string[] Fields(HeaderLine line) =>
        [.. line.Value.Split(',').Select(field => field.Replace(@"\1", ",", StringComparison.Ordinal).Trim())];

    /// <summary>Where the segments of an export in epochs meet.</summary>
    public IEnumerable<Pause> SegmentEnds(long sampleCount)
    {
        bool isSegmented =
            text.Find(Common, "SegmentationType")?.Value.ToUpperInvariant() is "FIXTIME" or "MARKERBASED";
        long length = isSegmented ? text.Count(Common, "SegmentDataPoints") ?? 0 : 0;
        if (length == 0)
        {
            return [];
        }

        if (sampleCount / length > MaxSegments)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                text.Path,
                $"{text.Path} has {sampleCount / length:N0} segments; the limit is {MaxSegments:N0}. Export fewer."
            );
        }

        return Enumerable.Range(1, (int)(sampleCount / length)).Select(segment => new Pause(segment * length, 0));
    }

    // The micro sign is the first thing that a wrong code page turns into other letters.
    private static string UnitOf(string stated)
    {
        bool hasGarbledMicro =
            stated is [.. var prefix, 'V'] && prefix.Length is 1 or 2 && (prefix == "?" || !Ascii.IsValid(prefix));
        return stated.Length == 0 || hasGarbledMicro ? Microvolts : stated;
    }

    // The first of the choices is the default.
    private string Choice(HeaderLine? line, params string[] choices)
    {
        if (line is null)
        {
            return choices[0];
        }

        string value = line.Value.ToUpperInvariant();
        return choices.Contains(value) ? value : throw text.Invalid(line, string.Join(" or ", choices));
    }

    private void RefuseUnsupported()
    {
        if (text.Find(Common, "DataType")?.Value.ToUpperInvariant() is not (null or "TIMEDOMAIN"))
        {
            throw Unsupported("holds spectra or complex numbers, not EEG over time");
        }

        if (text.Count(Binary, "SegmentHeaderSize") > 0 || text.Count(Binary, "ChannelOffset") > 0)
        {
            throw Unsupported("describes a file with headers between its segments or channels");
        }
    }

    private InputException Unsupported(string what) =>
        new(DiagnosticCodes.UnsupportedFormat, text.Path, $"{text.Path} {what}. Export the raw data from Analyzer.");

    // The interval is in µs, so 300 Hz is written 3333.333.
    private double ReadRateHz()
    {
        double rateHz = 1e6 / text.Positive(Common, "SamplingInterval");
        double rounded = Math.Round(rateHz, 2);
        return Math.Abs(rateHz - rounded) <= 2e-6 * rateHz ? rounded : rateHz;
    }

    private NumberType ReadBinaryType(WarningList warnings)
    {
        HeaderLine? format = text.Find(Binary, "BinaryFormat");
        if (format is null)
        {
            warnings.AddGuess(
                DiagnosticCodes.HeaderRepaired,
                "the header has no BinaryFormat, so the samples were read as INT_16. Add the line if they are not."
            );
        }

        bool isBigEndian = Choice(text.Find(Binary, "UseBigEndianOrder"), "NO", "YES") == "YES";
        return Choice(format, "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32") switch
        {
            "INT_16" => new NumberType('i', 2, isBigEndian),
            "UINT_16" => new NumberType('u', 2, isBigEndian),
            "INT_32" => new NumberType('i', 4, isBigEndian),
            _ => new NumberType('f', 4, isBigEndian),
        };
    }

    private void ReadChannels(int count, WarningList warnings)
    {
        ILookup<string, HeaderLine> lines = text.Lines(ChannelInfos)
            .ToLookup(line => line.Key, StringComparer.OrdinalIgnoreCase);
        for (int number = 1; number <= count; number++)
        {
            string key = Invariant($"Ch{number}");
            AddChannel(lines[key].FirstOrDefault() ?? text.Require(ChannelInfos, key), number);
        }

        if (lines[Invariant($"Ch{count + 1}")].Any())
        {
            warnings.AddGuess(
                DiagnosticCodes.HeaderRepaired,
                $"NumberOfChannels is {count}, but more channels are listed. The samples were read as {count} channels."
            );
        }
    }

    // A radius of 0 means no position. Where most channels have one, such a channel is not on the cap.
    private void SetAsideUnplaced()
    {
        HashSet<string> placed = text.Lines("Coordinates")
            .Where(line => HeaderText.ParseNumber(Fields(line)[0]) is not (null or 0))
            .Select(line => line.Key)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (2 * placed.Count <= channels.Count)
        {
            return;
        }

        for (int c = 0; c < channels.Count; c++)
        {
            if (!placed.Contains(Invariant($"Ch{c + 1}")) && ElectrodeLabel.Parse(channels[c].Label) is null)
            {
                channels[c] = channels[c] with { Kind = ChannelKind.Other };
            }
        }
    }

    // The fields are the name, the reference, the resolution and the unit. Any may be empty.
    private void AddChannel(HeaderLine line, int number)
    {
        string[] fields = [.. Fields(line), "", "", ""];
        double? resolution = fields[2].Length == 0 ? 1 : HeaderText.ParseNumber(fields[2]);

        // A decimal comma moves the decimals to where the unit belongs.
        bool hasDecimalComma = HeaderText.ParseNumber(fields[3]) is not null && fields[4].Length > 0;
        if (resolution is not { } gain || Math.Abs(gain) is < 1e-30 or > 1e30 || hasDecimalComma)
        {
            throw text.Invalid(line, "a number other than 0, with a decimal point", $"the resolution of {line.Key}");
        }

        var scale = new SampleScale(gain);
        string label = fields[0].Length > 0 ? fields[0] : Invariant($"ch{number}");
        var channel = new Channel(label, RateHz, UnitOf(fields[3]), 0) { Range = BinaryType?.RangeOf(scale) };
        channels.Add(channel.MicrovoltsPerUnit is null ? channel.StatedAs(ChannelKind.Other) : channel);
        scales.Add(scale);
    }
}
