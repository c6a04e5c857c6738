using Ictus.Signals;

namespace Ictus.Features;

/// <summary>
/// Computes several features of a signal from one <see cref="Analysis"/> of it. Safe on any number of threads.
/// </summary>
internal static class FeatureSet
{
    public static void Compute(IReadOnlyList<Feature> features, Signal signal, Span<double> values, RunOptions run)
    {
        Check(features, signal);
        using var analysis = new Analysis(signal, run.Cancellation);
        for (int i = 0; i < features.Count; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Feature feature = features[i];
            FeatureValue outcome = feature.Measure(analysis);
            if (feature.Log)
            {
                outcome = outcome.Log(analysis.IsFlat);
            }

            values[i] = outcome.Value;
            if (outcome.Cause is not null && run.WarningSink is not null)
            {
                WarnUndefined(feature, outcome, run);
            }
        }
    }

    /// <summary>
    /// Refuses bad options, a missing rate and too long a signal. It reads no sample, so it can come before a costly
    /// decomposition.
    /// </summary>
    public static void Check(IReadOnlyList<Feature> features, Signal signal)
    {
        for (int i = 0; i < features.Count; i++)
        {
            Feature feature = features[i];
            feature.Validate();
            feature.CheckLength(signal.Length);
            if (feature.NeedsRate && !signal.HasRate)
            {
                throw new InputException(
                    DiagnosticCodes.RateUnknown,
                    null,
                    $"The sampling rate is not known, and {feature.Name} needs it. Give it with {Mention.Rate}."
                );
            }
        }
    }

    private static void WarnUndefined(Feature feature, FeatureValue outcome, RunOptions run)
    {
        // Options play no part in flatness, so a recipe's sixteen bands share one warning.
        string withoutOptions = feature.Log ? feature.Name + "_log" : feature.Name;
        string subject = outcome.IsOfFlatSignal ? withoutOptions : feature.Column;
        run.Warn(DiagnosticCodes.FeatureUndefined, null, $"{subject} is undefined where {outcome.Cause}.");
    }
}
