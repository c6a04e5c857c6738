using System.Runtime.CompilerServices;

namespace Ictus.Decomposition;

/// <summary>
/// The spectra and centres of a VMD between iterations. A centre that moves is not used before the next iteration,
/// so bins are independent within one: all modes go over a tile of bins while it is in the cache. The spectra of
/// several channels lie one after another, and share the centres.
/// </summary>
internal sealed class VmdState<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    // Modes of a converging run stay within a small multiple of the signal's energy.
    private const double DivergenceEnergyRatio = 1e6;

    // The residual is x̂ + λ/2 − Σu. Every spectrum ends in zeros up to a whole vector, and they stay zeros.
    private readonly Memory<double> residual;
    private readonly Memory<double> halfLambda;
    private readonly VmdMode<TLanes>[] modes;
    private readonly double tau;
    private readonly int paddedBins;

    // Frequencies are held times √α, which makes a mode's filter 1 / (1 + distance²).
    private readonly double binWidth;
    private readonly double sqrtAlpha;

    /// <summary>Takes over <paramref name="spectrum"/>, which comes from <see cref="NewSpectra"/>.</summary>
    public VmdState(Memory<double> spectrum, int bins, Vmd options)
    {
        residual = spectrum;
        paddedBins = Scratch.WholeLines(bins);
        tau = options.Tau;
        sqrtAlpha = Math.Sqrt(options.Alpha);
        halfLambda = tau > 0 ? Scratch.AllocateAligned(spectrum.Length) : default;
        binWidth = sqrtAlpha / (2.0 * bins);
        modes =
        [
            .. Enumerable
                .Range(0, options.ModeCount)
                .Select(k => new VmdMode<TLanes>(
                    Scratch.AllocateAligned(spectrum.Length),
                    sqrtAlpha * 0.5 * k / options.ModeCount
                )),
        ];
        SignalEnergy = SumOfSquares(spectrum.Span);
    }

    /// <summary>Σ x̂².</summary>
    public double SignalEnergy { get; }

    public bool HasDiverged => tau > 0 && !(modes.Sum(mode => mode.Energy) <= DivergenceEnergyRatio * SignalEnergy);

    // Narrow vectors ask less of the cache, so they gain more from starting fewer tiles.
    private static int BinsInTile => TLanes.Count < 8 ? 1024 : 512;

    public static Memory<double> NewSpectra(int channels, int bins) =>
        Scratch.AllocateAligned(channels * Scratch.WholeLines(bins));

    public static Memory<double> OfChannel(Memory<double> spectra, int channel, int bins) =>
        spectra.Slice(channel * Scratch.WholeLines(bins), bins);

    /// <summary>
    /// Updates every mode and then every centre, and tells whether the summed squared change is above
    /// <paramref name="threshold"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IterateChangesMoreThan(double threshold)
    {
        double change = 0;
        Span<double> all = residual.Span;
        for (int first = 0, length; first < all.Length; first += length)
        {
            // A short remainder joins the last tile.
            int firstBin = first % paddedBins;
            int binsLeft = paddedBins - firstBin;
            length = binsLeft < 3 * BinsInTile / 2 ? binsLeft : BinsInTile;
            var tile = new VmdTile<TLanes>(all.Slice(first, length), first, firstBin, binWidth);

            change += tile.Update(modes, enough: threshold - change);
            if (tau > 0)
            {
                tile.UpdateMultiplier(halfLambda.Span.Slice(first, length), tau);
            }
        }

        foreach (VmdMode<TLanes> mode in modes)
        {
            mode.MoveCentre(binWidth);
        }

        return change > threshold;
    }

    /// <summary>The modes' spectra, and their centres in cycles a sample.</summary>
    public (Memory<double>[] Spectra, double[] Centres) LowestFirst()
    {
        VmdMode<TLanes>[] sorted = [.. modes.OrderBy(mode => mode.Centre)];
        return (
            Array.ConvertAll(sorted, mode => mode.Spectrum),
            Array.ConvertAll(sorted, mode => mode.Centre / sqrtAlpha)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfSquares(ReadOnlySpan<double> spectrum)
    {
        TLanes sum = default;
        for (int i = 0; i < spectrum.Length; i += TLanes.Count)
        {
            sum = TLanes.MultiplyAdd(spectrum.Load<TLanes>(i), spectrum.Load<TLanes>(i), sum);
        }

        return TLanes.Sum(sum);
    }
}
