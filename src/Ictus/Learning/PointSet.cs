using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Rows laid out to be compared with one other row: in blocks of four vectors of rows, column by column. Each lane
/// is a row, so memory is read in order, nothing is summed across lanes, and no result depends on a row's position.
/// </summary>
internal sealed class PointSet
{
    private static readonly int RowsPerBlock = 4 * Vector<double>.Count;
    private readonly double[] blocks;

    public PointSet(ReadOnlySpan<double> rows, int columns)
    {
        Count = rows.Length / columns;
        Columns = columns;
        PaddedCount = (Count + RowsPerBlock - 1) / RowsPerBlock * RowsPerBlock;
        blocks = new double[PaddedCount * columns];
        for (int row = 0; row < Count; row++)
        {
            for (int column = 0, offset = OffsetOf(row); column < columns; column++, offset += RowsPerBlock)
            {
                blocks[offset] = rows[(row * columns) + column];
            }
        }
    }

    private interface ITerm
    {
        Vector<double> Start { get; }

        Vector<double> Accumulate(Vector<double> total, Vector<double> a, Vector<double> b);
    }

    public int Count { get; }

    public int Columns { get; }

    /// <summary>
    /// The length that every destination needs: whole vectors. What is written past <see cref="Count"/> means nothing.
    /// </summary>
    public int PaddedCount { get; }

    /// <summary>The rows, one after another.</summary>
    public IEnumerable<double> Values =>
        Enumerable.Range(0, Count * Columns).Select(i => blocks[OffsetOf(i / Columns) + (i % Columns * RowsPerBlock)]);

    public void Dots(ReadOnlySpan<double> row, Span<double> destination) => Compare(default(Product), row, destination);

    public void SquaredDistances(ReadOnlySpan<double> row, Span<double> destination) =>
        Compare(default(Square), row, destination);

    public void CityBlockDistances(ReadOnlySpan<double> row, Span<double> destination) =>
        Compare(default(Absolute), row, destination);

    /// <summary>The product over the columns of cos(<paramref name="frequency"/> × difference).</summary>
    public void CosineProducts(ReadOnlySpan<double> row, double frequency, Span<double> destination) =>
        Compare(new Cosine(frequency), row, destination);

    private int OffsetOf(int row) => (row / RowsPerBlock * RowsPerBlock * Columns) + (row % RowsPerBlock);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare<TTerm>(TTerm term, ReadOnlySpan<double> row, Span<double> destination)
        where TTerm : struct, ITerm
    {
        row = row[..Columns];
        Span<Vector<double>> results = MemoryMarshal.Cast<double, Vector<double>>(destination[..PaddedCount]);
        ref Vector<double> next = ref Unsafe.As<double, Vector<double>>(
            ref MemoryMarshal.GetArrayDataReference(blocks)
        );
        for (int i = 0; i < results.Length; i += 4)
        {
            Vector<double> a = term.Start;
            Vector<double> b = a;
            Vector<double> c = a;
            Vector<double> d = a;
            foreach (double value in row)
            {
                var other = new Vector<double>(value);
                a = term.Accumulate(a, next, other);
                b = term.Accumulate(b, Unsafe.Add(ref next, 1), other);
                c = term.Accumulate(c, Unsafe.Add(ref next, 2), other);
                d = term.Accumulate(d, Unsafe.Add(ref next, 3), other);
                next = ref Unsafe.Add(ref next, 4);
            }

            results[i] = a;
            results[i + 1] = b;
            results[i + 2] = c;
            results[i + 3] = d;
        }
    }

    private readonly struct Product : ITerm
    {
        public Vector<double> Start => Vector<double>.Zero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Accumulate(Vector<double> total, Vector<double> a, Vector<double> b) =>
            Vector.MultiplyAddEstimate(a, b, total);
    }

    private readonly struct Square : ITerm
    {
        public Vector<double> Start => Vector<double>.Zero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Accumulate(Vector<double> total, Vector<double> a, Vector<double> b) =>
            Vector.MultiplyAddEstimate(a - b, a - b, total);
    }

    private readonly struct Absolute : ITerm
    {
        public Vector<double> Start => Vector<double>.Zero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Accumulate(Vector<double> total, Vector<double> a, Vector<double> b) =>
            total + Vector.Abs(a - b);
    }

    private readonly struct Cosine(double frequency) : ITerm
    {
        public Vector<double> Start => Vector<double>.One;

        public Vector<double> Accumulate(Vector<double> total, Vector<double> a, Vector<double> b) =>
            total * Vector.Cos((a - b) * frequency);
    }
}
