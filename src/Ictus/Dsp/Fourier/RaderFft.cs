using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Rader (1968): taken in the order of a generator's powers, a transform of prime length p is a circular convolution of
/// length p − 1.
/// </summary>
internal sealed unsafe class RaderFft<TLanes> : ColumnFft<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly int[] powers;
    private readonly StockhamFft<TLanes> convolutionFft;
    private readonly double[] kernel;

    public RaderFft(int prime)
    {
        int count = prime - 1;
        powers = Factors.GeneratorPowers(prime);
        convolutionFft = new StockhamFft<TLanes>(count);

        double[] re = new double[count];
        double[] im = new double[count];
        for (int i = 0; i < count; i++)
        {
            (re[i], im[i]) = Roots.At(powers[(count - i) % count], prime);
        }

        Fft.Of(count).Forward(re, im);
        kernel = new double[2 * count];
        for (int i = 0; i < count; i++)
        {
            kernel[2 * i] = re[i] / count;
            kernel[(2 * i) + 1] = im[i] / count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(ref ComplexLanes<TLanes>* block, ref ComplexLanes<TLanes>* spare, int width)
    {
        // Row 0 is not part of the convolution. A second forward transform is the inverse read backwards, which is the
        // order that the outputs need.
        ComplexLanes<TLanes>* first = block;
        ComplexLanes<TLanes>* rest = spare + width;
        ComplexLanes<TLanes>* other = block + width;
        Reorder<Yes>(block, rest, width);
        convolutionFft.Run(ref rest, ref other, width);
        MultiplyByKernel(first, rest, width);
        convolutionFft.Run(ref rest, ref other, width);

        // The two runs made equally many exchanges, so the rest is in the spare block again.
        Reorder<No>(block, rest, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder<TGather>(ComplexLanes<TLanes>* natural, ComplexLanes<TLanes>* byPower, nint width)
        where TGather : struct, IStaticFlag
    {
        for (nint column = 0; column < width; column++)
        {
            ComplexLanes<TLanes>* next = byPower + column;
            foreach (int power in powers)
            {
                ComplexLanes<TLanes>* cell = natural + (power * width) + column;
                ComplexLanes<TLanes>* from = TGather.IsSet ? cell : next;
                ComplexLanes<TLanes>* to = TGather.IsSet ? next : cell;
                *to = new(from->Re, from->Im);
                next += width;
            }
        }
    }

    // Bin 0 is the sum of the other rows, which output 0 needs; and what is added to bin 0 is added to every other
    // output.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyByKernel(ComplexLanes<TLanes>* first, ComplexLanes<TLanes>* spectrum, nint width)
    {
        fixed (double* factors = kernel)
        {
            for (nint i = 0; i < width; i++, spectrum++)
            {
                ComplexLanes<TLanes> sample = first[i];
                ComplexLanes<TLanes> sum = *spectrum;
                first[i] = sample + sum;
                *spectrum = sample + (sum * ComplexLanes<TLanes>.Broadcast(factors));
            }

            for (double* factor = factors + 2, last = factors + kernel.Length; factor < last; factor += 2)
            {
                var binFactor = ComplexLanes<TLanes>.Broadcast(factor);
                for (ComplexLanes<TLanes>* end = spectrum + width; spectrum < end; spectrum++)
                {
                    *spectrum *= binFactor;
                }
            }
        }
    }
}
