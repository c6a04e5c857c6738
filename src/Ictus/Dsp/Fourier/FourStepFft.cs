using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// Bailey's four-step FFT (1990): lay the signal out as a grid, transform its columns, multiply by twiddles, transform
/// its rows. A strip of a few columns or rows is copied into a block that fits the cache, where each has a lane to
/// itself.
/// </summary>
internal sealed unsafe class FourStepFft<TLanes> : Fft
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly int rows;
    private readonly int columns;
    private readonly Strip[] columnStrips;
    private readonly Strip[] rowStrips;
    private readonly ColumnFft<TLanes> columnFft;
    private readonly ColumnFft<TLanes> rowFft;
    private readonly int blockLength;

    // The twiddle of row r in column c is the product of one for the first row of r's vector and one for r's lane,
    // which takes a fraction of the memory of a full table.
    private readonly double[] vectorTwiddles;
    private readonly double[] laneTwiddles;

    /// <summary>Both sides must be at least a vector long.</summary>
    public FourStepFft(int rows, int columns)
        : base(rows * columns)
    {
        this.rows = rows;
        this.columns = columns;
        columnFft = ColumnFft<TLanes>.Of(rows);
        rowFft = ColumnFft<TLanes>.Of(columns);
        columnStrips = Strip.Cover(columns, rows, TLanes.Count);
        rowStrips = Strip.Cover(rows, columns, TLanes.Count);
        blockLength = Math.Max(columnStrips[0].Width * rows, rowStrips[0].Width * columns);

        int[] firstRows =
        [
            .. rowStrips.SelectMany(strip =>
                Enumerable.Range(0, strip.Width).Select(i => strip.First + (i * TLanes.Count))
            ),
        ];
        vectorTwiddles = Roots.Interleaved(firstRows.Length * columns, Length, i =>
            (long)firstRows[i / columns] * (i % columns)
        );
        laneTwiddles = new double[2 * TLanes.Count * columns];
        for (int i = 0; i < TLanes.Count * columns; i++)
        {
            (int column, int lane) = Math.DivRem(i, TLanes.Count);
            int at = (2 * TLanes.Count * column) + lane;
            (laneTwiddles[at], laneTwiddles[at + TLanes.Count]) = Roots.At((long)column * lane, Length);
        }
    }

    public override long Bytes =>
        sizeof(double) * (vectorTwiddles.Length + laneTwiddles.Length + (4L * (rows + columns)));

    private int BlockDoubles => blockLength * 2 * TLanes.Count;

    /// <summary>
    /// Replaces x by N times its circular convolution with a kernel, in place. Both sides must be whole vectors.
    /// </summary>
    /// <param name="re">The real parts of x.</param>
    /// <param name="im">The imaginary parts of x.</param>
    /// <param name="kernel">What <see cref="KernelSpectrum"/> gave.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convolve(Span<double> re, Span<double> im, double[] kernel)
    {
        using var scratch = new Scratch(2 * BlockDoubles);
        fixed (
            double* real = re[..Length],
                imaginary = im[..Length],
                blocks = scratch.Span,
                factors = kernel
        )
        {
            ComplexLanes<TLanes>* block = (ComplexLanes<TLanes>*)blocks;
            ComplexLanes<TLanes>* spare = block + blockLength;
            ComplexLanes<TLanes>* factor = (ComplexLanes<TLanes>*)factors;
            TransformColumns(real, imaginary, real, imaginary, block, spare);
            foreach (Strip strip in rowStrips)
            {
                TransformRows(strip, real, imaginary, ref block, ref spare);
                for (
                    ComplexLanes<TLanes>* bin = block, end = block + (strip.Width * columns);
                    bin < end;
                    bin++, factor++
                )
                {
                    *bin = (*bin * *factor).Swapped;
                }

                // The same steps backwards, with the parts swapped, are the inverse.
                rowFft.Run(ref block, ref spare, strip.Width);
                Twiddle(strip, block);
                strip.WriteRows(block, imaginary, real, columns);
            }

            TransformColumns(imaginary, real, imaginary, real, block, spare);
        }
    }

    /// <summary>
    /// The spectrum of a kernel, in the order in which <see cref="Convolve"/> meets the bins. The spans are
    /// overwritten.
    /// </summary>
    public double[] KernelSpectrum(Span<double> re, Span<double> im)
    {
        var spectrum = new double[2 * Length];
        using var scratch = new Scratch(2 * BlockDoubles);
        fixed (
            double* real = re[..Length],
                imaginary = im[..Length],
                blocks = scratch.Span
        )
        {
            ComplexLanes<TLanes>* block = (ComplexLanes<TLanes>*)blocks;
            ComplexLanes<TLanes>* spare = block + blockLength;
            TransformColumns(real, imaginary, real, imaginary, block, spare);
            foreach (Strip strip in rowStrips)
            {
                TransformRows(strip, real, imaginary, ref block, ref spare);
                new Span<double>(block, 2 * TLanes.Count * strip.Width * columns).CopyTo(
                    spectrum.AsSpan(2 * strip.First * columns)
                );
            }
        }

        return spectrum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Transform(Span<double> re, Span<double> im)
    {
        int part = Scratch.WholeLines(Length);
        using var scratch = new Scratch(2 * (part + BlockDoubles));
        fixed (
            double* real = re,
                imaginary = im,
                grid = scratch.Span
        )
        {
            ComplexLanes<TLanes>* block = (ComplexLanes<TLanes>*)(grid + (2 * part));
            ComplexLanes<TLanes>* spare = block + blockLength;
            TransformColumns(real, imaginary, grid, grid + part, block, spare);
            foreach (Strip strip in rowStrips)
            {
                // Row r holds the bins r, r + rows, r + 2 rows …: a column of the result.
                TransformRows(strip, grid, grid + part, ref block, ref spare);
                strip.WriteColumns(block, real, imaginary, columns, rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransformColumns(
        double* re,
        double* im,
        double* toRe,
        double* toIm,
        ComplexLanes<TLanes>* block,
        ComplexLanes<TLanes>* spare
    )
    {
        foreach (Strip strip in columnStrips)
        {
            strip.ReadColumns(re, im, block, rows, columns);
            columnFft.Run(ref block, ref spare, strip.Width);
            strip.WriteColumns(block, toRe, toIm, rows, columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TransformRows(
        Strip strip,
        double* re,
        double* im,
        ref ComplexLanes<TLanes>* block,
        ref ComplexLanes<TLanes>* spare
    )
    {
        strip.ReadRows(re, im, block, columns);
        Twiddle(strip, block);
        rowFft.Run(ref block, ref spare, strip.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Twiddle(Strip strip, ComplexLanes<TLanes>* block)
    {
        nint count = columns;
        nint width = strip.Width;
        fixed (
            double* vectorFactors = &vectorTwiddles[2 * strip.VectorsBefore * columns],
                laneFactors = laneTwiddles
        )
        {
            for (nint column = 0; column < count; column++)
            {
                ComplexLanes<TLanes> laneFactor = ((ComplexLanes<TLanes>*)laneFactors)[column];
                double* vectorFactor = vectorFactors + (2 * column);
                for (ComplexLanes<TLanes>* end = block + width; block < end; block++, vectorFactor += 2 * count)
                {
                    *block *= laneFactor * ComplexLanes<TLanes>.Broadcast(vectorFactor);
                }
            }
        }
    }
}
