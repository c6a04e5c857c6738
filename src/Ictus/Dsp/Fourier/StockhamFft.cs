using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Stockham's mixed-radix FFT, which needs no reordering. A pass of radix r combines rows that lie an r-th of the block
/// apart, and leaves r interleaved transforms that are r times shorter: a block with fewer, wider rows.
/// </summary>
internal sealed unsafe class StockhamFft<TLanes> : ColumnFft<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly FftPass<TLanes>[] passes;

    public StockhamFft(int length)
    {
        List<int> radices = Factors.Radices(length);
        passes = new FftPass<TLanes>[radices.Count];
        for (int i = 0; i < passes.Length; i++)
        {
            length /= radices[i];
            passes[i] = FftPass<TLanes>.Of(radices[i], length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(ref ComplexLanes<TLanes>* block, ref ComplexLanes<TLanes>* spare, int width)
    {
        nint rowBytes = width * sizeof(ComplexLanes<TLanes>);
        foreach (FftPass<TLanes> pass in passes)
        {
            pass.Run((byte*)block, (byte*)spare, rowBytes);
            rowBytes *= pass.Radix;
            ComplexLanes<TLanes>* written = spare;
            spare = block;
            block = written;
        }
    }
}
