using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// The DCT-II, c[k] = Σ x[n] cos(πk (2n + 1) / 2N), and its inverse, the scaled DCT-III. It is the spectrum of the
/// mirrored signal, with bin k at k / 2N cycles a sample. Makhoul (1980): the even samples, then the odd ones
/// backwards, need one FFT of N points. The first sample is subtracted before the FFT and added back after it, so that
/// a flat signal picks up no rounding noise.
/// </summary>
internal sealed class Dct : IPlan
{
    private static readonly PlanCache<int, Dct> Plans = new(length => new Dct(length));

    private readonly RealFft fft;
    private readonly double[] rootsRe;
    private readonly double[] rootsIm;

    private Dct(int length)
    {
        fft = RealFft.Of(length);
        (rootsRe, rootsIm) = Roots.First(fft.Bins, 4L * length);
    }

    public int Length => fft.Length;

    public long Bytes => fft.Bytes + (2L * sizeof(double) * rootsRe.Length);

    /// <summary>The shared plan for any length from 1 on.</summary>
    public static Dct Of(int length) => Plans[length];

    /// <summary>Whether a length does without Bluestein's method, which takes four times as long.</summary>
    public static bool IsFast(int length) =>
        Factors.SquarestGrid(length % 2 == 0 ? length / 2 : length) is { Rows: >= 4 };

    /// <summary>The two spans may be the same.</summary>
    public void Forward(ReadOnlySpan<double> samples, Span<double> coefficients)
    {
        samples = samples[..Length];
        coefficients = coefficients[..Length];
        int paddedLength = Scratch.WholeLines(Length);
        using var scratch = new Scratch(paddedLength + (fft.IsEven ? fft.Bins : 0));
        Span<double> folded = scratch.Span[..Length];
        Span<double> re = fft.IsEven ? scratch.Span[paddedLength..] : folded;
        Span<double> im = coefficients;

        double baseline = samples[0];
        folded[Length / 2] = samples[^1] - baseline;
        LaneLoop.For(0, Length / 2, new Fold(samples, folded, baseline));

        // Until the last step, the result's span holds the imaginary parts.
        if (fft.IsEven)
        {
            fft.Forward(folded, re, im);
        }
        else
        {
            im.Clear();
            fft.Complex.Forward(re, im);
        }

        coefficients[0] = re[0] + (Length * baseline);
        LaneLoop.For(1, fft.Bins, new ToCosines(this, re, im, coefficients));
    }

    /// <summary>Undoes <see cref="Forward"/> in place.</summary>
    public void Inverse(Span<double> values)
    {
        values = values[..Length];
        int paddedLength = Scratch.WholeLines(Length);
        int paddedBins = Scratch.WholeLines(fft.Bins);
        using var scratch = new Scratch(paddedLength + (2 * paddedBins));
        Span<double> folded = scratch.Span[..Length];
        Span<double> re = scratch.Span.Slice(paddedLength, paddedBins);
        Span<double> im = scratch.Span[(paddedLength + paddedBins)..];

        re[0] = 0;
        im[0] = 0;
        LaneLoop.For(1, fft.Bins, new FromCosines(this, values, re, im));
        fft.Inverse(re, im, folded);
        UnfoldInto(folded, values, 1, values[0]);
    }

    /// <summary>
    /// Undoes <see cref="Forward"/> for several signals in place. At an odd length two of them share a complex
    /// transform.
    /// </summary>
    public void InverseEach(ReadOnlySpan<Memory<double>> signals)
    {
        for (; !fft.IsEven && signals.Length >= 2; signals = signals[2..])
        {
            InverseTwo(signals[0].Span[..Length], signals[1].Span[..Length]);
        }

        foreach (Memory<double> signal in signals)
        {
            Inverse(signal.Span);
        }
    }

    private void InverseTwo(Span<double> first, Span<double> second)
    {
        double firstSum = first[0];
        double secondSum = second[0];
        first[0] = 0;
        second[0] = 0;
        LaneLoop.For(1, fft.Bins, new FromTwoCosines(this, first, second));
        fft.Complex.Forward(second, first);

        using var folded = new Scratch(Length);
        first.CopyTo(folded.Span);
        UnfoldInto(folded.Span, first, 1.0 / Length, firstSum);
        second.CopyTo(folded.Span);
        UnfoldInto(folded.Span, second, 1.0 / Length, secondSum);
    }

