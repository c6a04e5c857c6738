namespace Ictus.Dsp;

/// <summary><see cref="Scratch"/> cut into rows, for vector loops that read some of them and write others.</summary>
internal readonly ref struct ScratchRows
{
    private const int DoublesPerPage = 512;

    private readonly Scratch scratch;
    private readonly int stride;
    private readonly int length;

    public ScratchRows(int rows, int length)
    {
        // Rows that lie a whole number of pages apart compete for cache sets, and loads from one wait for stores to
        // another.
        stride = ((length + DoublesPerPage - 1) & -DoublesPerPage) + Scratch.WholeLines(DoublesPerPage / rows);
        scratch = new Scratch(checked(rows * stride));
        this.length = length;
    }

    public Span<double> this[int row] => scratch.Span.Slice(row * stride, length);

    public void Dispose() => scratch.Dispose();
}
