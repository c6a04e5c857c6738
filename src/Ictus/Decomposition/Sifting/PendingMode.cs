namespace Ictus.Decomposition;

/// <summary>The next mode of a signal, while the trials of an ensemble look for it.</summary>
/// <param name="Signal">What the earlier modes have left.</param>
/// <param name="NoiseStrength">The weight of the noise that is added to it.</param>
/// <param name="Trials">Collects what the trials find.</param>
internal sealed record PendingMode(Remainder Signal, double NoiseStrength, TrialMean Trials);
