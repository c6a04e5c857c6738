using Ictus.Detection;

namespace Ictus.Reports.Review;

/// <summary>Thins the detector's scores without losing a peak.</summary>
internal static class ProbabilityPeaks
{
    /// <summary>The highest probability in each of at most <paramref name="most"/> equal parts of the recording; NaN in a part that has none.</summary>
    public static double[] PeakProbabilities(this Detections detections, int most)
    {
        // Steps need not begin on a whole step, so the parts are half steps, and each moment fills all that it covers.
        double[] peaks = new double[(int)Math.Clamp(2 * detections.DurationSeconds / detections.StepSeconds, 1, most)];
        Array.Fill(peaks, double.NaN);
        int Part(double seconds) =>
            (int)Math.Clamp(seconds / detections.DurationSeconds * peaks.Length, 0, peaks.Length - 1);
        double reach = 0.499 * detections.StepSeconds;
        foreach (Moment moment in detections.Probabilities)
        {
            for (int part = Part(moment.Seconds - reach); part <= Part(moment.Seconds + reach); part++)
            {
                peaks[part] = double.MaxNumber(peaks[part], moment.Probability);
            }
        }

        return peaks;
    }
}
