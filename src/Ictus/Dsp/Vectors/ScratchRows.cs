namespace Ictus.Dsp;

/// <summary><see cref="Scratch"/> cut into rows, for vector loops that read some of them and write others.</summary>
internal readonly ref struct ScratchRows
{
    private const int DoublesPerPage = 512;
    private const int Stagger = 72;

    private readonly Scratch scratch;
    private readonly int stride;
    private readonly int length;

    public ScratchRows(int rows, int length)
    {
        stride = StrideFor(length);
        scratch = new Scratch(checked(rows * stride));
        this.length = length;
    }

    public Span<double> this[int row] => scratch.Span.Slice(row * stride, length);

    /// <summary>
    /// The distance between rows of a length, in whole cache lines. Rows that lie a whole number of pages apart compete
    /// for cache sets, and loads from one wait for stores to another.
    /// </summary>
    public static int StrideFor(int length) =>
        length <= DoublesPerPage - Stagger
            ? Scratch.WholeLines(length)
            : ((length - Stagger + DoublesPerPage - 1) & -DoublesPerPage) + Stagger;

    public void Dispose() => scratch.Dispose();
}
