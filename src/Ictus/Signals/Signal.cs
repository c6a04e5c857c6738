namespace Ictus.Signals;

/// <summary>The evenly spaced samples of one channel. Ictus never changes them.</summary>
public sealed class Signal
{
    private readonly double? rateHz;

    /// <summary>Wraps <paramref name="samples"/> without copying them.</summary>
    /// <param name="samples">The values in time order.</param>
    /// <param name="rateHz">Samples a second, or null if that is not known.</param>
    public Signal(ReadOnlyMemory<double> samples, double? rateHz)
    {
        if (rateHz is { } rate)
        {
            OptionException.ThrowIfNotPositive("rate", rate);
        }

        Memory = samples;
        this.rateHz = rateHz;
    }

    /// <summary>The values in time order.</summary>
    public ReadOnlySpan<double> Samples => Memory.Span;

    /// <summary>The number of samples.</summary>
    public int Length => Memory.Length;

    /// <summary>Whether the rate is known. It is never guessed.</summary>
    public bool HasRate => rateHz is not null;

    /// <summary>Samples a second.</summary>
    /// <exception cref="InputException">The rate is not known.</exception>
    public double RateHz =>
        rateHz
        ?? throw new InputException(
            DiagnosticCodes.RateUnknown,
            null,
            $"The sampling rate is not known. Give it with {Mention.Rate}."
        );

    /// <summary>The channel's or mode's name; empty if it has none.</summary>
    public string Label { get; init; } = "";

    /// <summary>The unit of the samples; empty if it is not known.</summary>
    public string Unit { get; init; } = "";

    /// <summary>When the first sample was taken, counted from the start of its recording.</summary>
    public double StartSeconds { get; init; }

    /// <summary>The same values as <see cref="Samples"/>, in a form that can be kept in a field.</summary>
    public ReadOnlyMemory<double> Memory { get; }

    internal double? KnownRateHz => rateHz;

    /// <summary>The unit that its recording gave the samples, from which they were converted to µV.</summary>
    internal VoltageUnit? StoredUnit { get; init; }

    /// <summary>The steps that its recording had been through.</summary>
    internal Preparation Preparation { get; init; } = Preparation.None;

    /// <summary>The <paramref name="length"/> samples from <paramref name="start"/> on, without a copy.</summary>
    public Signal Slice(int start, int length) =>
        new(Memory.Slice(start, length), rateHz)
        {
            Label = Label,
            Unit = Unit,
            StartSeconds = StartSeconds + (start / rateHz ?? 0),
            StoredUnit = StoredUnit,
            Preparation = Preparation,
        };

    /// <summary>Other samples with this signal's rate, unit and start.</summary>
    /// <param name="samples">The values in time order, which are not copied.</param>
    /// <param name="label">Their name; null to keep this signal's.</param>
    public Signal WithSamples(ReadOnlyMemory<double> samples, string? label = null) =>
        new(samples, rateHz)
        {
            Label = label ?? Label,
            Unit = Unit,
            StartSeconds = StartSeconds,
        };

    /// <summary>The same samples, as the result of a preparation of signals that began at the given time.</summary>
    internal Signal After(Preparation preparation, double startSeconds) =>
        new(Memory, rateHz)
        {
            Label = Label,
            Unit = Unit,
            StartSeconds = startSeconds,
            Preparation = preparation,
        };
}
