using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Time that passed between two stored samples.</summary>
/// <param name="Sample">The index of the first sample after it.</param>
/// <param name="Seconds">How long it lasted; 0 if the file says only that the signal is not continuous there.</param>
internal readonly record struct Pause(long Sample, double Seconds);

/// <summary>Turns places among the stored samples into times, which go on while the recording pauses.</summary>
internal sealed class Pauses
{
    // A longer pause comes from a clock that was reset, or from damage.
    private const double MaxSeconds = 366 * 86_400;

    private readonly double rateHz;
    private readonly double[] samples;
    private readonly double[] secondsBefore;

    /// <param name="pauses">In any order. Those before the first sample or after the last are none.</param>
    /// <param name="rateHz">The sampling rate.</param>
    /// <param name="sampleCount">The samples of each channel.</param>
    public Pauses(IEnumerable<Pause> pauses, double rateHz, long sampleCount)
    {
        this.rateHz = rateHz;
        IGrouping<long, double>[] places =
        [
            .. pauses
                .Where(pause => pause.Sample > 0 && pause.Sample < sampleCount)
                .GroupBy(pause => pause.Sample, pause => pause.Seconds is > 0 and < MaxSeconds ? pause.Seconds : 0)
                .OrderBy(place => place.Key),
        ];
        samples = [.. places.Select(place => (double)place.Key)];
        secondsBefore = new double[places.Length + 1];
        var gaps = new Interval[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            secondsBefore[i + 1] = secondsBefore[i] + places[i].Sum();
            gaps[i] = new Interval(Time(samples[i], i), Time(samples[i], i + 1));
        }

        Gaps = gaps;
        DurationSeconds = Time(sampleCount, places.Length);
    }

    public IReadOnlyList<Interval> Gaps { get; }

    public double DurationSeconds { get; }

    /// <summary>
    /// An annotation at a place among the stored samples, which count from 0 and may have a fraction.
    /// </summary>
    /// <param name="sample">Where it begins.</param>
    /// <param name="length">The samples that it covers; null if the file does not say.</param>
    /// <param name="text">What it says.</param>
    public Annotation Annotate(double sample, double? length, string text)
    {
        double onsetSeconds = TimeOf(sample, isEnd: false);
        if (length is not > 0)
        {
            return new Annotation(onsetSeconds, length == 0 ? 0 : null, text);
        }

        double endSeconds = TimeOf(sample + length.Value, isEnd: true);
        return new Annotation(onsetSeconds, Math.Round(Math.Max(0, endSeconds - onsetSeconds), 9), text);
    }

    // At a pause, what begins there begins after it, and what ends there ends before it.
    private double TimeOf(double sample, bool isEnd)
    {
        int found = Array.BinarySearch(samples, Math.Round(sample, 6));
        if (found < 0)
        {
            return Time(sample, ~found);
        }

        return Time(sample, isEnd ? found : found + 1);
    }

    private double Time(double sample, int pausesBefore) =>
        Math.Round((sample / rateHz) + secondsBefore[pausesBefore], 9);
}
