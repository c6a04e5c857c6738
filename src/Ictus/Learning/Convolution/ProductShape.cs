namespace Ictus.Learning;

/// <summary>
/// The sizes of a product C += A·B. Strides let A be a transpose, or the sliding windows of a signal.
/// </summary>
/// <param name="Rows">Of A and C.</param>
/// <param name="Depth">The columns of A and the rows of B.</param>
/// <param name="Columns">Of B and C.</param>
internal readonly record struct ProductShape(int Rows, int Depth, int Columns)
{
    public int LeftRowStride { get; init; } = Depth;

    public int LeftColumnStride { get; init; } = 1;

    public int ProductRowStride { get; init; } = Columns;

    /// <summary>The kernel checks no bounds, so this does it once.</summary>
    public void CheckFits(int leftLength, int rightLength, int productLength)
    {
        bool fits =
            Columns % MatrixProduct.ColumnMultiple == 0
            && ((Rows - 1L) * LeftRowStride) + ((Depth - 1L) * LeftColumnStride) < leftLength
            && (long)Depth * Columns <= rightLength
            && ((Rows - 1L) * ProductRowStride) + Columns <= productLength;
        if (!fits)
        {
            throw new ArgumentException($"The matrices do not fit {this}.");
        }
    }
}
