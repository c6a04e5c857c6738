using System.Globalization;

namespace Ictus.Formats;

/// <summary>The start date and time of an EDF header. Either may be unknown.</summary>
internal sealed record EdfClock(DateOnly? Date, TimeOnly? Time)
{
    private const string Months = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

    /// <param name="fields">The header.</param>
    /// <param name="recordingField">Its second text, which in EDF+ begins <c>Startdate 02-MAR-2002</c>, or <c>Startdate X</c> to hide the date.</param>
    public static EdfClock Read(EdfFields fields, string recordingField)
    {
        string dateText = fields.Text(168, 8),
            timeText = fields.Text(176, 8);
        string fullDate = recordingField.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries)
            is ["STARTDATE", var word, ..]
            ? word
            : "";
        DateOnly? date = ShortDate(dateText),
            full = FullDate(fullDate);

        // The short date is the one that every reader shows and that anonymisers change; the full one adds its century.
        date =
            date is not { } day
            || (full is { } other && (other.Day, other.Month, other.Year % 100) == (day.Day, day.Month, day.Year % 100))
                ? full
                : date;
        bool isHidden = fullDate == "X" && (date is null || date == new DateOnly(1985, 1, 1));
        if (date is null && !isHidden)
        {
            fields.Warn($"the start date \"{dateText}\" is not a date, so the date is unknown.");
        }

        TimeOnly? time = Parts(timeText) is [< 24 and var hour, < 60 and var minute, < 60 and var second]
            ? new TimeOnly(hour, minute, second)
            : null;
        if (time is null || timeText is not [_, _, '.', _, _, '.', _, _])
        {
            fields.Warn(
                time is null
                    ? $"the start time \"{timeText}\" is not a time, so the start is unknown."
                    : Invariant($"the start time \"{timeText}\" was read as {time:HH:mm:ss}.")
            );
        }

        return new EdfClock(isHidden ? null : date, time);
    }

    // The specification puts two-digit years from 1985 to 2084.
    private static DateOnly? ShortDate(string text) =>
        Parts(text) is [var day, var month, < 100 and var year]
            ? DateOf(year + (year < 85 ? 2000 : 1900), month, day)
            : null;

    private static DateOnly? FullDate(string text) =>
        text.Split('-') is [var day, { Length: 3 } month, var year]
        && Months.IndexOf(month, StringComparison.Ordinal) is var at
        && at % 3 == 0
            ? DateOf(Whole(year), (at / 3) + 1, Whole(day))
            : null;

    private static DateOnly? DateOf(int year, int month, int day) =>
        year is >= 1800 and <= 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static int[] Parts(string text) =>
        Array.ConvertAll(text.Split(['.', ':', '-', '/', ',', ' '], StringSplitOptions.RemoveEmptyEntries), Whole);

    private static int Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : int.MaxValue;
}
