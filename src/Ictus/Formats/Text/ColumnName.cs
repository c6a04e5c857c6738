using System.Buffers;

namespace Ictus.Formats;

/// <summary>The heading of a column: <c>Fp1 (µV)</c> is the label <c>Fp1</c> and the unit <c>µV</c>.</summary>
internal sealed record ColumnName(string Label, string Unit)
{
    private static readonly char[] BeforeUnit = ['_', ' ', '/', ',', '.', '-'];
    private static readonly SearchValues<char> AnyBeforeUnit = SearchValues.Create(BeforeUnit);

    private static readonly string[] TimeKeys =
    [
        .. "time times t timestamp timestamps datetime clock clocktime elapsed timeofday".Split(' '),
        .. "elapsedtime timeelapsed timein sampletime reltime".Split(' '),
        .. "zeit uhrzeit temps tiempo tempo tijd tid czas zaman".Split(' '),
        .. "\u0432\u0440\u0435\u043c\u044f \u65f6\u95f4 \u6642\u9593".Split(' '),
    ];

    // Words that only say which clock a time is from.
    private static readonly string[] TimeQualifiers = ["formatted", "relative", "unix", "utc", "lsl", "original"];

    private static readonly string[] CounterKeys =
    [
        .. "index idx id i k n no nr row count counter frame level0 indexlevel0".Split(' '),
        .. "sample samples sampleindex samplenumber sampleno samplenum sampleid samplecounter".Split(' '),
    ];

    private static readonly string[] RemarkKeys =
    [
        .. "label labels class target seizure annotation annotations".Split(' '),
        .. "event events eventid eventdate eventduration marker markers".Split(' '),
        .. "comment comments remark remarks note notes".Split(' '),
        .. "epoch condition subject subjectid patient patientid trial".Split(' '),
    ];

    private static readonly string[] RateKeys =
        "fs rate srate sfreq samplerate samplingrate samplingfreq samplingfrequency".Split(' ');

    private static readonly string[] OtherUnitKeys = "hz au g bpm db unit units uv2 \u00b5v hhmmssmmm hhmmss".Split(
        ' '
    );

    public static ColumnName None { get; } = new("", "");

    /// <summary>The label's letters and digits in lower case: <c>filename</c> for <c>File_name</c>.</summary>
    public string Key { get; } = KeyOf(Label);

    /// <summary>The <see cref="Key"/> without the digits at its end: <c>ch</c> for <c>Ch 12</c>.</summary>
    public string KeyWithoutNumber => Key.TrimEnd("0123456789".ToCharArray());

    /// <summary>Whether it has no name, or the one that pandas, R or Excel gives to a column without any.</summary>
    public bool IsUnnamed =>
        Label.Length == 0
        || Label.StartsWith("...", StringComparison.Ordinal)
        || Key.StartsWith("unnamed", StringComparison.Ordinal);

    public bool IsTime =>
        TimeKeys.Contains(KeyWithoutQualifiers)
        || (Key is not ("s" or "h" or "min") && SecondsPer(Key) is not null)
        || (Key.StartsWith("time", StringComparison.Ordinal) && Key.EndsWith("hz", StringComparison.Ordinal));

    /// <summary>Whether it is named as a row number is. It is one only if it also counts.</summary>
    public bool IsCounter => Label == "#" || CounterKeys.Contains(Key);

    /// <summary>Whether it is named as remarks, marks and classes are.</summary>
    public bool IsRemark => RemarkKeys.Contains(Key);

    /// <summary>Whether each of its cells holds the sampling rate.</summary>
    public bool IsRate => RateKeys.Contains(Key is [.. var bare, 'h', 'z'] ? bare : Key);

    /// <summary>The length of a time column's unit, if its heading gives one.</summary>
    public double? SecondsPerUnit => SecondsPer(KeyOf(Unit)) ?? SecondsPer(Key);

    /// <summary>What stands in brackets at the end of the label, whether or not it is a known unit.</summary>
    public string UnitInBrackets =>
        Label is [.., ')' or ']'] && Label.AsSpan().LastIndexOfAny('(', '[') is > 0 and int at ? Bare(Label[at..]) : "";

    private string KeyWithoutQualifiers =>
        TimeQualifiers.Aggregate(Key, (key, word) => key.Replace(word, "", StringComparison.Ordinal));

    public static ColumnName Parse(string heading)
    {
        string text = heading.Replace('\uff08', '(').Replace('\uff09', ')').Trim().Trim('\'');
        int cut = UnitStart(text);
        if (cut <= 0)
        {
            return new ColumnName(text, "");
        }

        string label = text[..cut].TrimEnd(' ', '_', '/', ',', '.');
        string unit = Bare(text[cut..].TrimStart(BeforeUnit));
        var split = new ColumnName(label, unit);

        // A lone V is not a unit after a space: "Lead V" is a name.
        bool isVoltage = IsVoltage(unit) && (unit.Length > 1 || text[cut] is '(' or '[' or '_' or '/');
        bool isTime = split.IsTime && (SecondsPer(KeyOf(unit)) is not null || text[cut] is '(' or '[');
        return isVoltage || isTime ? split : new ColumnName(text, "");
    }

    /// <summary>Whether it is the heading that the user typed, whatever its case and punctuation.</summary>
    public bool IsCalled(string? typed) =>
        typed is not null
        && (Label == typed || (Key.Length > 0 && KeyOf(Accents.Join(Label)) == KeyOf(Accents.Join(typed))));

    /// <summary>Whether a cell could stand in a row of units under the headings.</summary>
    public static bool IsUnit(string cell)
    {
        string unit = Bare(cell);
        string key = KeyOf(unit);
        return cell is ['(' or '[', .., ')' or ']']
            || key.Length == 0
            || IsVoltage(unit)
            || SecondsPer(key) is not null
            || OtherUnitKeys.Contains(key);
    }

    /// <summary>This heading with the unit from a row of units, if that gives one.</summary>
    public ColumnName WithUnit(string cell) => KeyOf(cell).Length > 0 ? this with { Unit = Bare(cell) } : this;

    /// <summary>Whether a cell is a number with a unit or another number after it, and so is no remark.</summary>
    public static bool IsNumberWithSuffix(string cell)
    {
        int end = cell.TakeWhile(c => char.IsAsciiDigit(c) || c is '+' or '-' or '.' or ',').Count();
        if (end == cell.Length || !NumberText.TryParse(cell[..end], out _))
        {
            return false;
        }

        string suffix = cell[end..];
        return IsVoltage(suffix)
            || SecondsPer(suffix.Trim()) is not null
            || (suffix[0] == ' ' && NumberText.TryParse(suffix[suffix.LastIndexOf(' ')..], out _));
    }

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

    public static bool IsVoltage(string unit) => new Signals.Channel("", null, unit, 0).MicrovoltsPerUnit is not null;

    // Where a unit would begin in a heading; negative if nowhere.
    private static int UnitStart(ReadOnlySpan<char> text)
    {
        int cut = text is [.., ')' or ']'] ? text.LastIndexOfAny('(', '[') : text.LastIndexOfAny(AnyBeforeUnit);

        // As in timeMs.
        const string Time = "time";
        bool isCamelCase =
            text.Length > Time.Length
            && text.StartsWith(Time, StringComparison.OrdinalIgnoreCase)
            && char.IsUpper(text[Time.Length]);
        return cut < 0 && isCamelCase ? Time.Length : cut;
    }

    private static string KeyOf(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string Bare(string unit) =>
        unit.Trim('(', ')', '[', ']', '\'', ' ').Replace(" ", "", StringComparison.Ordinal);
}
