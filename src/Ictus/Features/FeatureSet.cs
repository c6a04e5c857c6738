using Ictus.Signals;

namespace Ictus.Features;

/// <summary>Computes several features of a signal from one <see cref="Analysis"/> of it. Safe on any number of threads.</summary>
internal static class FeatureSet
{
    public static void Compute(IReadOnlyList<Feature> features, Signal signal, Span<double> values, RunOptions run)
    {
        Check(features, signal);
        using var analysis = new Analysis(signal, run.Cancellation);
        for (int i = 0; i < features.Count; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Outcome outcome = features[i].Measure(analysis);
            (values[i], string? cause) = features[i].Log ? outcome.Log(analysis.IsFlat) : outcome;
            if (cause is not null && run.WarningSink is not null)
            {
                // Options play no part in flatness, so a recipe's sixteen bands share one warning.
                string subject =
                    cause == Outcome.Flat.Cause
                        ? features[i].Name + (features[i].Log ? "_log" : "")
                        : features[i].Column;
                run.Warn($"{subject} is undefined where {cause}.");
            }
        }
    }

    /// <summary>Refuses bad options, a missing rate and too long a signal. It reads no sample, so it can come before a costly decomposition.</summary>
    public static void Check(IReadOnlyList<Feature> features, Signal signal)
    {
        for (int i = 0; i < features.Count; i++)
        {
            features[i].Validate();
            features[i].CheckLength(signal.Length);
            if (features[i].NeedsRate && !signal.HasRate)
            {
                throw new InputException(
                    $"The sampling rate is not known, and {features[i].Name} needs it. Give it with --rate HZ."
                );
            }
        }
    }
}
