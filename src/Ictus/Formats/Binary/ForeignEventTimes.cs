namespace Ictus.Formats;

/// <summary>
/// Notices a BIDS event file whose times may not count gaps. MNE and EEGLAB, which write such files, join the stored
/// samples of BrainVision and EEGLAB files end to end.
/// </summary>
internal static class ForeignEventTimes
{
    public static void WarnIfShifted(ByteSource recording, Pauses pauses, WarningList warnings)
    {
        double gapSeconds = pauses.Gaps.Sum(gap => gap.DurationSeconds);
        string name = RecordingFiles.EventsPath(Path.GetFileName(recording.Name));
        if (gapSeconds == 0 || recording.TryOpenCompanion(name) is not { } events)
        {
            return;
        }

        // Both write a column of sample numbers, which the files of Ictus and SzCORE lack.
        string[] headings = FileHead.Of(events).Text.Split('\r', '\n')[0].Split('\t');
        if (headings.Contains("sample"))
        {
            warnings.AddGuess(
                DiagnosticCodes.EventTimesIgnoreGaps,
                $"times count its gaps of {gapSeconds:0.###} s, and those of {name} probably do not. "
                    + $"Add the gaps before each event to its onset, and remove the column \"sample\"."
            );
        }
    }
}
