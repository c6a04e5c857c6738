using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>The spectra that <see cref="Steadiness"/> compares, and the peak of each, for a batch of windows.</summary>
internal sealed class PeakSpectra
{
    private const double LowestHz = 1;
    private const double HighestHz = 24;
    private const int PeakReach = 2;

    private readonly double[] taper;
    private readonly double[] whitening;
    private readonly int firstBin;
    private readonly double binHz;

    public PeakSpectra(InputSettings input)
    {
        int length = input.WindowSamples;
        binHz = input.RateHz / length;
        firstBin = (int)Math.Ceiling(LowestHz / binHz);
        int bins = Math.Min((length / 2) + 1, (int)(HighestHz / binHz)) - firstBin;
        taper = [.. Enumerable.Range(0, length).Select(i => Math.Sin(Math.PI * (i + 0.5) / length))];

        // The power of EEG falls with frequency, so slow waves would hide every other peak.
        whitening = [.. Enumerable.Range(firstBin, bins).Select(bin => Math.Min(bin * binHz, 8))];
    }

    /// <summary>The most windows of a batch.</summary>
    public static int Lanes => Lanes512.IsSupported ? Lanes512.Count : LanesNative.Count;

    /// <summary>The length of a spectrum.</summary>
    public int Bins => whitening.Length;

    /// <summary>
    /// Adds each window's peak, and its spectrum. That is centred and of length 1, so that the product of two is their
    /// correlation.
    /// </summary>
    public void Measure(WindowBatch windows, RowQueue<double> spectra, List<SpectralPeak> peaks)
    {
        if (Lanes512.IsSupported)
        {
            Measure<Lanes512>(windows, spectra, peaks);
        }
        else
        {
            Measure<LanesNative>(windows, spectra, peaks);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure<T>(WindowBatch windows, RowQueue<double> spectra, List<SpectralPeak> peaks)
        where T : unmanaged, ILanes<T>
    {
        var fft = BatchFft<T>.Of(taper.Length);
        using var buffers = new ScratchRows(3, Scratch.WholeLines(fft.BufferLength) * T.Count);
        Span<T> samples = buffers[0].AsLanes<T>();
        windows.CopyTo(samples);
        for (int i = 0; i < taper.Length; i++)
        {
            samples[i] *= T.Broadcast(taper[i]);
        }

        // A row is the spectrum, and then the two numbers of its peak.
        Span<T> row = buffers[2].AsLanes<T>()[..Scratch.WholeLines(Bins + 2)];
        ReadOnlySpan<ComplexLanes<T>> bins = fft.Forward(samples, buffers[1].AsLanes<T>());
        T total = Whiten(bins[firstBin..], row[..Bins]);
        FindPeak(row[..Bins], total, out row[Bins], out row[Bins + 1]);
        Standardise(row[..Bins], total);

        BatchLayout.LanesToRows(row, buffers[0]);
        for (int i = 0; i < windows.Count; i++)
        {
            ReadOnlySpan<double> ofWindow = buffers[0][(i * row.Length)..];
            ofWindow[..Bins].CopyTo(spectra.Add());
            peaks.Add(new SpectralPeak(ofWindow[Bins], ofWindow[Bins + 1]));
        }
    }

    // Returns the total power.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Whiten<T>(ReadOnlySpan<ComplexLanes<T>> bins, Span<T> power)
        where T : unmanaged, ILanes<T>
    {
        T total = default;
        for (int i = 0; i < power.Length; i++)
        {
            power[i] = WindowSpectrum.PowerOf(bins[i]) * T.Broadcast(whitening[i]);
            total += power[i];
        }

        return total;
    }

    // The peak is the bins around the highest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPeak<T>(ReadOnlySpan<T> power, T total, out T share, out T logHz)
        where T : unmanaged, ILanes<T>
    {
        T highest = default;
        T highestBin = default;
        T bin = T.Broadcast(firstBin);
        foreach (T value in power)
        {
            highestBin = T.Select(T.Less(highest, value), bin, highestBin);
            highest = T.Max(highest, value);
            bin += T.Broadcast(1);
        }

        T sum = default;
        T moment = default;
        bin = T.Broadcast(firstBin);
        foreach (T value in power)
        {
            T inPeak = value & T.LessOrEqual(T.Abs(bin - highestBin), T.Broadcast(PeakReach));
            sum += inPeak;
            moment += inPeak * bin;
            bin += T.Broadcast(1);
        }

        share = sum / total;
        logHz = Logarithm.Of(moment / sum * T.Broadcast(binHz));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Standardise<T>(Span<T> power, T total)
        where T : unmanaged, ILanes<T>
    {
        T mean = total / T.Broadcast(power.Length);
        T squares = default;
        foreach (T value in power)
        {
            squares += (value - mean) * (value - mean);
        }

        T scale = T.Broadcast(1) / (T.Sqrt(squares) + T.Broadcast(1e-30));
        foreach (ref T value in power)
        {
            value = (value - mean) * scale;
        }
    }
}
