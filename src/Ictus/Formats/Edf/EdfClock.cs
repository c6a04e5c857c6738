using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The start date and time of an EDF header. Either may be unknown.</summary>
internal sealed record EdfClock(DateOnly? Date, TimeOnly? Time)
{
    private const string Months = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

    public static EdfClock Of(DateTime? start) =>
        start is { } known ? new(DateOnly.FromDateTime(known), TimeOnly.FromDateTime(known)) : new(null, null);

    public static EdfClock Of(Recording recording) => Of(recording.Start) with { Time = recording.StartTime };

    /// <param name="fields">The header.</param>
    /// <param name="recordingField">
    /// Its second text, which in EDF+ begins <c>Startdate 02-MAR-2002</c>, or <c>Startdate X</c> to hide the date.
    /// </param>
    public static EdfClock Read(EdfFields fields, string recordingField)
    {
        string dateText = fields.Text(EdfLayout.StartDate);
        string timeText = fields.Text(EdfLayout.StartTime);
        return new EdfClock(ReadDate(fields, dateText, recordingField), ReadTime(fields, timeText));
    }

    private static DateOnly? ReadDate(EdfFields fields, string shortText, string recordingField)
    {
        string[] words = recordingField.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string fullText = words is ["STARTDATE", var word, ..] ? word : "";
        DateOnly? date = Reconcile(ShortDate(shortText), FullDate(fullText));
        if (fullText == "X" && (date is null || date == new DateOnly(1985, 1, 1)))
        {
            return null;
        }

        if (date is null)
        {
            fields.Warn(
                DiagnosticCodes.StartUnknown,
                $"the start date \"{shortText}\" is not a date, so the date is unknown."
            );
        }

        return date;
    }

    // The short date is the one that every reader shows and that anonymisers change. The full one adds its century.
    private static DateOnly? Reconcile(DateOnly? shortDate, DateOnly? fullDate)
    {
        if (shortDate is not { } stated || fullDate is not { } full)
        {
            return shortDate ?? fullDate;
        }

        bool agree = full.Day == stated.Day && full.Month == stated.Month && full.Year % 100 == stated.Year % 100;
        return agree ? full : stated;
    }

    private static TimeOnly? ReadTime(EdfFields fields, string text)
    {
        if (Parts(text) is not [< 24 and var hour, < 60 and var minute, < 60 and var second])
        {
            fields.Warn(
                DiagnosticCodes.StartUnknown,
                $"the start time \"{text}\" is not a time, so the start is unknown."
            );
            return null;
        }

        var time = new TimeOnly(hour, minute, second);
        if (text is not [_, _, '.', _, _, '.', _, _])
        {
            fields.Warn(DiagnosticCodes.HeaderRepaired, $"the start time \"{text}\" was read as {time:HH:mm:ss}.");
        }

        return time;
    }

    // The specification puts two-digit years from 1985 to 2084.
    private static DateOnly? ShortDate(string text) =>
        Parts(text) is [var day, var month, < 100 and var year]
            ? DateOf(year + (year < 85 ? 2000 : 1900), month, day)
            : null;

    private static DateOnly? FullDate(string text)
    {
        if (text.Split('-') is not [var day, { Length: 3 } month, var year])
        {
            return null;
        }

        int at = Months.IndexOf(month, StringComparison.Ordinal);
        return at % 3 == 0 ? DateOf(Whole(year), (at / 3) + 1, Whole(day)) : null;
    }

    private static DateOnly? DateOf(int year, int month, int day) =>
        year is >= 1800 and <= 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static int[] Parts(string text) =>
        Array.ConvertAll(text.Split(['.', ':', '-', '/', ',', ' '], StringSplitOptions.RemoveEmptyEntries), Whole);

    private static int Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : int.MaxValue;
}
