namespace Ictus.Dsp;

/// <summary>
/// Transforms the columns of a block. Each lane is a column of its own, so no value ever changes lane.
/// </summary>
internal abstract unsafe class ColumnFft<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The plan for a length that <see cref="Factors.FitsColumn"/>.</summary>
    public static ColumnFft<TLanes> Of(int length) =>
        Factors.IsSmooth(length) ? new StockhamFft<TLanes>(length) : new RaderFft<TLanes>(length);

    /// <summary>
    /// Transforms <paramref name="block"/>, whose rows are <paramref name="width"/> vectors wide.
    /// It alternates between the two buffers, and swaps the two pointers if the result ends in
    /// <paramref name="spare"/>.
    /// </summary>
    public abstract void Run(ref ComplexLanes<TLanes>* block, ref ComplexLanes<TLanes>* spare, int width);

    /// <summary>
    /// Transforms one column of vectors, and returns the buffer that holds the result. Both must be at least as long as
    /// the transform.
    /// </summary>
    public Span<ComplexLanes<TLanes>> Run(Span<ComplexLanes<TLanes>> column, Span<ComplexLanes<TLanes>> spare)
    {
        fixed (ComplexLanes<TLanes>* first = column)
        fixed (ComplexLanes<TLanes>* second = spare)
        {
            ComplexLanes<TLanes>* result = first;
            ComplexLanes<TLanes>* other = second;
            Run(ref result, ref other, width: 1);
            return result == first ? column : spare;
        }
    }
}
