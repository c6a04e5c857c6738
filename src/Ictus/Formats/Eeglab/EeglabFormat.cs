using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads an EEGLAB data set: a MATLAB file that holds its samples, or names a <c>.fdt</c> file that does.
/// </summary>
internal static class EeglabFormat
{
    private const string Extension = ".set";

    public static RecordingFormat Row { get; } =
        new()
        {
            Name = "EEGLAB",
            Extensions = [Extension],
            CompanionExtensions = [".fdt", ".dat"],
            Recognise = head =>
                head.Extension == Extension && ArrayFormats.IsMatlab(head) ? FormatMatch.Certain : FormatMatch.No,
            Open = ArrayFormats.Open,
            IsClinical = true,
        };

    public static Recording ToRecording(ArrayFile file, EeglabSet set)
    {
        if (set.EpochCount > 1)
        {
            throw EpochFile.NotOneRecording(file.Name, "the data set");
        }

        var warnings = new WarningList(file.Name);
        double rateHz = set.RateHz(warnings);
        SampleStore samples = set.OpenSamples(warnings);
        List<EeglabEvent> events = set.Events(warnings);
        IEnumerable<Pause> cuts = events.Where(entry => entry.IsBoundary).Select(entry => PauseAt(entry, rateHz));
        var pauses = new Pauses(cuts, rateHz, samples.SampleCount);
        var parts = new RecordingParts(
            FormatOf(file),
            set.Channels(rateHz, samples.SampleCount, warnings),
            samples,
            pauses
        )
        {
            Annotations = [.. events.Select(entry => Annotate(entry, pauses))],
        };
        ForeignEventTimes.WarnIfShifted(file.Source, pauses, warnings);
        return new BinaryRecording(file.Source, parts, file.Options, warnings);
    }

    /// <summary>The epochs of a data set; null if it is continuous.</summary>
    public static EpochSet? ToEpochs(ArrayFile file, EeglabSet set)
    {
        if (set.EpochCount == 1)
        {
            return null;
        }

        EpochSet.CheckSize(file.Name, (double)set.ChannelCount * set.SampleCount, set.EpochCount);
        var warnings = new WarningList(file.Name);
        double rateHz = set.RateHz(warnings);
        int total = (int)set.SampleCount;
        int length = (int)(set.SampleCount / set.EpochCount);
        double[] Read()
        {
            SampleStore samples = set.OpenSamples(warnings);
            if (samples.SampleCount != total)
            {
                throw new CorruptDataException("its file of samples does not hold just its trials");
            }

            double[] values = LargeArray.Uninitialized(set.ChannelCount * total);
            int[] channels = [.. Enumerable.Range(0, set.ChannelCount)];
            samples.Read(channels, 0, [.. channels.Select(c => values.AsMemory(c * total, total))]);
            return values;
        }

        Channel[] described = StatedKinds.Complete(set.Channels(rateHz, length, warnings), warnings);
        return new EpochSet(
            FormatOf(file),
            (int)set.EpochCount,
            described,
            new EpochSteps(length, total, 1),
            Read,
            warnings.All
        )
        {
            Labels = EpochLabels(set, set.Events(warnings), length, rateHz),
        };
    }

    private static string FormatOf(ArrayFile file) =>
        RecordingFiles.Extension(file.Name) == Extension ? Row.Name : file.Format;

    // A boundary lies half a sample before the first one after the cut. Importers put it on that sample, with a
    // duration of 1 that stands for no time.
    private static Pause PauseAt(EeglabEvent boundary, double rateHz) =>
        new((long)Math.Ceiling(boundary.Sample), boundary.Length > 1 ? boundary.Length.Value / rateHz : 0);

    private static Annotation Annotate(EeglabEvent entry, Pauses pauses) =>
        entry.IsBoundary
            ? pauses.Annotate(Math.Max(0, entry.Sample), 0, entry.Type)
            : pauses.Annotate(entry.Sample, entry.Length, entry.Type);

    // The class of an epoch is the event that it was cut around. If all have the same, that tells no classes apart.
    private static string[]? EpochLabels(EeglabSet set, List<EeglabEvent> events, int length, double rateHz)
    {
        string[] labels = [.. Enumerable.Repeat("", (int)set.EpochCount)];
        foreach (EeglabEvent entry in events.Where(entry => !entry.IsBoundary))
        {
            double sinceFirstZero = entry.Sample + (set.EpochStartSeconds * rateHz);
            double epoch = Math.Round(sinceFirstZero / length);
            bool isAtZero = Math.Abs(sinceFirstZero - (epoch * length)) <= 1;
            if (isAtZero && epoch >= 0 && epoch < labels.Length && labels[(int)epoch].Length == 0)
            {
                labels[(int)epoch] = entry.Type;
            }
        }

        return labels.Where(label => label.Length > 0).Distinct().Count() > 1 ? labels : null;
    }
}
