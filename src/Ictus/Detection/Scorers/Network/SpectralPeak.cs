namespace Ictus.Detection;

/// <summary>The main rhythm of a window.</summary>
/// <param name="Share">Its share of the power.</param>
/// <param name="LogHz">The log of the centre of its power.</param>
internal readonly record struct SpectralPeak(double Share, double LogHz);
