namespace Ictus.Signals;

/// <summary>Applies a <see cref="Preparation"/> to recordings.</summary>
public static class RecordingPreparation
{
    /// <summary>
    /// The recording with its unit set, channels left out, a montage and filters. Samples are computed as they are
    /// read, and do not depend on the order or the sizes of the reads, nor on the threads. Filters run forwards and
    /// backwards, and never across a gap.
    /// </summary>
    /// <param name="recording">The recording, which is closed when the result is disposed of.</param>
    /// <param name="preparation">
    /// The steps. Of a recording that is prepared already they replace the same steps, so none is taken twice.
    /// </param>
    /// <exception cref="OptionException">A frequency is out of range.</exception>
    /// <exception cref="InputException">The channels or their rate do not allow a step.</exception>
    public static Recording Prepare(this Recording recording, Preparation preparation)
    {
        if (preparation.IsEmpty)
        {
            return recording;
        }

        if (recording is PreparedRecording earlier)
        {
            return PreparedRecording.Of(earlier.Unprepared, preparation.Over(earlier.Preparation), false);
        }

        return PreparedRecording.Of(recording, preparation, isUnitRemembered: false);
    }

    /// <summary>Takes those steps of a recipe or model that the user has not set for this recording.</summary>
    internal static Recording Complete(this Recording recording, Preparation remembered)
    {
        Preparation given = recording.Preparation;
        if (remembered.Without(given).IsEmpty)
        {
            return recording;
        }

        Recording unprepared = (recording as PreparedRecording)?.Unprepared ?? recording;
        return PreparedRecording.Of(unprepared, given.Over(remembered), isUnitRemembered: given.Unit is null);
    }

    /// <summary>The same for signals that have been read already. Filters then see nothing beyond their ends.</summary>
    internal static IReadOnlyList<Signal> Complete(
        this IReadOnlyList<Signal> signals,
        Preparation remembered,
        RunOptions run
    )
    {
        Preparation given = signals[0].Preparation;
        Preparation remaining = remembered.Without(given);
        if (remaining.IsEmpty)
        {
            return signals;
        }

        Signal[] inputs = [.. signals.Select(signal => remaining.Unit is null ? signal : AsStored(signal))];
        using Recording recording = PreparedRecording.Of(Recording.FromSignals(inputs, "The segment"), remaining, true);
        foreach (Diagnostic warning in recording.Diagnostics)
        {
            run.Warn(warning with { Path = null });
        }

        Preparation all = given.Over(remembered);
        return [.. recording.ReadAll().Select(signal => signal.After(all, signals[0].StartSeconds))];
    }

    /// <summary>Undoes the conversion to µV, which rested on a unit that may be wrong.</summary>
    private static Signal AsStored(Signal signal)
    {
        if (signal.StoredUnit is not { } unit)
        {
            return signal;
        }

        double[] samples = Array.ConvertAll(signal.Samples.ToArray(), sample => sample / unit.Microvolts());
        return new Signal(samples, signal.KnownRateHz) { Label = signal.Label, Unit = unit.Symbol() };
    }
}
