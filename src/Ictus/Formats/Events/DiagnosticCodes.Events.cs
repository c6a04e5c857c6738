namespace Ictus;

// The codes for the layout of annotation files.
public static partial class DiagnosticCodes
{
    /// <summary>A table of events has no column that says what each event is.</summary>
    public const string EventTypeMissing = "event-type-missing";

    /// <summary>A column of times has a unit that is not known, and was taken to hold seconds.</summary>
    public const string EventUnitUnknown = "event-unit-unknown";

    /// <summary>
    /// A list of seizures has a typing error or two times for one moment, and one reading was chosen.
    /// </summary>
    public const string SeizureListRepaired = "seizure-list-repaired";
}
