using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// The spectra and centres of a VMD between iterations. A centre that moves is not used before the next iteration,
/// so bins are independent within one: all modes go over a tile of bins while it is in the cache.
/// </summary>
internal readonly unsafe ref struct VmdState<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const int MostBinsInTile = 512;

    // Modes of a converging run stay within a small multiple of the signal's energy.
    private const double RunawayEnergy = 1e6;

    // The weighted sums of each mode, then tile after tile: the rest, x̂ + λ/2 − Σu; each u; and λ/2 if τ is not 0.
    private readonly Scratch memory;
    private readonly int bins, modeCount, tileBins, tileLength;
    private readonly double tau;

    // Frequencies are held times √α, which makes a mode's filter 1 / (1 + distance²).
    private readonly double binWidth;
    private readonly double[] centres, powers;

    public VmdState(ReadOnlySpan<double> spectrum, Vmd options)
    {
        (bins, modeCount, tau) = (spectrum.Length, options.ModeCount, options.Tau);
        binWidth = Math.Sqrt(options.Alpha) / (2.0 * bins);
        (centres, powers) = (new double[modeCount], new double[modeCount]);
        for (int k = 0; k < modeCount; k++)
        {
            centres[k] = binWidth * bins * k / modeCount;
        }

        int tiles = Math.Max(1, (bins + (MostBinsInTile / 2)) / MostBinsInTile);
        tileBins = Scratch.WholeLines(((bins - 1) / tiles) + 1);
        tileLength = tileBins * (modeCount + (tau > 0 ? 2 : 1));
        memory = new Scratch(SumsLength + (tiles * tileLength));
        memory.Span.Clear();
        for (int first = 0; first < bins; first += tileBins)
        {
            spectrum[first..Math.Min(first + tileBins, bins)].CopyTo(Tile(first));
        }

        SignalEnergy = TensorPrimitives.SumOfSquares(spectrum);
    }

    /// <summary>Σ x̂².</summary>
    public double SignalEnergy { get; }

    public bool HasDiverged => tau > 0 && !(powers.Sum() <= RunawayEnergy * SignalEnergy);

    private int SumsLength => Scratch.WholeLines(2 * TLanes.Count * modeCount);

    /// <summary>Updates every mode and then every centre, and tells whether the summed squared change is above <paramref name="threshold"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IterateChangesMoreThan(double threshold)
    {
        double change = 0;
        fixed (double* start = memory.Span, centre = centres)
        {
            var sums = (VmdTile<TLanes>.Sums*)start;
            double* values = start + SumsLength;
            memory.Span[..SumsLength].Clear();
            for (int first = 0; first < bins; first += tileBins, values += tileLength)
            {
                // Once the change is past the threshold, the rest of it need not be measured.
                var tile = new VmdTile<TLanes>(values, tileBins, Math.Min(tileBins, bins - first), first, binWidth);
                change += tile.Update(modeCount, centre, sums, measured: change <= threshold);
                if (tau > 0)
                {
                    tile.Ascend(modeCount, tau);
                }
            }

            for (int k = 0; k < modeCount; k++)
            {
                powers[k] = TLanes.Sum(sums[k].Power);
                centre[k] = powers[k] > 0 ? Math.Max(0, binWidth * TLanes.Sum(sums[k].Moment) / powers[k]) : centre[k];
            }
        }

        return change > threshold;
    }

    /// <summary>In cycles a sample.</summary>
    public double[] Centres()
    {
        var cycles = new double[modeCount];
        TensorPrimitives.Divide(centres, binWidth * 2 * bins, cycles);
        return cycles;
    }

    public double[][] Spectra()
    {
        var spectra = new double[modeCount][];
        for (int k = 0; k < modeCount; k++)
        {
            spectra[k] = GC.AllocateUninitializedArray<double>(bins);
            for (int first = 0; first < bins; first += tileBins)
            {
                Tile(first).Slice((k + 1) * tileBins, Math.Min(tileBins, bins - first)).CopyTo(spectra[k].AsSpan(first));
            }
        }

        return spectra;
    }

    public void Dispose() => memory.Dispose();

    private Span<double> Tile(int firstBin) => memory.Span.Slice(SumsLength + (firstBin / tileBins * tileLength), tileLength);
}
