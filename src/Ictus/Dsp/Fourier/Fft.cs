namespace Ictus.Dsp;

/// <summary>The discrete Fourier transform of one length, on real and imaginary parts in spans of their own.</summary>
internal abstract class Fft(int length) : IPlan
{
    private const int LongestScalar = 31;

    private static readonly PlanCache<int, Fft> Plans = new(PlanOnWidestVectors);

    public int Length => length;

    public abstract long Bytes { get; }

    /// <summary>The shared plan for any length from 1 on.</summary>
    public static Fft Of(int length) => Plans[length];

    /// <summary>A new plan on vectors no wider than <typeparamref name="TLanes"/>.</summary>
    public static Fft Plan<TLanes>(int length)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        if (Factors.SquarestGrid(length) is not (int rows, int columns))
        {
            return new BluesteinFft<TLanes>(length);
        }

        if (rows >= TLanes.Count)
        {
            return new FourStepFft<TLanes>(rows, columns);
        }

        if (rows >= LanesNative.Count && LanesNative.IsSupported)
        {
            return new FourStepFft<LanesNative>(rows, columns);
        }

        return length <= LongestScalar ? new FourStepFft<LanesOne>(rows, columns) : new BluesteinFft<TLanes>(length);
    }

    /// <summary>Replaces x by X[k] = Σ x[n] exp(−2πi kn / N).</summary>
    public void Forward(Span<double> re, Span<double> im) => Transform(re[..length], im[..length]);

    /// <summary>Undoes <see cref="Forward"/>, and so divides by N.</summary>
    public void Inverse(Span<double> re, Span<double> im)
    {
        Forward(im, re);
        VectorOps.Scale(1.0 / length, re[..length], re);
        VectorOps.Scale(1.0 / length, im[..length], im);
    }

    protected abstract void Transform(Span<double> re, Span<double> im);

    private static Fft PlanOnWidestVectors(int length)
    {
        if (Lanes512.IsSupported)
        {
            return Plan<Lanes512>(length);
        }

        return LanesNative.IsSupported ? Plan<LanesNative>(length) : Plan<LanesOne>(length);
    }
}
