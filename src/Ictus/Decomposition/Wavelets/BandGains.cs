using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// A <see cref="MeyerBank"/> at the bins of a DCT. Only the range where a band's gain is not zero is held.
/// </summary>
internal sealed class BandGains : IPlan
{
    private static readonly PlanCache<(MeyerBank Bank, int Length), BandGains> Plans = new(key => new BandGains(
        key.Bank,
        key.Length
    ));

    private readonly (int FirstBin, double[] Gains)[] bands;

    public BandGains(MeyerBank bank, int length)
    {
        int bins = Dct.IsFast(length) || bank.Reach > length ? length : Padded(length, bank.Reach);
        Bins = bins;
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

    /// <summary>
    /// The length of the DCT: the signal's, unless that is slow and its mirror image can extend it to a fast one beyond
    /// the filters' reach.
    /// </summary>
    public int Bins { get; }

    public long Bytes => bands.Sum(band => (long)sizeof(double) * band.Gains.Length);

    /// <summary>The shared gains, for a bank that many signals will use.</summary>
    public static BandGains Of(MeyerBank bank, int length) => Plans[(bank, length)];

    /// <summary>The spectrum of each band.</summary>
    public Memory<double>[] Apply(ReadOnlySpan<double> spectrum)
    {
        var spectra = new Memory<double>[bands.Length];
        for (int band = 0; band < bands.Length; band++)
        {
            (int first, double[] gains) = bands[band];
            spectra[band] = Scratch.AllocateAligned(Bins);
            VectorOps.Multiply(gains, spectrum[first..], spectra[band].Span[first..]);
        }

        return spectra;
    }

    private static int Padded(int length, double reach)
    {
        // The mirror image can at most double the signal.
        int fast = Factors.NextFast(length + (int)reach, unit: 32);
        return fast <= 2 * length ? fast : length;
    }
}
