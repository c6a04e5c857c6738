namespace Ictus;

// The codes of the readers of text and workbooks.
public static partial class DiagnosticCodes
{
    /// <summary>Warning: columns of a table were not taken for EEG, because of their values.</summary>
    public const string ColumnKindGuessed = "column-kind-guessed";

    /// <summary>Warning: the rate was chosen among several, or taken from a line that does not call it one.</summary>
    public const string RateNoteGuessed = "rate-note-guessed";

    /// <summary>Warning: hidden sheets of a workbook were passed over.</summary>
    public const string HiddenSheetsSkipped = "hidden-sheets-skipped";
}
