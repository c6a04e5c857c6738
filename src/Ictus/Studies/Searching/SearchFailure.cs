using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>Tells when a search has read so little that its result must not be taken for "no seizure".</summary>
internal static class SearchFailure
{
    private const int MaxPlaces = 12;

    /// <summary>Whether nothing was read, for another reason than that the recording is too short.</summary>
    public static bool ReadNothing(DetectionSummary summary) =>
        summary.ReadableSeconds < 1e-6 && summary.Unreadable.Any(IsFault);

    /// <summary>The error of a search that read nothing, or read in a unit that cannot be right; else null.</summary>
    public static Diagnostic? Of(Detections detections, Recording recording)
    {
        Recording electrodes = (recording as PreparedRecording)?.Electrodes ?? recording;
        string name = recording.Name;
        if (ReadNothing(DetectionSummary.Of(detections)))
        {
            string causes = string.Join(
                " or ",
                detections.Unreadable.Where(IsFault).Select(UnreadableWarnings.CauseOf).Distinct()
            );
            return UnitCheck.Suspicion(electrodes)?.Append("Nothing was searched.") is { } suspicion
                ? suspicion with
                {
                    IsGuess = false,
                }
                : new Diagnostic(
                    DiagnosticCodes.NothingSearched,
                    name,
                    $"{name}: none of it could be read, because every channel is {causes}. Nothing was searched."
                );
        }

        // In a wrong unit the largest waves may still be read. But so is true EEG in a file that is mostly noise.
        Diagnostic? doubt = recording.Diagnostics.FirstOrDefault(one => one.Code == DiagnosticCodes.UnitImplausible);
        if (
            doubt is null
            || detections.ReadableSeconds == 0
            || UnitCheck.Suspicion(electrodes, ReadPlaces(detections)) is null
        )
        {
            return null;
        }

        return doubt.Append("The search has no result.") with
        {
            IsGuess = false,
        };
    }

    private static bool IsFault(UnreadableStretch stretch) =>
        stretch is { Channel: null, Cause: not (UnreadableCause.TooShort or UnreadableCause.Gap) };

    /// <summary>Some steps that were read, as places from the start (0) to the end (1) of the stored samples.</summary>
    private static IEnumerable<double> ReadPlaces(Detections detections)
    {
        IReadOnlyList<Moment> steps = detections.Probabilities;
        int[] read = [.. Enumerable.Range(0, steps.Count).Where(step => !double.IsNaN(steps[step].Probability))];
        return read.Chunk((read.Length / MaxPlaces) + 1).Select(near => (near[near.Length / 2] + 0.5) / steps.Count);
    }
}
