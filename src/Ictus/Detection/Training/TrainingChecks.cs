namespace Ictus.Detection;

/// <summary>Refuses recordings that no detector can be trained on.</summary>
internal static class TrainingChecks
{
    public static void ThrowIfLacking(bool hasSeizure, bool hasBackground)
    {
        if (!hasSeizure)
        {
            throw new InputException(
                DiagnosticCodes.NoSeizures,
                null,
                "A detector needs seizures to learn from, but none is marked in readable EEG. Check the annotations."
            );
        }

        if (!hasBackground)
        {
            throw new InputException(
                DiagnosticCodes.NoBackground,
                null,
                $"A detector needs background to learn from, but no readable EEG is more than "
                    + $"{Coverage.MarginSeconds} s from a seizure."
            );
        }
    }

    public static void WarnOfNoValidation(double threshold, RunOptions run) =>
        run.Warn(
            DiagnosticCodes.ThresholdNotValidated,
            null,
            $"There is too little EEG to leave any out for choosing the threshold, so it is {threshold}."
        );
}
