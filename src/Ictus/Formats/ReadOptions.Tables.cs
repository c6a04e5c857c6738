using System.Text;

namespace Ictus.Formats;

// What the user says of text, tables and the folders of a data set.
public sealed partial record ReadOptions
{
    /// <summary>
    /// Makes an <see cref="InputException"/> of every warning about a guess (<see cref="Diagnostic.IsGuess"/>).
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>
    /// The code page of text and of the names in a zip, unless they are marked as Unicode; null to tell from the bytes.
    /// <see cref="CodePagesEncodingProvider"/> has those that are not built in.
    /// </summary>
    public Encoding? TextEncoding { get; init; }

    /// <summary>What the rows of a table are; null to tell from its headings and values.</summary>
    public TableKind? TableKind { get; init; }

    /// <summary>
    /// The column of a manifest or table that holds the classes, by its heading or its number from 1. In a recording,
    /// a column with this heading is not a channel.
    /// </summary>
    public string? LabelColumn { get; init; }

    /// <summary>
    /// The column of a manifest or table that says which rows stay in one fold, by its heading or its number from 1;
    /// <c>"none"</c> if no column does.
    /// </summary>
    public string? GroupColumn { get; init; }

    /// <summary>The level of folders that names the classes. Those directly in the data set are level 1.</summary>
    public int? ClassLevel { get; init; }

    /// <summary>The level of folders that names the patients, counted from 1; 0 if no level does.</summary>
    public int? PatientLevel { get; init; }
}
