using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>The Butterworth filters that a recipe applies to each channel before it is cut and decomposed.</summary>
public sealed record Prefilter
{
    /// <summary>What lies below this is removed; null for nothing.</summary>
    public double? HighPassHz { get; init; }

    /// <summary>
    /// What lies above this is removed; null for nothing. At or above the Nyquist frequency it is left out, with a
    /// notice.
    /// </summary>
    public double? LowPassHz { get; init; }

    /// <summary>The order of each filter.</summary>
    public int Order { get; init; } = 4;

    /// <summary>Whether each runs forwards and then backwards, which shifts no phase.</summary>
    public bool ZeroPhase { get; init; } = true;

    internal void Validate()
    {
        OptionException.ThrowIfOutside("order", Order, 1, 20);
        OptionException.ThrowIfNotPositive("highPass", HighPassHz ?? 1);
        OptionException.ThrowIfNotPositive("lowPass", LowPassHz ?? 1);
        if (HighPassHz >= LowPassHz)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "highPass",
                $"\"highPass\" ({HighPassHz} Hz) must be below \"lowPass\" ({LowPassHz} Hz), or nothing is left."
            );
        }
    }

    internal Signal Apply(Signal signal, RunOptions run)
    {
        if (HighPassHz is { } highPass)
        {
            signal = signal.HighPass(highPass, Order, ZeroPhase);
        }

        if (LowPassHz is not { } lowPass)
        {
            return signal;
        }

        if (lowPass >= signal.RateHz / 2)
        {
            run.Warn(
                DiagnosticCodes.LowPassLeftOut,
                null,
                $"The low-pass at {lowPass} Hz is left out: a signal at {signal.RateHz:G6} Hz holds nothing above it."
            );
            return signal;
        }

        return signal.LowPass(lowPass, Order, ZeroPhase);
    }
}
