using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// The gain of each TQWT sub-band, analysed and rebuilt, at the bins of the signal's DFT. Low-pass scaling keeps a
/// bin's number, so the coefficients themselves are never needed.
/// </summary>
internal sealed class TunableQBank : IPlan
{
    // Selesnick's bound on the levels: the last high-pass sub-band has at least this many coefficients.
    private const double LeastCoefficients = 8;

    private static readonly PlanCache<(Tqwt Options, int Length), TunableQBank> Plans = new(key => new TunableQBank(
        key.Options,
        key.Length
    ));

    private readonly List<(int FirstBin, double[] Gains)> bands = [];

    private TunableQBank(Tqwt options, int length)
    {
        double beta = 2 / (options.Q + 1);
        double alpha = 1 - (beta / options.Redundancy);
        ResolvedLevels = (int)Math.Max(0, Math.Log(beta * length / LeastCoefficients) / Math.Log(1 / alpha));

        // The gain of all the low-pass filters so far, up to the bin from which it is zero.
        double[] lowGains = new double[(length / 2) + 1];
        Array.Fill(lowGains, 1);
        int endBin = lowGains.Length;
        double inputLength = length;
        for (int level = 0; level < options.Levels; level++)
        {
            double lowLength = NearestEven(Math.Pow(alpha, level + 1) * length);
            double highLength = NearestEven(beta * Math.Pow(alpha, level) * length);
            double passBin = Math.Max(0, (inputLength - highLength) / 2);
            double stopBin = lowLength / 2;
            int firstBin = Math.Min((int)passBin + 1, endBin);
            double[] gains = new double[endBin - firstBin];
            for (int bin = firstBin; bin < endBin; bin++)
            {
                double passed = bin < stopBin ? SquaredResponse((bin - passBin) / (stopBin - passBin)) : 0;
                gains[bin - firstBin] = lowGains[bin] * (1 - passed);
                lowGains[bin] *= passed;
            }

            bands.Add((firstBin, gains));
            endBin = Math.Clamp((int)stopBin, firstBin, endBin);
            inputLength = lowLength;
        }
    }

    /// <summary>The most levels whose wavelets are no longer than the signal.</summary>
    public int ResolvedLevels { get; }

    public long Bytes => bands.Sum(band => (long)sizeof(double) * band.Gains.Length);

    public static TunableQBank Of(Tqwt options, int length) => Plans[(options, length)];

    /// <summary>Writes the real or the imaginary parts of one sub-band, counted from 0.</summary>
    public void Filter(int level, ReadOnlySpan<double> spectrum, Span<double> filtered)
    {
        (int firstBin, double[] gains) = bands[level];
        filtered.Clear();
        VectorOps.Multiply(gains, spectrum[firstBin..], filtered[firstBin..]);
    }

    private static double NearestEven(double length) => 2 * Math.Round(length / 2);

    /// <summary>Daubechies' response with two vanishing moments, squared, from 0 to 1 across the transition.</summary>
    private static double SquaredResponse(double position)
    {
        double cosine = double.CosPi(position);
        return (1 + cosine) * (1 + cosine) * (2 - cosine) / 4;
    }
}
