using System.Buffers.Binary;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The measurement info of a FIF file: its rate, date and channels.</summary>
internal sealed class FifInfo
{
    // The fields of a channel's structure.
    private const int KindOffset = 8;
    private const int RangeOffset = 12;
    private const int CalibrationOffset = 16;
    private const int UnitOffset = 72;
    private const int NameOffset = 80;
    private const int ChannelBytes = 96;

    private const int EegKind = 2;
    private const int SeegKind = 802;
    private const int DbsKind = 803;
    private const int EcogKind = 902;
    private const int Volts = 107;

    private readonly List<byte[]> structures = [];
    private readonly List<string?> longNames = [];
    private readonly HashSet<string> badNames = [];
    private int statedCount;
    private double? idSeconds;
    private double? dateSeconds;

    public double RateHz { get; private set; }

    /// <summary>When sample 0 was taken, in seconds since 1970; null if that is not known.</summary>
    public double? MeasuredSeconds => dateSeconds ?? idSeconds;

    public int ChannelCount => structures.Count;

    public SampleScale[] Scales => [.. structures.Select(ScaleOf)];

    /// <summary>Seconds and microseconds as one number; null for MNE's mark of an unknown date.</summary>
    public static double? SecondsOf(double[] date) =>
        date switch
        {
            [var seconds] => seconds,
            [var seconds, >= 0 and < 1e6 and var microseconds] => seconds + (microseconds / 1e6),
            _ => null,
        };

    /// <summary>Keeps what a tag says, if it belongs to the measurement info.</summary>
    public void Take(FifTag tag)
    {
        switch (tag.Block, tag.Kind)
        {
            case (FifBlock.MeasurementInfo, FifKind.ChannelCount):
                statedCount = ChannelLimit.Check(tag.Source.Name, tag.Integer());
                break;
            case (FifBlock.MeasurementInfo, FifKind.Rate):
                RateHz = ArrayRate.AsTyped(tag.Number());
                break;
            case (FifBlock.MeasurementInfo, FifKind.MeasurementDate):
                dateSeconds = SecondsOf(tag.Numbers());
                break;

            // An id is a version, two numbers of a machine, and the time at which the measurement was made.
            case (FifBlock.Measurement or FifBlock.MeasurementInfo, FifKind.BlockId or FifKind.ParentBlockId):
                double[] id = (tag with { Type = FifTag.IntegerType }).Numbers();
                idSeconds = id is [_, _, _, > 0, _] ? SecondsOf(id[3..]) : null;
                break;
            case (FifBlock.MeasurementInfo, FifKind.ChannelInfo):
                ChannelLimit.Check(tag.Source.Name, structures.Count + 1);
                structures.Add(tag.Bytes());
                break;

            // A name of over 15 characters makes MNE add one such block for every channel.
            case (FifBlock.ChannelInfo, FifKind.BlockStart):
                longNames.Add(null);
                break;
            case (FifBlock.ChannelInfo, FifKind.ChannelName):
                longNames[^1] = tag.Text();
                break;
            case (FifBlock.BadChannels, FifKind.NameList):
                badNames.UnionWith(tag.Names());
                break;
        }
    }

    /// <exception cref="CorruptDataException">The info cannot describe samples.</exception>
    public void Check()
    {
        if (statedCount < 1 || statedCount != structures.Count || structures.Any(bytes => bytes.Length != ChannelBytes))
        {
            throw new CorruptDataException("it does not describe each of its channels once");
        }

        if (RateHz is not (>= 1e-9 and <= 1e9) || Scales.Any(scale => !double.IsFinite(scale.Gain)))
        {
            throw new CorruptDataException("its rate or a calibration is not a usable number");
        }
    }

    public Channel[] Channels(long sampleCount) =>
        [.. Enumerable.Range(0, structures.Count).Select(index => Describe(index, sampleCount))];

    // As in MNE, the unit's exponent is not applied: writers put it into the calibration.
    private static SampleScale ScaleOf(byte[] structure)
    {
        double range = BinaryPrimitives.ReadSingleBigEndian(structure.AsSpan(RangeOffset));
        return new SampleScale(range * BinaryPrimitives.ReadSingleBigEndian(structure.AsSpan(CalibrationOffset)));
    }

    private static string UnitOf(int code) =>
        code switch
        {
            3 => "s",
            6 => "mol",
            Volts => "V",
            110 => "S",
            112 => "T",
            114 => "°C",
            117 => "V/m²",
            201 => "T/m",
            _ => "",
        };

    private Channel Describe(int index, long sampleCount)
    {
        byte[] structure = structures[index];
        string shortName = EdfFields.Decode(structure.AsSpan(NameOffset)).Split('\0')[0];
        string label = (longNames.Count == structures.Count ? longNames[index] : null) ?? shortName;
        int unit = FifTag.IntAt(structure, UnitOffset);
        int kind = FifTag.IntAt(structure, KindOffset);
        bool isEeg = unit == Volts && kind is EegKind or SeegKind or DbsKind or EcogKind;
        var channel = new Channel(label, RateHz, UnitOf(unit), sampleCount)
        {
            Site = kind is SeegKind or DbsKind or EcogKind ? ChannelSite.Intracranial : default,
            IsBad = badNames.Contains(label) || badNames.Contains(shortName),
        };
        return channel.StatedAs(isEeg ? ChannelKind.Eeg : ChannelKind.Other);
    }
}
