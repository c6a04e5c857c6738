using System.Buffers;

namespace Ictus.Formats;

/// <summary>The heading of a column, taken apart: <c>Fp1 (µV)</c> is the label <c>Fp1</c> and the unit <c>µV</c>.</summary>
internal sealed record ColumnName(string Label, string Unit)
{
    private static readonly char[] BeforeUnit = ['_', ' ', '/', ',', '.', '-'];
    private static readonly SearchValues<char> AnyBeforeUnit = SearchValues.Create(BeforeUnit);

    public static ColumnName None { get; } = new("", "");

    /// <summary>The label's letters and digits in lower case, so that <c>File name</c> and <c>file_name</c> are alike.</summary>
    public string Key { get; } = KeyOf(Label);

    /// <summary>The <see cref="Key"/> without the digits at its end: <c>ch</c> for <c>Ch 12</c>.</summary>
    public string KeyWithoutNumber => Key.TrimEnd("0123456789".ToCharArray());

    /// <summary>Whether it has no name, or the one that pandas, R or Excel gives to a column without any.</summary>
    public bool IsUnnamed =>
        Label.Length == 0
        || Label.StartsWith("...", StringComparison.Ordinal)
        || Key.StartsWith("unnamed", StringComparison.Ordinal);

    public bool IsTime =>
        TimeKey
            is "time"
                or "times"
                or "t"
                or "timestamp"
                or "timestamps"
                or "datetime"
                or "clock"
                or "clocktime"
                or "elapsed"
                or "timeofday"
                or "zeit"
                or "uhrzeit"
                or "temps"
                or "tiempo"
                or "tempo"
                or "tijd"
                or "tid"
                or "czas"
                or "zaman"
                or "\u0432\u0440\u0435\u043c\u044f"
                or "\u65f6\u95f4"
                or "\u6642\u9593"
        || (Key is not ("s" or "h" or "min") && SecondsPer(Key) is not null)
        || (Key.StartsWith("time", StringComparison.Ordinal) && Key.EndsWith("hz", StringComparison.Ordinal));

    /// <summary>Whether it is named as a row number is. It is one only if it also counts.</summary>
    public bool IsCounter =>
        Label == "#"
        || Key
            is "index"
                or "idx"
                or "id"
                or "i"
                or "k"
                or "n"
                or "no"
                or "nr"
                or "row"
                or "count"
                or "counter"
                or "frame"
                or "level0"
                or "sample"
                or "samples"
                or "sampleindex"
                or "samplenumber"
                or "sampleno"
                or "samplenum"
                or "sampleid"
                or "samplecounter"
                or "indexlevel0";

    /// <summary>Whether it is named as remarks, marks and classes are.</summary>
    public bool IsRemark =>
        Key
            is "label"
                or "labels"
                or "class"
                or "target"
                or "seizure"
                or "annotation"
                or "annotations"
                or "event"
                or "events"
                or "eventid"
                or "eventdate"
                or "eventduration"
                or "marker"
                or "markers"
                or "comment"
                or "comments"
                or "remark"
                or "remarks"
                or "note"
                or "notes"
                or "epoch"
                or "condition"
                or "subject"
                or "subjectid"
                or "patient"
                or "patientid"
                or "trial";

    /// <summary>Whether each of its cells holds the sampling rate.</summary>
    public bool IsRate =>
        (Key is [.. var bare, 'h', 'z'] ? bare : Key)
            is "fs"
                or "rate"
                or "srate"
                or "sfreq"
                or "samplerate"
                or "samplingrate"
                or "samplingfreq"
                or "samplingfrequency";

    /// <summary>The length of a time column's unit, if its heading gives one.</summary>
    public double? SecondsPerUnit => SecondsPer(KeyOf(Unit)) ?? SecondsPer(Key);

