namespace Ictus.Dsp;

/// <summary>How a signal's power is spread over the frequencies from 0 Hz to half its rate.</summary>
public sealed class PowerSpectrum
{
    private readonly double[] density;

    internal PowerSpectrum(double[] density, double resolutionHz)
    {
        this.density = density;
        ResolutionHz = resolutionHz;
    }

    /// <summary>
    /// The one-sided density in the signal's unit squared per Hz. Value k stands at k × <see cref="ResolutionHz"/>.
    /// </summary>
    public ReadOnlySpan<double> Density => density;

    /// <summary>The distance between neighbouring frequencies.</summary>
    public double ResolutionHz { get; }
}
