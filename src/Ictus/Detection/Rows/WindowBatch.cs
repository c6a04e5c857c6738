using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>
/// Windows of one channel that wait to be measured together, one in each vector lane. No lane affects another, so
/// a window gives the same bits in any batch.
/// </summary>
internal sealed class WindowBatch(int windowSamples, int lanes)
{
    private readonly int stride = Scratch.WholeLines(windowSamples);
    private readonly Memory<double> rows = Scratch.AllocateAligned(lanes * Scratch.WholeLines(windowSamples));

    public int Count { get; private set; }

    public bool IsFull => Count == lanes;

    public void Add(ReadOnlySpan<double> window)
    {
        window.CopyTo(rows.Span.Slice(Count * stride, windowSamples));
        Count++;
    }

    public void Clear() => Count = 0;

    /// <summary>Writes the samples, and up to seven zeros. Lanes beyond <see cref="Count"/> hold old windows.</summary>
    public void CopyTo<T>(Span<T> samples)
        where T : unmanaged, ILanes<T> => BatchLayout.RowsToLanes(rows.Span, samples[..stride]);
}
