using System.Numerics.Tensors;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>A <see cref="MeyerBank"/> at the bins of a DCT. Only the stretch where a band's gain is not zero is held.</summary>
internal sealed class BandGains : IPlan
{
    private static readonly PlanCache<(MeyerBank Bank, int Bins), BandGains> Plans = new(key => new BandGains(key.Bank, key.Bins));

    private readonly (int FirstBin, double[] Gains)[] bands;

    public BandGains(MeyerBank bank, int bins)
    {
        bands = new (int, double[])[bank.Count];
        for (int band = 0; band < bands.Length; band++)
        {
            (double from, double to) = bank.Support(band);
            int first = (int)(from * 2 * bins);
            var gains = new double[Math.Min((int)(to * 2 * bins) + 1, bins) - first];
            for (int i = 0; i < gains.Length; i++)
            {
                gains[i] = bank.Gain(band, (first + i) / (2.0 * bins));
            }

            bands[band] = (first, gains);
        }
    }

    public long Bytes => bands.Sum(band => (long)sizeof(double) * band.Gains.Length);

    /// <summary>The shared gains, for a bank that many signals will use.</summary>
    public static BandGains Of(MeyerBank bank, int bins) => Plans[(bank, bins)];

    /// <summary>The spectrum of each band.</summary>
    public double[][] Apply(ReadOnlySpan<double> spectrum)
    {
        var spectra = new double[bands.Length][];
        for (int band = 0; band < bands.Length; band++)
        {
            (int first, double[] gains) = bands[band];
            spectra[band] = new double[spectrum.Length];
            TensorPrimitives.Multiply(spectrum.Slice(first, gains.Length), gains, spectra[band].AsSpan(first));
        }

        return spectra;
    }
}
