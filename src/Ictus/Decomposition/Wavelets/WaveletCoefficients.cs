namespace Ictus.Decomposition;

/// <summary>
/// The coefficients of a discrete wavelet transform. Each level has about half as many as the one before.
/// </summary>
public sealed class WaveletCoefficients
{
    private readonly double[][] details;
    private readonly double[] approximation;

    internal WaveletCoefficients(double[][] details, double[] approximation)
    {
        this.details = details;
        this.approximation = approximation;
    }

    /// <summary>The number of levels.</summary>
    public int Levels => details.Length;

    /// <summary>The approximation at the last level.</summary>
    public ReadOnlySpan<double> Approximation => approximation;

    /// <summary>The details at a level from 1, the fastest, to <see cref="Levels"/>.</summary>
    public ReadOnlySpan<double> Detail(int level)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(level, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(level, Levels);
        return details[level - 1];
    }
}
