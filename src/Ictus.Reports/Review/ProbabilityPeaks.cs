using Ictus.Detection;

namespace Ictus.Reports.Review;

/// <summary>Thins the detector's scores without losing a peak.</summary>
internal static class ProbabilityPeaks
{
    /// <summary>The highest probability in each of some equal parts of the recording; NaN if a part has none.</summary>
    public static double[] PeakProbabilities(this Detections detections, int maxParts) =>
        Of(detections.Probabilities, detections.StepSeconds, detections.DurationSeconds, maxParts);

    /// <inheritdoc cref="PeakProbabilities"/>
    public static double[] Of(IEnumerable<Moment> scores, double stepSeconds, double durationSeconds, int maxParts)
    {
        // After a gap, steps may begin at any time. So a part is half a step, and a step fills each that it touches.
        int parts = (int)Math.Clamp(2 * durationSeconds / stepSeconds, 1, maxParts);
        double[] peaks = new double[parts];
        Array.Fill(peaks, double.NaN);
        int Part(double seconds) => (int)Math.Clamp(seconds / durationSeconds * peaks.Length, 0, peaks.Length - 1);
        double halfStep = 0.499 * stepSeconds;
        foreach (Moment moment in scores)
        {
            for (int part = Part(moment.Seconds - halfStep); part <= Part(moment.Seconds + halfStep); part++)
            {
                peaks[part] = double.MaxNumber(peaks[part], moment.Probability);
            }
        }

        return peaks;
    }
}
