using System.Numerics;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// How signals are cut into the equal records of an EDF file. The format states a rate only as whole samples in a
/// duration of eight characters, and a length only as whole records, so 4097 samples at 173.61 Hz need a search.
/// </summary>
/// <param name="Records">How many there are.</param>
/// <param name="Seconds">How long each lasts; exactly what its eight characters say.</param>
/// <param name="SamplesPerRecord">One for each signal.</param>
internal sealed record RecordPlan(int Records, double Seconds, IReadOnlyList<int> SamplesPerRecord)
{
    private const int RecommendedBytes = 61_440;

    // What is left in a record for its time and its share of the annotations.
    private const int NoteBytes = 1024;

    // Viewers built on EDFlib refuse larger records.
    private const int MaxBytes = 10_000_000;
    private const int MaxRecords = 99_999_999;
    private const double ExactRateError = 1e-12;
    private const double MaxRateError = 1e-6;

    /// <summary>
    /// Records of at most the recommended size if there are such, and among those ones that need no padding; null if
    /// none fit the rates.
    /// </summary>
    public static RecordPlan? For(IReadOnlyList<Signal> signals, int bytesPerSample)
    {
        long Bytes(RecordPlan plan) => plan.SamplesPerRecord.Sum(count => (long)count * bytesPerSample);
        RecordPlan? Best(IEnumerable<RecordPlan> plans, int maxBytes) =>
            plans
                .Where(plan => plan.RateError(signals) <= MaxRateError)
                .Where(plan => Bytes(plan) <= maxBytes && plan.Records <= MaxRecords)
                .OrderBy(plan => plan.RateError(signals) > ExactRateError)
                .ThenBy(plan => Math.Abs(Math.Log(plan.Seconds)))
                .FirstOrDefault();

        const int SmallBytes = RecommendedBytes - NoteBytes;
        return Best(Unpadded(signals), SmallBytes)
            ?? Best(Padded(signals), SmallBytes)
            ?? Best(Unpadded(signals), MaxBytes)
            ?? Best(Padded(signals), MaxBytes);
    }

    /// <summary>The largest share by which a stored rate differs from the true one.</summary>
    public double RateError(IReadOnlyList<Signal> signals) =>
        signals.Select((signal, i) => Math.Abs((SamplesPerRecord[i] / Seconds / signal.RateHz) - 1)).Max();

    private static IEnumerable<RecordPlan> Unpadded(IReadOnlyList<Signal> signals)
    {
        // The number of records must divide every length.
        int common = (int)
            signals.Select(signal => (BigInteger)signal.Length).Aggregate(BigInteger.GreatestCommonDivisor);
        return Enumerable
            .Range(1, (int)Math.Sqrt(common))
            .Where(divisor => common % divisor == 0)
            .SelectMany(divisor => new[] { divisor, common / divisor })
            .Select(records => new RecordPlan(
                records,
                Writable(signals[0].Length / signals[0].RateHz / records),
                [.. signals.Select(signal => signal.Length / records)]
            ));
    }

    private static IEnumerable<RecordPlan> Padded(IReadOnlyList<Signal> signals)
    {
        double slowestHz = signals.Min(signal => signal.RateHz);
        foreach (int seconds in Enumerable.Range(1, 100))
        {
            yield return PaddedTo(signals, Writable(Math.Ceiling(seconds * slowestHz) / slowestHz));
            yield return PaddedTo(signals, Writable(1.0 / seconds));
        }
    }

    private static RecordPlan PaddedTo(IReadOnlyList<Signal> signals, double seconds)
    {
        int[] counts = [.. signals.Select(signal => (int)Math.Clamp(Math.Round(signal.RateHz * seconds), 1, MaxBytes))];
        int records = signals.Select((signal, i) => (signal.Length + counts[i] - 1) / counts[i]).Max();
        return new RecordPlan(records, seconds, counts);
    }

    private static double Writable(double seconds) =>
        seconds < 1e8 ? EdfNumber.Round(seconds, MidpointRounding.ToEven) : double.NaN;
}