    private void UnfoldInto(ReadOnlySpan<double> folded, Span<double> values, double scale, double sum)
    {
        double baseline = sum / Length;
        values[^1] = (folded[Length / 2] * scale) + baseline;
        LaneLoop.For(0, Length / 2, new Unfold(folded, values, scale, baseline));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> Bin<T>(
        ReadOnlySpan<double> cosines,
        ReadOnlySpan<double> rootsRe,
        ReadOnlySpan<double> rootsIm,
        int k
    )
        where T : unmanaged, ILanes<T>
    {
        T low = cosines.Load<T>(k);
        T high = cosines.LoadBackwards<T>(cosines.Length - k);
        T re = rootsRe.Load<T>(k);
        T im = rootsIm.Load<T>(k);
        return new((low * re) - (high * im), default(T) - T.MultiplyAdd(low, im, high * re));
    }

    private readonly ref struct Fold(ReadOnlySpan<double> samples, Span<double> folded, double baseline) : ILaneStep
    {
        private readonly ReadOnlySpan<double> samples = samples;
        private readonly Span<double> folded = folded;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            samples.LoadDeinterleaved(2 * i, out T even, out T odd);
            folded.Store(i, even - T.Broadcast(baseline));
            folded.StoreBackwards(folded.Length - 1 - i, odd - T.Broadcast(baseline));
        }
    }

    private readonly ref struct Unfold(ReadOnlySpan<double> folded, Span<double> samples, double scale, double baseline)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> folded = folded;
        private readonly Span<double> samples = samples;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T> =>
            samples.StoreInterleaved(
                2 * i,
                T.MultiplyAdd(folded.Load<T>(i), T.Broadcast(scale), T.Broadcast(baseline)),
                T.MultiplyAdd(folded.LoadBackwards<T>(folded.Length - 1 - i), T.Broadcast(scale), T.Broadcast(baseline))
            );
    }

    private readonly ref struct ToCosines(
        Dct plan,
        ReadOnlySpan<double> re,
        ReadOnlySpan<double> im,
        Span<double> cosines
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> rootsRe = plan.rootsRe;
        private readonly ReadOnlySpan<double> rootsIm = plan.rootsIm;
        private readonly ReadOnlySpan<double> re = re;
        private readonly ReadOnlySpan<double> im = im;
        private readonly Span<double> cosines = cosines;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int k)
            where T : unmanaged, ILanes<T>
        {
            ComplexLanes<T> rotated =
                new ComplexLanes<T>(re.Load<T>(k), im.Load<T>(k))
                * new ComplexLanes<T>(rootsRe.Load<T>(k), rootsIm.Load<T>(k));
            cosines.StoreBackwards(cosines.Length - k, default(T) - rotated.Im);
            cosines.Store(k, rotated.Re);
        }
    }

    private readonly ref struct FromCosines(Dct plan, ReadOnlySpan<double> cosines, Span<double> re, Span<double> im)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> rootsRe = plan.rootsRe;
        private readonly ReadOnlySpan<double> rootsIm = plan.rootsIm;
        private readonly ReadOnlySpan<double> cosines = cosines;
        private readonly Span<double> re = re;
        private readonly Span<double> im = im;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int k)
            where T : unmanaged, ILanes<T>
        {
            ComplexLanes<T> bin = Bin<T>(cosines, rootsRe, rootsIm, k);
            re.Store(k, bin.Re);
            im.Store(k, bin.Im);
        }
    }

    /// <summary>
    /// Turns two sets of cosines, in place, into the whole spectrum of the first folded signal plus i times the
    /// second.
    /// </summary>
    private readonly ref struct FromTwoCosines(Dct plan, Span<double> re, Span<double> im) : ILaneStep
    {
        private readonly ReadOnlySpan<double> rootsRe = plan.rootsRe;
        private readonly ReadOnlySpan<double> rootsIm = plan.rootsIm;
        private readonly Span<double> re = re;
        private readonly Span<double> im = im;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int k)
            where T : unmanaged, ILanes<T>
        {
            ComplexLanes<T> a = Bin<T>(re, rootsRe, rootsIm, k);
            ComplexLanes<T> b = Bin<T>(im, rootsRe, rootsIm, k);
            re.Store(k, a.Re - b.Im);
            im.Store(k, a.Im + b.Re);
            re.StoreBackwards(re.Length - k, a.Re + b.Im);
            im.StoreBackwards(re.Length - k, b.Re - a.Im);
        }
    }
}
