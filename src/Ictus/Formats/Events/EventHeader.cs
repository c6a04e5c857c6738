namespace Ictus.Formats;

/// <summary>The header line of an event table. A column that the table lacks has the index −1.</summary>
internal sealed class EventHeader
{
    private const int MaxLinesAbove = 50;
    private const string Separators = "\t;,| ";

    // In the order in which they are asked for the type of an event.
    private static readonly string[] TypeNames =
    [
        .. "EVENTTYPE TRIALTYPE LABEL DESCRIPTION TYPE EVENT TEXT ANNOTATION VALUE".Split(' '),
    ];

    private readonly EventHeading[] headings;

    private EventHeader(string line, int lineIndex, char separator)
    {
        LineIndex = lineIndex;
        Separator = separator;
        headings = [.. EventRow.Split(line, separator).Select(EventHeading.Parse)];
        Onset = Column("ONSET", "STARTTIME");
        Duration = Column("DURATION");

        // Lists of files and tables of windows have a start and an end too, but no onset.
        Stop = Column("ONSET") >= 0 ? Column("STOPTIME", "STOP", "ENDTIME", "END", "OFFSET") : Column("STOPTIME");
        Type = Column(TypeNames);
        Types = [.. TypeNames.Select(name => Column(name)).Where(column => column >= 0)];
        Value = Column("VALUE");
        Confidence = Column("CONFIDENCE");
        Channels = Column("CHANNELS", "CHANNEL");
        DateTime = Column("DATETIME");
        RecordingDuration = Column("RECORDINGDURATION");
    }

    public int LineIndex { get; }

    public char Separator { get; }

    public int ColumnCount => headings.Length;

    public int Onset { get; }

    public int Duration { get; }

    public int Stop { get; }

    public int Type { get; }

    /// <summary>Every column that may hold the type, beginning with <see cref="Type"/>.</summary>
    public IReadOnlyList<int> Types { get; }

    /// <summary>BIDS's <c>value</c>, which holds the marker where <c>trial_type</c> holds only its kind.</summary>
    public int Value { get; }

    public int Confidence { get; }

    public int Channels { get; }

    public int DateTime { get; }

    public int RecordingDuration { get; }

    /// <summary>Whether events have a start and a stop time, as in the TUH corpus.</summary>
    public bool IsTuh => Duration < 0 && headings[Stop].Name == "STOPTIME";

    /// <summary>The columns of times that the table has.</summary>
    public IEnumerable<int> TimeColumns =>
        new[] { Onset, Duration < 0 ? Stop : Duration, RecordingDuration }.Where(column => column >= 0);

    // A sentence split at spaces may have the words "onset" and "duration" by chance, so it needs a type as well.
    private bool IsComplete => Onset >= 0 && (Duration >= 0 || Stop >= 0) && (Separator != ' ' || Type >= 0);

    public EventHeading this[int column] => headings[column];

    /// <summary>The header among the first lines of a file; null if there is none.</summary>
    public static EventHeader? Find(string[] lines)
    {
        foreach ((int index, string line) in lines.Take(MaxLinesAbove).Index())
        {
            bool mayNameOnset =
                line.Contains("onset", StringComparison.OrdinalIgnoreCase)
                || line.Contains("start", StringComparison.OrdinalIgnoreCase);
            if (!mayNameOnset)
            {
                continue;
            }

            foreach (char separator in Separators)
            {
                var header = new EventHeader(line, index, separator);
                if (header.IsComplete)
                {
                    return header;
                }
            }
        }

        return null;
    }

    private int Column(params string[] names) =>
        names
            .Select(name => Array.FindIndex(headings, heading => heading.Name == name))
            .FirstOrDefault(index => index >= 0, -1);
}
