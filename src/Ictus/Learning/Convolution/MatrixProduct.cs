using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>
/// C += A·B in single precision. Every element is summed in the same order whatever the vector width and the number
/// of rows, so a stream gives the same bits however it is cut into blocks.
/// </summary>
internal static unsafe class MatrixProduct
{
    /// <summary>The number of columns of B and C must be a multiple of this.</summary>
    public const int ColumnMultiple = 16;

    private const int TileRows = 6;

    /// <summary>Adds the product to <paramref name="c"/>, whose rows may overlap.</summary>
    /// <param name="a">The left factor.</param>
    /// <param name="b">The right factor, row after row.</param>
    /// <param name="c">The destination.</param>
    /// <param name="shape">The sizes, and where the elements lie.</param>
    public static void Add(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> c, in ProductShape shape) =>
        Multiply(a, b, c, shape, biases: [], floor: float.NegativeInfinity);

    /// <summary>Writes max(0, A·B + biases), or without biases max(0, A·B + C), in one pass over C.</summary>
    public static void Rectify(
        ReadOnlySpan<float> a,
        ReadOnlySpan<float> b,
        Span<float> c,
        in ProductShape shape,
        ReadOnlySpan<float> biases
    ) => Multiply(a, b, c, shape, biases.IsEmpty ? [] : biases[..shape.Columns], floor: 0);

    /// <summary>Writes the transpose of a matrix whose rows have the given length.</summary>
    public static void Transpose(ReadOnlySpan<float> source, int columns, Span<float> destination)
    {
        int rows = source.Length / columns;
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                destination[(column * rows) + row] = source[(row * columns) + column];
            }
        }
    }

    private static void Multiply(
        ReadOnlySpan<float> a,
        ReadOnlySpan<float> b,
        Span<float> c,
        in ProductShape shape,
        ReadOnlySpan<float> biases,
        float floor
    )
    {
        if (shape.Rows == 0 || shape.Depth == 0)
        {
            return;
        }

        shape.CheckFits(a.Length, b.Length, c.Length);
        fixed (float* left = a)
        fixed (float* right = b)
        fixed (float* product = c)
        fixed (float* bias = biases)
        {
            var sums = new Sums(product, shape.ProductRowStride, product, shape.ProductRowStride, floor);
            if (!biases.IsEmpty)
            {
                sums = new Sums(product, shape.ProductRowStride, bias, 0, floor);
            }

            if (Lanes512.IsSupported)
            {
                Multiply<FloatLanes512>(left, right, sums, shape);
            }
            else
            {
                Multiply<FloatLanesNative>(left, right, sums, shape);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply<TLanes>(float* a, float* b, in Sums sums, in ProductShape shape)
        where TLanes : unmanaged, IFloatLanes<TLanes>
    {
        for (int row = 0; row < shape.Rows; row += TileRows)
        {
            int rows = Math.Min(TileRows, shape.Rows - row);
            float* left = a + ((nint)row * shape.LeftRowStride);
            int column = 0;
            for (; column + (2 * TLanes.Count) <= shape.Columns; column += 2 * TLanes.Count)
            {
                Tile<TLanes, TwoVectors>(left, b + column, sums.From(row, column), rows, shape);
            }

            if (column < shape.Columns)
            {
                Tile<TLanes, OneVector>(left, b + column, sums.From(row, column), rows, shape);
            }
        }
    }

    // Twelve sums stay in registers, which AVX2 just has. A tile of fewer rows repeats its last, and drops the copies.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile<TLanes, TWidth>(float* a, float* b, in Sums sums, int rows, in ProductShape shape)
        where TLanes : unmanaged, IFloatLanes<TLanes>
        where TWidth : struct
    {
        bool isWide = typeof(TWidth) == typeof(TwoVectors);
        nint rowStride = shape.LeftRowStride;
        nint row1 = Math.Min(1, rows - 1) * rowStride;
        nint row2 = Math.Min(2, rows - 1) * rowStride;
        nint row3 = Math.Min(3, rows - 1) * rowStride;
        nint row4 = Math.Min(4, rows - 1) * rowStride;
        nint row5 = Math.Min(5, rows - 1) * rowStride;
        nint leftStep = shape.LeftColumnStride;
        nint rightStep = shape.Columns;

        TLanes low0 = default,
            low1 = default,
            low2 = default,
            low3 = default,
            low4 = default,
            low5 = default;
        TLanes high0 = default,
            high1 = default,
            high2 = default,
            high3 = default,
            high4 = default,
            high5 = default;
        for (int left = shape.Depth; left > 0; left--)
        {
            TLanes low = TLanes.Load(b);
            TLanes high = isWide ? TLanes.Load(b + TLanes.Count) : default;
            Accumulate(a[0], low, high, ref low0, ref high0, isWide);
            Accumulate(a[row1], low, high, ref low1, ref high1, isWide);
            Accumulate(a[row2], low, high, ref low2, ref high2, isWide);
            Accumulate(a[row3], low, high, ref low3, ref high3, isWide);
            Accumulate(a[row4], low, high, ref low4, ref high4, isWide);
            Accumulate(a[row5], low, high, ref low5, ref high5, isWide);
            a += leftStep;
            b += rightStep;
        }

        Sums c = sums;
        c.Store(0, low0, high0, isWide, rows);
        c.Store(1, low1, high1, isWide, rows);
        c.Store(2, low2, high2, isWide, rows);
        c.Store(3, low3, high3, isWide, rows);
        c.Store(4, low4, high4, isWide, rows);
        c.Store(5, low5, high5, isWide, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<TLanes>(
        float value,
        TLanes low,
        TLanes high,
        ref TLanes lowSum,
        ref TLanes highSum,
        bool isWide
    )
        where TLanes : unmanaged, IFloatLanes<TLanes>
    {
        TLanes factor = TLanes.Broadcast(value);
        lowSum = TLanes.MultiplyAdd(factor, low, lowSum);
        if (isWide)
        {
            highSum = TLanes.MultiplyAdd(factor, high, highSum);
        }
    }

    /// <summary>Where the products go, what they are added to, and the least value that is written.</summary>
    private readonly struct Sums(float* destination, nint stride, float* start, nint startStride, float floor)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sums From(int row, int column) =>
            new(
                destination + (row * stride) + column,
                stride,
                start + (row * startStride) + column,
                startStride,
                floor
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store<TLanes>(int row, TLanes low, TLanes high, bool isWide, int rows)
            where TLanes : unmanaged, IFloatLanes<TLanes>
        {
            if (row >= rows)
            {
                return;
            }

            float* from = start + (row * startStride);
            float* to = destination + (row * stride);
            low.StoreSum(from, floor, to);
            if (isWide)
            {
                high.StoreSum(from + TLanes.Count, floor, to + TLanes.Count);
            }
        }
    }

    private struct OneVector;

    private struct TwoVectors;
}
