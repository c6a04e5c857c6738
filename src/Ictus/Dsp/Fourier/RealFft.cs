using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// The Fourier transform of a real signal: bins 0 … N/2, of which the others are the conjugates.
/// An even length takes a complex transform of half the length, with the odd samples as imaginary parts.
/// </summary>
internal sealed class RealFft : IPlan
{
    private static readonly PlanCache<int, RealFft> Plans = new(length => new RealFft(length));

    private readonly double[] rootsRe;
    private readonly double[] rootsIm;

    private RealFft(int length)
    {
        Length = length;
        Complex = Fft.Of(IsEven ? length / 2 : length);
        (rootsRe, rootsIm) = Roots.First(IsEven ? (length / 4) + 1 : 0, length);
    }

    public int Length { get; }

    public int Bins => (Length / 2) + 1;

    public bool IsEven => Length % 2 == 0;

    /// <summary>The complex transform that does the work.</summary>
    public Fft Complex { get; }

    public long Bytes => Complex.Bytes + (2L * sizeof(double) * rootsRe.Length);

    /// <summary>The shared plan for any length from 1 on.</summary>
    public static RealFft Of(int length) => Plans[length];

    /// <summary>Writes <see cref="Bins"/> unscaled bins.</summary>
    public void Forward(ReadOnlySpan<double> samples, Span<double> re, Span<double> im)
    {
        samples = samples[..Length];
        re = re[..Bins];
        im = im[..Bins];
        if (!IsEven)
        {
            ForwardOdd(samples, re, im);
            return;
        }

        int half = Length / 2;
        Interleaving.Split(samples, re, im);
        Complex.Forward(re, im);
        re[half] = re[0];
        im[half] = im[0];
        LaneLoop.For(0, rootsRe.Length, new SplitSpectra(this, re, im, re, im, 0.5));
    }

    /// <summary>
    /// Undoes <see cref="Forward"/>. The bins at 0 Hz and at the Nyquist frequency are taken as real.
    /// </summary>
    public void Inverse(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> samples)
    {
        samples = samples[..Length];
        re = re[..Bins];
        im = im[..Bins];
        if (!IsEven)
        {
            InverseOdd(re, im, samples);
            return;
        }

        int paddedBins = Scratch.WholeLines(Bins);
        using var scratch = new Scratch(2 * paddedBins);
        Span<double> even = scratch.Span[..paddedBins];
        Span<double> odd = scratch.Span[paddedBins..];
        LaneLoop.For(1, rootsRe.Length, new SplitSpectra(this, re, im, even, odd, 1.0 / Length, sign: -1));
        even[0] = (re[0] + re[^1]) / Length;
        odd[0] = (re[0] - re[^1]) / Length;
        Complex.Forward(odd, even);
        Interleaving.Merge(even, odd, samples);
    }

    private void ForwardOdd(ReadOnlySpan<double> samples, Span<double> re, Span<double> im)
    {
        using var scratch = new Scratch(2 * Length);
        Span<double> allRe = scratch.Span[..Length];
        Span<double> allIm = scratch.Span[Length..];
        samples.CopyTo(allRe);
        allIm.Clear();
        Complex.Forward(allRe, allIm);
        allRe[..Bins].CopyTo(re);
        allIm[..Bins].CopyTo(im);
        im[0] = 0;
    }

    // Twice the real part of the positive frequencies is the whole signal.
    private void InverseOdd(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> samples)
    {
        using var scratch = new Scratch(Length);
        VectorOps.Scale(2.0 / Length, re, samples);
        VectorOps.Scale(2.0 / Length, im, scratch.Span);
        samples[0] = re[0] / Length;
        scratch.Span[0] = 0;
        samples[Bins..].Clear();
        scratch.Span[Bins..].Clear();
        Complex.Forward(scratch.Span, samples);
    }

    /// <summary>
    /// Bins k and N/2 − k of the half transform give the spectra of the even and the odd samples, and those the two
    /// bins of the whole. Between two conjugations, which a sign of −1 makes, the step undoes itself.
    /// </summary>
    private readonly ref struct SplitSpectra(
        RealFft plan,
        ReadOnlySpan<double> re,
        ReadOnlySpan<double> im,
        Span<double> toRe,
        Span<double> toIm,
        double scale,
        double sign = 1
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> rootsRe = plan.rootsRe;
        private readonly ReadOnlySpan<double> rootsIm = plan.rootsIm;
        private readonly ReadOnlySpan<double> re = re;
        private readonly ReadOnlySpan<double> im = im;
        private readonly Span<double> toRe = toRe;
        private readonly Span<double> toIm = toIm;
        private readonly int half = plan.Length / 2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int k)
            where T : unmanaged, ILanes<T>
        {
            T flip = T.Broadcast(sign);
            T aRe = re.Load<T>(k);
            T aIm = im.Load<T>(k) * flip;
            T bRe = re.LoadBackwards<T>(half - k);
            T bIm = im.LoadBackwards<T>(half - k) * flip;
            ComplexLanes<T> even = new ComplexLanes<T>(aRe + bRe, aIm - bIm) * T.Broadcast(scale);
            ComplexLanes<T> odd =
                new ComplexLanes<T>(aIm + bIm, bRe - aRe)
                * new ComplexLanes<T>(rootsRe.Load<T>(k), rootsIm.Load<T>(k))
                * T.Broadcast(scale);
            toRe.Store(k, even.Re + odd.Re);
            toIm.Store(k, (even.Im + odd.Im) * flip);
            toRe.StoreBackwards(half - k, even.Re - odd.Re);
            toIm.StoreBackwards(half - k, (odd.Im - even.Im) * flip);
        }
    }
}
