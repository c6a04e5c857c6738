using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// One pass of <see cref="StockhamFft{TLanes}"/>. It reads a block as radix × rows, and writes one as rows × radix.
/// </summary>
internal abstract unsafe class FftPass<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly int rows;

    // For each row, the factors of outputs 1 … radix − 1.
    private readonly double[] twiddles;

    private FftPass(int radix, int rows)
    {
        Radix = radix;
        this.rows = rows;
        twiddles = Roots.Interleaved(rows * (radix - 1), rows * radix, i =>
            (long)(i / (radix - 1)) * ((i % (radix - 1)) + 1)
        );
    }

    public int Radix { get; }

    public static FftPass<TLanes> Of(int radix, int rows) =>
        radix switch
        {
            2 => new Unrolled<Butterflies<TLanes>.Two>(radix, rows),
            3 => new Unrolled<Butterflies<TLanes>.Three>(radix, rows),
            4 => new Unrolled<Butterflies<TLanes>.Four>(radix, rows),
            5 => new Unrolled<Butterflies<TLanes>.Five>(radix, rows),
            6 => new Unrolled<Butterflies<TLanes>.Six>(radix, rows),
            8 => new Unrolled<Butterflies<TLanes>.Eight>(radix, rows),
            _ => new Odd(radix, rows),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(byte* from, byte* to, nint rowBytes)
    {
        RunFirstRow(from, to, rowBytes);
        if (rows > 1)
        {
            fixed (double* factors = &twiddles[2 * (Radix - 1)])
            {
                RunOtherRows(from + rowBytes, to + (Radix * rowBytes), rowBytes, factors);
            }
        }
    }

    protected abstract void RunFirstRow(byte* from, byte* to, nint rowBytes);

    protected abstract void RunOtherRows(byte* from, byte* to, nint rowBytes, double* factors);

    private sealed class Unrolled<TButterfly>(int radix, int rowCount) : FftPass<TLanes>(radix, rowCount)
        where TButterfly : struct, IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void RunFirstRow(byte* from, byte* to, nint rowBytes)
        {
            nint inputStride = rows * rowBytes;
            for (
                byte* end = from + rowBytes;
                from < end;
                from += sizeof(ComplexLanes<TLanes>), to += sizeof(ComplexLanes<TLanes>)
            )
            {
                TButterfly.Run(new ButterflyOperands<TLanes, No>(from, inputStride, to, rowBytes, null));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void RunOtherRows(byte* from, byte* to, nint rowBytes, double* factors)
        {
            nint inputStride = rows * rowBytes;
            nint others = Radix - 1;
            for (
                byte* last = from + inputStride - rowBytes;
                from < last;
                to += others * rowBytes, factors += 2 * others
            )
            {
                for (
                    byte* end = from + rowBytes;
                    from < end;
                    from += sizeof(ComplexLanes<TLanes>), to += sizeof(ComplexLanes<TLanes>)
                )
                {
                    TButterfly.Run(new ButterflyOperands<TLanes, Yes>(from, inputStride, to, rowBytes, factors));
                }
            }
        }
    }

    /// <summary>
    /// Any odd radix, by the definition. Outputs k and radix − k share their cosine sum and their sine sum.
    /// </summary>
    private sealed class Odd(int radix, int rowCount) : FftPass<TLanes>(radix, rowCount)
    {
        // The quarter of the radix's matrix from which its symmetries give the rest, and one more row, as rows are
        // taken in twos.
        private readonly double[] roots = Roots.Interleaved(((radix / 2) + 1) * (radix / 2), radix, i =>
            ((i / (radix / 2)) + 1) * ((i % (radix / 2)) + 1)
        );

        protected override void RunFirstRow(byte* from, byte* to, nint rowBytes) =>
            RunRows<No>(from, to, rowBytes, null, 1);

        protected override void RunOtherRows(byte* from, byte* to, nint rowBytes, double* factors) =>
            RunRows<Yes>(from, to, rowBytes, factors, rows - 1);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void RunRows<TTwiddled>(byte* from, byte* to, nint rowBytes, double* factors, int count)
            where TTwiddled : struct, IStaticFlag
        {
            ComplexLanes<TLanes>* folded = stackalloc ComplexLanes<TLanes>[Factors.LargestRadix];
            fixed (double* matrix = roots)
            {
                for (; count > 0; count--, to += (Radix - 1) * rowBytes, factors += 2 * (Radix - 1))
                {
                    for (
                        byte* end = from + rowBytes;
                        from < end;
                        from += sizeof(ComplexLanes<TLanes>), to += sizeof(ComplexLanes<TLanes>)
                    )
                    {
                        Butterfly(
                            new ButterflyOperands<TLanes, TTwiddled>(from, rows * rowBytes, to, rowBytes, factors),
                            Radix,
                            matrix,
                            folded
                        );
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Butterfly<TTwiddled>(
            ButterflyOperands<TLanes, TTwiddled> operands,
            nint radix,
            double* root,
            ComplexLanes<TLanes>* folded
        )
            where TTwiddled : struct, IStaticFlag
        {
            ComplexLanes<TLanes> total = operands[0];
            ComplexLanes<TLanes>* end = folded;
            for (nint j = 1; 2 * j < radix; j++, end += 2)
            {
                ComplexLanes<TLanes> a = operands[j];
                ComplexLanes<TLanes> b = operands[radix - j];
                ComplexLanes<TLanes> sum = a + b;
                end[0] = sum;
                end[1] = a - b;
                total += sum;
            }

            operands.Put(0, total);
            for (nint k = 1; 2 * k < radix; k += 2, root += radix - 1)
            {
                ComplexLanes<TLanes> even = operands[0];
                ComplexLanes<TLanes> odd = default;
                ComplexLanes<TLanes> nextEven = even;
                ComplexLanes<TLanes> nextOdd = default;
                double* nextRoot = root + radix - 1;
                for (ComplexLanes<TLanes>* pair = folded; pair < end; pair += 2, root += 2, nextRoot += 2)
                {
                    ComplexLanes<TLanes> sum = pair[0];
                    ComplexLanes<TLanes> difference = pair[1];
                    even = even.PlusScaled(sum, TLanes.Broadcast(root[0]));
                    nextEven = nextEven.PlusScaled(sum, TLanes.Broadcast(nextRoot[0]));
                    odd = odd.PlusScaled(difference, TLanes.Broadcast(root[1]));
                    nextOdd = nextOdd.PlusScaled(difference, TLanes.Broadcast(nextRoot[1]));
                }

                // Where k is the last of the lower half, both sums give the same two outputs.
                operands.Put(k, even.PlusI(odd));
                operands.Put(radix - k, even.MinusI(odd));
                operands.Put(k + 1, nextEven.PlusI(nextOdd));
                operands.Put(radix - k - 1, nextEven.MinusI(nextOdd));
            }
        }
    }
}
