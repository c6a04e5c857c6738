using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>An event of an EEGLAB data set.</summary>
/// <param name="Type">Its name or number.</param>
/// <param name="Sample">Its place among the samples of all epochs, from 0. A boundary lies between two.</param>
/// <param name="Length">Its samples, if they are stated. For a boundary, those that were cut out.</param>
internal sealed record EeglabEvent(string Type, double Sample, double? Length)
{
    // EEGLAB writes -99 where the other types are numbers.
    public bool IsBoundary => Type.Equals("boundary", StringComparison.OrdinalIgnoreCase) || Type == "-99";
}

/// <summary>
/// The fields of an EEGLAB data set, in a struct or at the top of its file. Those that describe the person or the
/// history of the file are never looked at.
/// </summary>
internal sealed class EeglabSet
{
    private static readonly string[] IntracranialTypes = ["IEEG", "SEEG", "ECOG", "DBS"];

    // Types of BIDS and MNE that no label of a channel would give away.
    private static readonly string[] OtherTypes = ["MEG", "MAG", "GRAD", "BIO", "FID", "EYE", "PUPIL", "ADC", "AUDIO"];

    private readonly ArrayFile file;
    private readonly Variable data;

    private EeglabSet(ArrayFile file, Variable data)
    {
        this.file = file;
        this.data = data;
        double? statedChannels = Number("nbchan");
        if (data is Variable.Numbers array)
        {
            // A vector is one channel whichever way it lies. Scripts that imitate EEGLAB may also transpose a matrix.
            long[] shape = [.. array.Shape, 1, 1];
            IsTransposed =
                array.Shape.Length == 2 && shape[0] != statedChannels && (shape[1] == statedChannels || shape[1] == 1);
            ChannelCount = ChannelLimit.Check(file.Name, shape[IsTransposed ? 1 : 0]);
            SampleCount = (long)(array.Count / ChannelCount);
            EpochCount = shape[2] > 1 ? shape[2] : Count("trials", Number("trials") ?? 1);
        }
        else
        {
            ChannelCount = ChannelLimit.Check(file.Name, Count("nbchan", statedChannels));
            EpochCount = Count("trials", Number("trials") ?? 1);
            SampleCount = Count("pnts", (double)Count("pnts", Number("pnts")) * EpochCount);
        }

        if (SampleCount % EpochCount != 0)
        {
            throw new CorruptDataException("its samples do not divide into its trials");
        }
    }

    public int ChannelCount { get; }

    /// <summary>The samples of each channel over all epochs, as the data set states it.</summary>
    public long SampleCount { get; }

    public long EpochCount { get; }

    /// <summary>The time of each epoch's first sample, counted from the event that it was cut around.</summary>
    public double EpochStartSeconds => Number("xmin") is { } seconds && double.IsFinite(seconds) ? seconds : 0;

    private bool IsTransposed { get; }

    /// <summary>
    /// The data set that is to be read; null if the file has none, or another of its arrays is wanted.
    /// </summary>
    public static EeglabSet? Find(ArrayFile file) =>
        SignalChoice.FindEeglabData(file.Name, file.Variables, file.Options.Variable)
            is { } data
                and not Variable.Numbers { Locate: null }
            ? new EeglabSet(file, data)
            : null;

    /// <summary>The rate that was asked for, or else the data set's own.</summary>
    public double RateHz(WarningList warnings)
    {
        double? statedHz = Number("srate") is >= 1e-9 and <= 1e12 and double hz ? ArrayRate.AsTyped(hz) : null;
        var conflicts = new List<Diagnostic>();
        double? rateHz = SamplingRate.Settle(file.Name, statedHz, ChannelCount, 0, file.Options, conflicts);
        conflicts.ForEach(warnings.Add);
        return rateHz
            ?? throw new InputException(
                DiagnosticCodes.RateUnknown,
                file.Name,
                $"{file.Name}: srate is not a rate above 0. Give it with {Mention.Rate}."
            );
    }

    /// <summary>The samples, in the data set's own file or in the one that it names.</summary>
    public SampleStore OpenSamples(WarningList warnings)
    {
        SampleScale[] scales = [.. Enumerable.Repeat(SampleScale.None, ChannelCount)];
        if (data is Variable.Numbers array)
        {
            StoredNumbers start = array.Locate!();
            return IsTransposed
                ? new VectorisedSamples(start, SampleCount, scales)
                : new MultiplexedSamples([new FrameRun(start, SampleCount)], ChannelCount, scales);
        }

        ByteSource other = LinkedFile.Open(file.Source, TextOf(data), ".fdt", warnings);
        var singles = new StoredNumbers(other, 0, new NumberType('f', sizeof(float), IsBigEndian: false));
        var samples = new SampleFile(singles, scales, warnings) { StatedCount = SampleCount };

        // Old versions wrote a .dat file, channel by channel.
        return RecordingFiles.Extension(other.Name) == ".dat"
            ? samples.Vectorised()
            : samples.Multiplexed(ChannelCount);
    }

