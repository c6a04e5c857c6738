using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>One recording of a <see cref="FolderReport"/>.</summary>
/// <param name="name">Its path within the folder.</param>
/// <param name="events">What was found in it; null if it could not be searched.</param>
public sealed class FolderEntry(string name, SeizureList? events)
{
    /// <summary>Its path within the folder.</summary>
    public string Name => name;

    /// <summary>What was found in it; null if it could not be searched.</summary>
    public SeizureList? Events => events;

    /// <summary>The path from the index to its review page, with forward slashes; null if it has none.</summary>
    public string? Link { get; init; }

    /// <summary>Why it could not be searched, or what else the reader should know.</summary>
    public string Note { get; init; } = "";

    /// <summary>The times at which no channel could be read.</summary>
    public IReadOnlyList<Interval> Unreadable { get; init; } = [];

    /// <summary>Null if nothing could be searched.</summary>
    internal int? DetectionCount => UnreadableSeconds >= Events?.DurationSeconds ? null : Events?.Seizures.Count;

    /// <summary>The unreadable time and the note.</summary>
    internal string Remarks
    {
        get
        {
            if (UnreadableSeconds < 1)
            {
                return Note;
            }

            string unreadable = $"{Wording.Duration(UnreadableSeconds)} unreadable";
            return Note.Length == 0 ? unreadable : $"{unreadable}. {Note}";
        }
    }

    private double UnreadableSeconds => Unreadable.Sum(time => time.DurationSeconds);
}
