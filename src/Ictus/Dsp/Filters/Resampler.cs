namespace Ictus.Dsp;

/// <summary>
/// Changes the rate between any two values by windowed-sinc interpolation. Output j stands at j / toHz, so nothing is
/// delayed, and beyond its ends the signal is taken to hold its first and last value. Threads may share it.
/// </summary>
internal sealed class Resampler
{
    private const double MaxRatio = 10_000;

    private static readonly PlanCache<double, SincTable> Tables = new(step => new SincTable(step));

    private readonly SincTable table;

    public Resampler(double fromHz, double toHz)
    {
        OptionException.ThrowIfNotPositive("rate", fromHz);
        OptionException.ThrowIfNotPositive("rate", toHz);
        if (Math.Max(fromHz / toHz, toHz / fromHz) > MaxRatio)
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                "rate",
                $"{fromHz} Hz cannot be resampled to {toHz} Hz: "
                    + $"one rate may be at most {MaxRatio:N0} times the other."
            );
        }

        table = Tables[fromHz / toHz];
    }

    /// <summary>
    /// How many samples a whole signal of <paramref name="inputLength"/> becomes: those that stand before its end.
    /// </summary>
    public long OutputLength(long inputLength) => table.OutputsBefore(inputLength);

    /// <summary>Starts resampling one channel.</summary>
    public ResampleStream Start() => new(table);

    /// <summary>The same bits as a stream gives.</summary>
    public double[] Resample(ReadOnlySpan<double> samples)
    {
        Limits.CheckSamplesHeld(OutputLength(samples.Length), "The resampled signal");
        var output = new double[OutputLength(samples.Length)];
        ResampleStream stream = Start();
        int written = stream.Process(samples, output);
        stream.Finish(output.AsSpan(written));
        return output;
    }
}
