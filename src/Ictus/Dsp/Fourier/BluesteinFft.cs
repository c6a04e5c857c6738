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
    private readonly double[] chirpRe;
    private readonly double[] chirpIm;
    private readonly double[] kernel;

    public BluesteinFft(int length)
        : base(length)
    {
        int size = Factors.NextFast((2 * length) - 1, TLanes.Count * TLanes.Count);
        (int rows, int columns) = Factors.SquarestGrid(size, TLanes.Count)!.Value;
        padded = new FourStepFft<TLanes>(rows, columns);

        chirpRe = new double[length];
        chirpIm = new double[length];
        using var scratch = new Scratch(2 * size);
        scratch.Span.Clear();
        Span<double> re = scratch.Span[..size];
        Span<double> im = scratch.Span[size..];
        for (int n = 0; n < length; n++)
        {
            (chirpRe[n], chirpIm[n]) = Roots.At((long)n * n, 2L * length);
            re[n] = chirpRe[n] / size;
            im[n] = -chirpIm[n] / size;
            int mirror = (size - n) % size;
            re[mirror] = re[n];
            im[mirror] = im[n];
        }

        kernel = padded.KernelSpectrum(re, im);
    }

    public override long Bytes => padded.Bytes + (sizeof(double) * ((2L * Length) + kernel.Length));

    protected override void Transform(Span<double> re, Span<double> im)
    {
        using var scratch = new Scratch(2 * padded.Length);
        Span<double> paddedRe = scratch.Span[..padded.Length];
        Span<double> paddedIm = scratch.Span[padded.Length..];
        LaneLoop.For(0, Length, new MultiplyByChirp(this, re, im, paddedRe, paddedIm));
        paddedRe[Length..].Clear();
        paddedIm[Length..].Clear();
        padded.Convolve(paddedRe, paddedIm, kernel);
        LaneLoop.For(0, Length, new MultiplyByChirp(this, paddedRe, paddedIm, re, im));
    }

    private readonly ref struct MultiplyByChirp(
        BluesteinFft<TLanes> plan,
        Span<double> re,
        Span<double> im,
        Span<double> toRe,
        Span<double> toIm
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> chirpRe = plan.chirpRe;
        private readonly ReadOnlySpan<double> chirpIm = plan.chirpIm;
        private readonly ReadOnlySpan<double> re = re;
        private readonly ReadOnlySpan<double> im = im;
        private readonly Span<double> toRe = toRe;
        private readonly Span<double> toIm = toIm;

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
