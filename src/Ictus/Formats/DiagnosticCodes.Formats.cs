namespace Ictus;

// The codes of the readers and writers of recordings.
public static partial class DiagnosticCodes
{
    /// <summary>A file, or the part of it that was asked for, holds no samples.</summary>
    public const string NoSamples = "no-samples";

    /// <summary>A file is in a format, or a variant of one, that Ictus does not read.</summary>
    public const string UnsupportedFormat = "unsupported-format";

    /// <summary>A file can be read in more than one way.</summary>
    public const string AmbiguousLayout = "ambiguous-layout";

    /// <summary>A sample is missing or is not a number.</summary>
    public const string MissingSample = "missing-sample";

    /// <summary>The time that was asked for spans a gap in the recording.</summary>
    public const string SpansGap = "spans-gap";

    /// <summary>The format of an output cannot hold the signals.</summary>
    public const string NotWritable = "not-writable";

    /// <summary>The times of the samples are not evenly spaced.</summary>
    public const string UnevenTimes = "uneven-times";

    /// <summary>Two statements of the sampling rate differ.</summary>
    public const string RateConflict = "rate-conflict";

    /// <summary>The rate comes from times whose unit is not stated.</summary>
    public const string TimeUnitAssumed = "time-unit-assumed";

    /// <summary>The rate is that of a public data set, which was recognised by its files.</summary>
    public const string RateFromDataset = "rate-from-dataset";

    /// <summary>Missing samples were filled in.</summary>
    public const string SamplesFilled = "samples-filled";

    /// <summary>A header breaks the rules of its format, and was read as it was meant.</summary>
    public const string HeaderRepaired = "header-repaired";

    /// <summary>The start date or time of a recording cannot be read.</summary>
    public const string StartUnknown = "start-unknown";

    /// <summary>A file is shorter or longer than it says, or stops in the middle of a row.</summary>
    public const string LengthMismatch = "length-mismatch";

    /// <summary>Annotations break the rules of their format, and were repaired or left out.</summary>
    public const string AnnotationsRepaired = "annotations-repaired";

    /// <summary>The start times of a file's records contradict each other or its header.</summary>
    public const string RecordTimesRepaired = "record-times-repaired";

    /// <summary>Some channels are empty slots, and are left out of analysis.</summary>
    public const string PlaceholderChannels = "placeholder-channels";

    /// <summary>Text is not Unicode, so its encoding was assumed.</summary>
    public const string EncodingAssumed = "encoding-assumed";

    /// <summary>One of several sheets of a workbook was read.</summary>
    public const string SheetAssumed = "sheet-assumed";

    /// <summary>The first row of a table could be headings or samples.</summary>
    public const string HeadingsAssumed = "headings-assumed";

    /// <summary>The rows of a table, and not its columns, were taken for channels.</summary>
    public const string RowsAsChannels = "rows-as-channels";

    /// <summary>Titles, comments or blank lines of a table were skipped.</summary>
    public const string LinesSkipped = "lines-skipped";

    /// <summary>Columns of a table hold no signal, and were skipped.</summary>
    public const string NonSignalColumns = "non-signal-columns";

    /// <summary>A column, row or channel only rises, as times and counters do.</summary>
    public const string RisingValues = "rising-values";

    /// <summary>The row numbers of a table jump, so samples may have been lost.</summary>
    public const string RowNumbersJump = "row-numbers-jump";

    /// <summary>Labels were changed to fit the format of an output.</summary>
    public const string LabelsShortened = "labels-shortened";

    /// <summary>Signals were padded to fit the format of an output.</summary>
    public const string SignalsPadded = "signals-padded";
}
