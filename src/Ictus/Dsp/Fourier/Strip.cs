using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Neighbouring columns or rows of a grid, which are copied to and from a block with one of them in each lane.
/// </summary>
/// <param name="First">The first column or row.</param>
/// <param name="Width">How many vectors they fill.</param>
/// <param name="VectorsBefore">The widths of the strips before this one, added up.</param>
internal readonly unsafe record struct Strip(int First, int Width, int VectorsBefore)
{
    // Two blocks of this many complex numbers fill half of a 32 KB cache.
    private const int BlockCells = 512;

    // A strip of a grid that no cache holds should use all of the cache lines that it touches.
    private const int LongLine = 256;
    private const int LongLinesAtOnce = 16;

    /// <summary>
    /// Strips that cover <paramref name="count"/> lines of <paramref name="length"/> cells, widest first. The last may
    /// overlap.
    /// </summary>
    public static Strip[] Cover(int count, int length, int lanes)
    {
        int wanted = length >= LongLine && count >= LongLine ? LongLinesAtOnce : BlockCells / length;
        int widest = Math.Clamp(wanted / lanes, 1, count / lanes);
        int vectors = ((count - 1) / lanes) + 1;
        List<Strip> strips = [];
        for (int done = 0; done < vectors; done += widest)
        {
            int width = Math.Min(widest, vectors - done);
            strips.Add(new Strip(Math.Min(done * lanes, count - (width * lanes)), width, done));
        }

        return [.. strips];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadColumns<TLanes>(double* re, double* im, ComplexLanes<TLanes>* block, nint rows, nint columns)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        for (nint start = First, width = Width; rows > 0; rows--, start += columns)
        {
            for (nint i = start, end = start + (width * TLanes.Count); i < end; i += TLanes.Count)
            {
                *block++ = new(*(TLanes*)(re + i), *(TLanes*)(im + i));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteColumns<TLanes>(ComplexLanes<TLanes>* block, double* re, double* im, nint rows, nint columns)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        for (nint start = First, width = Width; rows > 0; rows--, start += columns)
        {
            for (nint i = start, end = start + (width * TLanes.Count); i < end; i += TLanes.Count, block++)
            {
                *(TLanes*)(re + i) = block->Re;
                *(TLanes*)(im + i) = block->Im;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRows<TLanes>(double* re, double* im, ComplexLanes<TLanes>* block, nint columns)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        nint lanes = TLanes.Count;
        nint stride = 2 * lanes * Width;
        for (nint vector = 0; vector < Width; vector++)
        {
            nint row = (First + (vector * lanes)) * columns;
            for (nint next = 0; next < columns; next += lanes)
            {
                // The last square moves back to end with the row.
                nint column = Math.Min(next, columns - lanes);
                double* square = (double*)(block + vector) + (column * stride);
                Shuffle.Transpose(re + row + column, columns, square, stride, TLanes.Count);
                Shuffle.Transpose(im + row + column, columns, square + lanes, stride, TLanes.Count);
            }
        }
    }

    /// <summary>The rows must be whole vectors long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRows<TLanes>(ComplexLanes<TLanes>* block, double* re, double* im, nint columns)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        nint lanes = TLanes.Count;
        nint stride = 2 * lanes * Width;
        for (nint vector = 0; vector < Width; vector++)
        {
            double* square = (double*)(block + vector);
            for (
                nint i = (First + (vector * lanes)) * columns, end = i + columns;
                i < end;
                i += lanes, square += lanes * stride
            )
            {
                Shuffle.Transpose(square, stride, re + i, columns, TLanes.Count);
                Shuffle.Transpose(square + lanes, stride, im + i, columns, TLanes.Count);
            }
        }
    }
}
