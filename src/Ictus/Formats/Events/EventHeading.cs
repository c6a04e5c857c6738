namespace Ictus.Formats;

/// <summary>The heading of a column of an event table, such as <c>Onset (min)</c> or <c>duration_ms</c>.</summary>
/// <param name="Text">As written.</param>
/// <param name="Name">Its letters in upper case, without the unit, so that "Event Type" is "eventType".</param>
/// <param name="Unit">In lower case; empty if there is none.</param>
internal sealed record EventHeading(string Text, string Name, string Unit)
{
    private static readonly char[] Brackets = ['(', '[', '\uff08'];

    public static EventHeading Parse(string text)
    {
        int bracket = text.IndexOfAny(Brackets);
        if (bracket >= 0)
        {
            string[] inside = NoteText.Words(text[bracket..]);
            string unit = inside.FirstOrDefault(IsUnit) ?? string.Join(' ', inside);
            return new EventHeading(text, NameOf(NoteText.Words(text[..bracket])), unit);
        }

        return NoteText.Words(text) switch
        {
            [_, .., "in", string unit] words when IsUnit(unit) => new EventHeading(text, NameOf(words[..^2]), unit),
            [_, .., string unit] words when IsUnit(unit) => new EventHeading(text, NameOf(words[..^1]), unit),
            var words => new EventHeading(text, NameOf(words), ""),
        };
    }

    /// <summary>Whether a cell could stand in a row of units below the headings.</summary>
    public static bool CanBeUnit(string cell) =>
        cell is "" or "-" || (!cell.Any(char.IsDigit) && NoteText.Words(cell) is [string word] && IsUnit(word));

    /// <summary>The number in a cell that ends in a unit of this length; null for any other cell.</summary>
    public static string? WithoutUnit(string cell, double secondsPerUnit)
    {
        int end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        bool hasUnit =
            end > 0 && end < cell.Length && SecondsPer(cell[end..].Trim().ToLowerInvariant()) == secondsPerUnit;
        return hasUnit ? cell[..end] : null;
    }

    /// <summary>The heading with the unit of a row of units, if that gives one.</summary>
    public EventHeading WithUnit(string cell) =>
        NoteText.Words(cell) is [string unit] ? this with { Unit = unit } : this;

    /// <summary>The length of the unit of a column of times. Without one, they are in seconds.</summary>
    public double SecondsPerUnit(string path, ReadOptions options)
    {
        if (SecondsPer(Unit) is { } seconds)
        {
            return seconds;
        }

        if (IsSamples(Unit))
        {
            return 1 / (options.RateHz ?? throw RateNeeded(path));
        }

        if (Unit.Length > 0)
        {
            options.WarnOfGuess(
                DiagnosticCodes.EventUnitUnknown,
                path,
                $"{path}: the unit of the column \"{Text}\" is not known, and was taken for seconds. "
                    + $"Write it as (s), (ms), (min) or (h)."
            );
        }

        return 1;
    }

    private static string NameOf(string[] words) => string.Concat(words).ToUpperInvariant();

    private static bool IsUnit(string word) => SecondsPer(word) is not null || IsSamples(word);

    private static bool IsSamples(string word) => word is "sample" or "samples";

    // Most languages spell these units with the same stem.
    private static double? SecondsPer(string unit)
    {
        bool HasStem(params string[] stems) => stems.Any(stem => unit.StartsWith(stem, StringComparison.Ordinal));

        if (HasStem("minut") || unit == "mins")
        {
            return 60;
        }

        if (HasStem("millis", "milis"))
        {
            return 1e-3;
        }

        if (unit is "hr" or "hrs" or "hour")
        {
            return 3600;
        }

        return HasStem("second", "sekund", "segund") ? 1 : ColumnName.SecondsPer(unit);
    }

    private InputException RateNeeded(string path) =>
        new(
            DiagnosticCodes.RateUnknown,
            path,
            $"{path}: the column \"{Text}\" counts samples. Give the sampling rate with {Mention.Rate}."
        );
}
