namespace Ictus.Dsp;

/// <summary>Brings samples in any unit near one, so that their squares neither overflow nor vanish.</summary>
internal static class Magnitude
{
    private const int MaxExponent = 1000;

    /// <summary>
    /// A power of two near the largest sample. Dividing by it and multiplying again changes no digit.
    /// </summary>
    public static double Of(ReadOnlySpan<double> samples) =>
        Math.ScaleB(1, Math.Clamp(Math.ILogB(VectorOps.Peak(samples)), -MaxExponent, MaxExponent));
}
