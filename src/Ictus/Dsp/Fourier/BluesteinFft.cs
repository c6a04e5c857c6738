using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Bluestein (1970), for lengths with a large prime factor. As 2kn = k² + n² − (k − n)², the transform is a convolution
/// between two multiplications by a chirp, and a convolution can be padded to a fast length.
/// </summary>
internal sealed class BluesteinFft<TLanes> : Fft
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly FourStepFft<TLanes> padded;
    private readonly double[] chirpRe,
        chirpIm,
        kernel;

    public BluesteinFft(int length)
        : base(length)
    {
        int size = Factors.NextFast((2 * length) - 1, TLanes.Count * TLanes.Count);
        (int rows, int columns) = Factors.Table(size, TLanes.Count)!.Value;
        padded = new FourStepFft<TLanes>(rows, columns);

        (chirpRe, chirpIm) = (new double[length], new double[length]);
        using var scratch = new Scratch(2 * size);
        scratch.Span.Clear();
        Span<double> re = scratch.Span[..size],
            im = scratch.Span[size..];
        for (int n = 0; n < length; n++)
        {
            (chirpRe[n], chirpIm[n]) = Roots.At((long)n * n, 2L * length);
            re[n] = re[(size - n) % size] = chirpRe[n] / size;
            im[n] = im[(size - n) % size] = -chirpIm[n] / size;
        }

        kernel = padded.KernelSpectrum(re, im);
    }

    public override long Bytes => padded.Bytes + (sizeof(double) * ((2L * Length) + kernel.Length));

    protected override void Transform(Span<double> re, Span<double> im)
    {
        using var scratch = new Scratch(2 * padded.Length);
        Span<double> longRe = scratch.Span[..padded.Length],
            longIm = scratch.Span[padded.Length..];
        LaneLoop.For(0, Length, new TimesChirp(this, re, im, longRe, longIm));
        longRe[Length..].Clear();
        longIm[Length..].Clear();
        padded.Convolve(longRe, longIm, kernel);
        LaneLoop.For(0, Length, new TimesChirp(this, longRe, longIm, re, im));
    }

    private readonly ref struct TimesChirp(
        BluesteinFft<TLanes> plan,
        Span<double> re,
        Span<double> im,
        Span<double> toRe,
        Span<double> toIm
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> chirpRe = plan.chirpRe,
            chirpIm = plan.chirpIm,
            re = re,
            im = im;
        private readonly Span<double> toRe = toRe,
            toIm = toIm;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int i)
            where T : unmanaged, ILanes<T>
        {
            ComplexLanes<T> product =
                new ComplexLanes<T>(re.Load<T>(i), im.Load<T>(i))
                * new ComplexLanes<T>(chirpRe.Load<T>(i), chirpIm.Load<T>(i));
            toRe.Store(i, product.Re);
            toIm.Store(i, product.Im);
        }
    }
}
