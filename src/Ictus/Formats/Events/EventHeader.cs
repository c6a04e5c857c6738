namespace Ictus.Formats;

/// <summary>The header line of an event table. A column that the table lacks has the index −1.</summary>
internal sealed class EventHeader
{
    private const int MaxLinesAbove = 50;
    private const string Separators = "\t;,| ";

    private readonly string[] headings;

    private EventHeader(string line, int lineIndex, char separator)
    {
        LineIndex = lineIndex;
        Separator = separator;
        headings = [.. EventRow.Split(line, separator).Select(Normalise)];
        Onset = Column("ONSET", "STARTTIME");
        Duration = Column("DURATION");
        Stop = Column("STOPTIME");
        Type = Column("EVENTTYPE", "TRIALTYPE", "LABEL", "DESCRIPTION", "TYPE", "EVENT", "TEXT", "VALUE");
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

    public int Confidence { get; }

    public int Channels { get; }

    public int DateTime { get; }

    public int RecordingDuration { get; }

    /// <summary>Whether events have a stop time instead of a duration, as in the TUH corpus.</summary>
    public bool IsTuh => Duration < 0;

    // A sentence split at spaces may have the words "onset" and "duration" by chance, so it needs a type as well.
    private bool IsComplete => Onset >= 0 && (Duration >= 0 || Stop >= 0) && (Separator != ' ' || Type >= 0);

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

    // "Event Type", "event_type" and "onset (s)" are the same to a person as "eventType" and "onset".
    private static string Normalise(string heading)
    {
        string withoutUnit = heading.Split('(', '[')[0];
        return string.Concat(withoutUnit.Where(char.IsLetter)).ToUpperInvariant();
    }

    private int Column(params string[] names) =>
        names.Select(name => Array.IndexOf(headings, name)).FirstOrDefault(index => index >= 0, -1);
}
