using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>
/// The <see cref="RealFft"/> of a batch of signals, one in each lane. It works in two buffers of at least
/// <see cref="BufferLength"/> vectors, overwrites both, and returns a part of one of them.
/// </summary>
internal sealed class BatchFft<T> : IPlan
    where T : unmanaged, ILanes<T>
{
    private static readonly PlanCache<int, BatchFft<T>> Plans = new(length => new BatchFft<T>(length));

    // Null for a length that is transformed lane by lane.
    private readonly ColumnFft<T>? halfFft;
    private readonly double[] rootsRe;
    private readonly double[] rootsIm;

    private BatchFft(int length)
    {
        Length = length;
        bool fitsColumn = length >= 4 && length % 2 == 0 && Factors.FitsColumn(length / 2);
        halfFft = fitsColumn ? ColumnFft<T>.Of(length / 2) : null;
        (rootsRe, rootsIm) = Roots.First((length / 4) + 1, length);
    }

    public int Length { get; }

    public int Bins => (Length / 2) + 1;

    public int BufferLength => 2 * Bins;

    public long Bytes => 2L * sizeof(double) * Length;

    /// <summary>The shared plan for any length from 1 on.</summary>
    public static BatchFft<T> Of(int length) => Plans[length];

    /// <summary>
    /// The <see cref="Bins"/> unscaled bins of the samples with which <paramref name="buffer"/> begins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<ComplexLanes<T>> Forward(Span<T> buffer, Span<T> spare)
    {
        if (halfFft is null)
        {
            return ForwardLaneByLane(buffer);
        }

        // The odd samples serve as imaginary parts. Bins k and N/2 − k then give the spectra of both halves.
        int half = Length / 2;
        Span<ComplexLanes<T>> bins = halfFft.Run(buffer.AsComplex()[..Bins], spare.AsComplex()[..Bins]);
        bins[half] = bins[0];
        T scale = T.Broadcast(0.5);
        for (int k = 0; k < rootsRe.Length; k++)
        {
            ComplexLanes<T> a = bins[k];
            ComplexLanes<T> b = bins[half - k];
            var root = new ComplexLanes<T>(T.Broadcast(0.5 * rootsRe[k]), T.Broadcast(0.5 * rootsIm[k]));
            ComplexLanes<T> even = new ComplexLanes<T>(a.Re + b.Re, a.Im - b.Im) * scale;
            ComplexLanes<T> odd = new ComplexLanes<T>(a.Im + b.Im, b.Re - a.Re) * root;
            bins[k] = even + odd;
            bins[half - k] = new ComplexLanes<T>(even.Re - odd.Re, odd.Im - even.Im);
        }

        return bins;
    }

    /// <summary>
    /// The samples of the bins with which <paramref name="buffer"/> begins. Those at 0 Hz and at the Nyquist frequency
    /// are taken as real.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<T> Inverse(Span<T> buffer, Span<T> spare)
    {
        if (halfFft is null)
        {
            return InverseLaneByLane(buffer);
        }

        // The forward transform of the bins in reverse order is their inverse transform.
        int half = Length / 2;
        double share = 1.0 / Length;
        T scale = T.Broadcast(share);
        Span<ComplexLanes<T>> bins = buffer.AsComplex()[..Bins];
        bins[0] = new ComplexLanes<T>(bins[0].Re + bins[half].Re, bins[0].Re - bins[half].Re) * scale;
        for (int k = 1; k < rootsRe.Length; k++)
        {
            ComplexLanes<T> a = bins[k];
            ComplexLanes<T> b = bins[half - k];
            var root = new ComplexLanes<T>(T.Broadcast(share * rootsRe[k]), T.Broadcast(-share * rootsIm[k]));
            ComplexLanes<T> even = new ComplexLanes<T>(a.Re + b.Re, a.Im - b.Im) * scale;
            ComplexLanes<T> odd = new ComplexLanes<T>(a.Re - b.Re, a.Im + b.Im) * root;
            bins[half - k] = even.PlusI(odd);
            bins[k] = new ComplexLanes<T>(even.Re + odd.Im, odd.Re - even.Im);
        }

        Span<ComplexLanes<T>> pairs = halfFft.Run(bins, spare.AsComplex()[..Bins]);
        return MemoryMarshal.Cast<ComplexLanes<T>, T>(pairs)[..Length];
    }

    private Span<ComplexLanes<T>> ForwardLaneByLane(Span<T> buffer)
    {
        using var rows = new ScratchRows(3, Length);
        Span<double> values = MemoryMarshal.Cast<T, double>(buffer);
        for (int lane = 0; lane < T.Count; lane++)
        {
            Copy(values[lane..], T.Count, rows[0], 1, Length);
            RealFft.Of(Length).Forward(rows[0], rows[1], rows[2]);
            Copy(rows[1], 1, values[lane..], 2 * T.Count, Bins);
            Copy(rows[2], 1, values[(T.Count + lane)..], 2 * T.Count, Bins);
        }

        return buffer.AsComplex()[..Bins];
    }

    private Span<T> InverseLaneByLane(Span<T> buffer)
    {
        using var rows = new ScratchRows(3, Length);
        Span<double> values = MemoryMarshal.Cast<T, double>(buffer);
        for (int lane = 0; lane < T.Count; lane++)
        {
            Copy(values[lane..], 2 * T.Count, rows[1], 1, Bins);
            Copy(values[(T.Count + lane)..], 2 * T.Count, rows[2], 1, Bins);
            RealFft.Of(Length).Inverse(rows[1], rows[2], rows[0]);
            Copy(rows[0], 1, values[lane..], T.Count, Length);
        }

        return buffer[..Length];
    }

    private static void Copy(ReadOnlySpan<double> from, int fromStride, Span<double> to, int toStride, int count)
    {
        for (int i = 0; i < count; i++)
        {
            to[i * toStride] = from[i * fromStride];
        }
    }
}