    /// <summary>The channels, whose unit is µV by EEGLAB's convention.</summary>
    public Channel[] Channels(double rateHz, long sampleCount, WarningList warnings)
    {
        Dictionary<int, Dictionary<string, Variable>> locations = Elements("chanlocs");
        if (locations.Count > 0 && locations.Keys.Max() != ChannelCount)
        {
            warnings.Add(
                DiagnosticCodes.HeaderRepaired,
                $"chanlocs describes {locations.Keys.Max()} channels and the data have {ChannelCount}, "
                    + $"so it was not used."
            );
            locations.Clear();
        }

        Channel Describe(int number)
        {
            string Field(string name) => TextOf(locations.GetValueOrDefault(number)?.GetValueOrDefault(name));
            string label = Field("labels") is { Length: > 0 } stated ? stated : Invariant($"ch{number}");
            var channel = new Channel(label, rateHz, "µV", sampleCount)
            {
                IsBad = Field("status").Equals("bad", StringComparison.OrdinalIgnoreCase),
            };
            return WithType(channel, Field("type").ToUpperInvariant());
        }

        return [.. Enumerable.Range(1, ChannelCount).Select(Describe)];
    }

    public List<EeglabEvent> Events(WarningList warnings)
    {
        var events = new List<EeglabEvent>();
        foreach (Dictionary<string, Variable> fields in Elements("event").Values)
        {
            if (NumberOf(fields.GetValueOrDefault("latency")) is not (> -1e15 and < 1e15 and double latency))
            {
                warnings.Add(DiagnosticCodes.AnnotationsRepaired, "events without a latency were left out.");
                continue;
            }

            double? length = NumberOf(fields.GetValueOrDefault("duration")) is >= 0 and < 1e15 and double n ? n : null;
            events.Add(new EeglabEvent(TextOf(fields.GetValueOrDefault("type")), latency - 1, length));
        }

        return events;
    }

    // Files of positions put numbers and other words into the type, which state nothing.
    private static Channel WithType(Channel channel, string type)
    {
        if (IntracranialTypes.Contains(type))
        {
            return channel.StatedAs(ChannelKind.Eeg) with { Site = ChannelSite.Intracranial };
        }

        if (type == "EEG")
        {
            return channel.StatedAs(ChannelKind.Eeg);
        }

        bool isOther =
            OtherTypes.Any(other => type.StartsWith(other, StringComparison.Ordinal))
            || StatedKinds.NamesOtherSignal(type);
        return isOther ? channel.StatedAs(ChannelKind.Other) : channel;
    }

    private static double? NumberOf(Variable? field) =>
        field is Variable.Numbers { Count: 1 } one ? one.Read()[0] : null;

    private static string TextOf(Variable? field) =>
        field is Variable.Texts { Values: [var text, ..] }
            ? text.Trim()
            : NumberOf(field)?.ToString(CultureInfo.InvariantCulture) ?? "";

    private double? Number(string field)
    {
        string name = data.Scope + field;
        return NumberOf(file.Variables.FirstOrDefault(variable => variable.Name == name));
    }

    private static long Count(string field, double? value) =>
        value is >= 1 and < 1e15 and double count && double.IsInteger(count)
            ? (long)count
            : throw new CorruptDataException($"its {field} is missing or not a usable whole number");

    // The fields of each element of an array of structs, by its number from 1. A lone struct has no number.
    private Dictionary<int, Dictionary<string, Variable>> Elements(string field)
    {
        string prefix = data.Scope + field;
        var elements = new Dictionary<int, Dictionary<string, Variable>>();
        foreach (
            Variable variable in file.Variables.Where(other => other.Name.StartsWith(prefix, StringComparison.Ordinal))
        )
        {
            int number = 1;
            if (
                variable.Name[prefix.Length..].Split('.') is [var index, var name]
                && (
                    index.Length == 0
                    || (
                        index is ['(', .. var digits, ')']
                        && int.TryParse(digits, CultureInfo.InvariantCulture, out number)
                    )
                )
            )
            {
                elements.TryAdd(number, []);
                elements[number].TryAdd(name.Split('{')[0], variable);
            }
        }

        return elements;
    }
}
