using System.Text.RegularExpressions;

namespace Ictus.Formats;

// The options that say what is a seizure, and whose marks count.
public sealed partial record ReadOptions
{
    /// <summary>
    /// A regular expression, in any case. The annotations and event types that it matches are seizures, and no others.
    /// A note in which its group <c>end</c> matches marks the end of one. Null to judge by the usual words.
    /// </summary>
    /// <exception cref="OptionException">The text is not a regular expression.</exception>
    public string? SeizureNote
    {
        get;
        init
        {
            _ = ParseSeizureNote(value);
            field = value;
        }
    }

    /// <summary>
    /// A folder of reviews, or of a person's event files, with the same tree as the recordings. A recording's marks
    /// are looked for there first. Unreviewed detections in it are never used.
    /// </summary>
    public string? EventsFolder { get; init; }

    /// <summary>
    /// Whether SzCORE's types are seizures whatever <see cref="SeizureNote"/> says, as in detections.
    /// </summary>
    internal bool KeepsSzcoreTypes { get; init; }

    internal static Regex? ParseSeizureNote(string? pattern)
    {
        if (pattern is null)
        {
            return null;
        }

        try
        {
            const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
            var regex = new Regex(Accents.Join(pattern), AnyCase, TimeSpan.FromSeconds(2));
            return pattern.Length > 0 ? regex : throw WrongSeizureNote("is empty");
        }
        catch (RegexParseException exception)
        {
            string words = string.Join(' ', NoteText.Words(exception.Error.ToString()));
            throw WrongSeizureNote($"\"{pattern}\" is not a regular expression: {words}");
        }
    }

    internal static OptionException WrongSeizureNote(string fault) =>
        new(DiagnosticCodes.InvalidValue, null, $"{new Mention("seizure-note", "ReadOptions.SeizureNote")} {fault}.");

    /// <summary>The same options, whose warnings go only to <paramref name="warn"/>, and are never errors.</summary>
    internal ReadOptions WarningTo(Action<Diagnostic>? warn) =>
        this with
        {
            OnWarning = null,
            OnDiagnostic = warn,
            Strict = false,
        };

    /// <summary>What is needed to open a recording for its annotations and its length alone.</summary>
    internal ReadOptions ForAnnotations() => new() { TextEncoding = TextEncoding };

    internal ReadOptions WithoutWarnings() => WarningTo(null);
}
