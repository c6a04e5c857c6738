using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Stockham's mixed-radix FFT, which needs no reordering. A pass of radix r combines rows that lie a r-th of the block apart,
/// and leaves r interleaved transforms that are r times shorter: a block with fewer, wider rows.
/// </summary>
internal sealed unsafe class StockhamFft<TLanes> : ColumnFft<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly Pass[] passes;

    public StockhamFft(int length)
    {
        // The last pass has no twiddles, which saves most with the largest radix.
        List<int> primes = Factors.Primes(length);
        int twos = primes.RemoveAll(prime => prime == 2);
        int[] radices = [.. Enumerable.Repeat(2, twos % 2), .. Enumerable.Repeat(4, twos / 2), .. primes];
        passes = new Pass[radices.Length];
        for (int i = 0; i < radices.Length; length /= radices[i++])
        {
            passes[i] = new Pass(radices[i], length / radices[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(ref ComplexLanes<TLanes>* block, ref ComplexLanes<TLanes>* spare, int width)
    {
        foreach (Pass pass in passes)
        {
            fixed (double* twiddles = pass.Twiddles, roots = pass.OwnRoots)
            {
                switch (pass.Radix)
                {
                    case 2: Butterflies<TLanes>.Two(block, spare, pass.Rows, width, twiddles); break;
                    case 3: Butterflies<TLanes>.Three(block, spare, pass.Rows, width, twiddles); break;
                    case 4: Butterflies<TLanes>.Four(block, spare, pass.Rows, width, twiddles); break;
                    case 5: Butterflies<TLanes>.Five(block, spare, pass.Rows, width, twiddles); break;
                    default: Butterflies<TLanes>.Odd(block, spare, pass.Rows, width, twiddles, pass.Radix, roots); break;
                }
            }

            Exchange(ref block, ref spare);
            width *= pass.Radix;
        }
    }

    private sealed class Pass(int radix, int rows)
    {
        public int Radix { get; } = radix;

        public int Rows { get; } = rows;

        /// <summary>For each row, the factors of outputs 1 … radix − 1.</summary>
        public double[] Twiddles { get; } = Roots.Pairs(rows * (radix - 1), rows * radix, i => (long)(i / (radix - 1)) * ((i % (radix - 1)) + 1));

        /// <summary>The quarter of the radix's own matrix from which its symmetries give the rest.</summary>
        public double[] OwnRoots { get; } = Roots.Pairs(radix / 2 * (radix / 2), radix, i => ((i / (radix / 2)) + 1) * ((i % (radix / 2)) + 1));
    }
}