    private string TimeKey
    {
        get
        {
            string key = Key;
            foreach (string word in (ReadOnlySpan<string>)["formatted", "relative", "unix", "utc", "lsl", "original"])
            {
                key = key.Replace(word, "", StringComparison.Ordinal);
            }

            return key is "elapsedtime" or "timeelapsed" or "timein" or "sampletime" or "reltime" ? "time" : key;
        }
    }

    public static ColumnName Parse(string heading)
    {
        string text = heading.Replace('\uff08', '(').Replace('\uff09', ')').Trim().Trim('\'');
        int cut = text is [.., ')' or ']']
            ? text.AsSpan().LastIndexOfAny('(', '[')
            : text.AsSpan().LastIndexOfAny(AnyBeforeUnit);

        // As in timeMs.
        cut =
            cut < 0
            && text.Length > 4
            && text.StartsWith("time", StringComparison.OrdinalIgnoreCase)
            && char.IsUpper(text[4])
                ? 4
                : cut;
        if (cut <= 0)
        {
            return new ColumnName(text, "");
        }

        var split = new ColumnName(
            text[..cut].TrimEnd(' ', '_', '/', ',', '.'),
            Bare(text[cut..].TrimStart(BeforeUnit))
        );

        // A lone V is a unit only in brackets: "Lead V" is a name.
        bool isVoltage = IsVoltage(split.Unit) && (split.Unit.Length > 1 || text[cut] is '(' or '[' or '_' or '/');
        return isVoltage || (split.IsTime && (SecondsPer(KeyOf(split.Unit)) is not null || text[cut] is '(' or '['))
            ? split
            : new ColumnName(text, "");
    }

    /// <summary>Whether a cell could stand in a row of units under the headings.</summary>
    public static bool IsUnit(string cell) =>
        Bare(cell) is var unit
        && (
            cell is ['(' or '[', .., ')' or ']']
            || IsVoltage(unit)
            || SecondsPer(KeyOf(unit)) is not null
            || KeyOf(unit)
                is ""
                    or "hz"
                    or "au"
                    or "g"
                    or "bpm"
                    or "db"
                    or "unit"
                    or "units"
                    or "uv2"
                    or "\u00b5v"
                    or "hhmmssmmm"
                    or "hhmmss"
        );

    /// <summary>This heading with the unit from a row of units, if that gives one.</summary>
    public ColumnName WithUnit(string cell) => KeyOf(cell).Length > 0 ? this with { Unit = Bare(cell) } : this;

    /// <summary>Whether a cell is a number that has something beside it, as in <c>12 uV</c>, and so no remark.</summary>
    public static bool IsSpoiledNumber(string cell) =>
        cell.TakeWhile(c => char.IsAsciiDigit(c) || c is '+' or '-' or '.' or ',').Count() is var end
        && end < cell.Length
        && NumberText.TryParse(cell[..end], out _)
        && (
            IsVoltage(cell[end..])
            || SecondsPer(cell[end..].Trim()) is not null
            || (cell[end] == ' ' && NumberText.TryParse(cell[cell.LastIndexOf(' ')..], out _))
        );

    /// <summary>The length of a unit of time that is named in lower case; null if it is none.</summary>
    public static double? SecondsPer(string unit) =>
        unit switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" or "sek" or "sekunden" => 1,
            "ms" or "msec" or "millis" or "millisecond" or "milliseconds" => 1e-3,
            "us" or "\u00b5s" or "\u03bcs" or "usec" or "micros" or "microsecond" or "microseconds" => 1e-6,
            "ns" or "nanosecond" or "nanoseconds" => 1e-9,
            "min" or "minutes" => 60,
            "h" or "hours" => 3600,
            _ => null,
        };

    private static string KeyOf(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string Bare(string unit) =>
        unit.Trim('(', ')', '[', ']', '\'', ' ').Replace(" ", "", StringComparison.Ordinal);

    private static bool IsVoltage(string unit) => new Signals.Channel("", null, unit, 0).MicrovoltsPerUnit is not null;
}
