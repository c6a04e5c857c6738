using Ictus.Detection;

namespace Ictus.Reports.Review;

/// <summary>Thins the detector's scores without losing a peak.</summary>
internal static class ProbabilityPeaks
{
    /// <summary>The highest probability in each of at most <paramref name="most"/> equal parts of the recording; NaN in a part that has none.</summary>
    public static double[] PeakProbabilities(this Detections detections, int most)
    {
        double[] peaks = new double[(int)Math.Clamp(detections.DurationSeconds / detections.StepSeconds, 1, most)];
        Array.Fill(peaks, double.NaN);
        foreach (Moment moment in detections.Probabilities)
        {
            ref double peak = ref peaks[Math.Clamp((int)(moment.Seconds / detections.DurationSeconds * peaks.Length), 0, peaks.Length - 1)];
            peak = double.MaxNumber(peak, moment.Probability);
        }

        return peaks;
    }
}
