using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Dsp;

/// <summary>
/// Moves a batch between one row for each signal and one lane for each signal. Rows are as long as the span of
/// vectors, which must be <see cref="Scratch.WholeLines"/>.
/// </summary>
internal static unsafe class BatchLayout
{
    public static Span<T> AsLanes<T>(this Span<double> values)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<double, T>(values);

    /// <summary>Each two vectors as a real and an imaginary part.</summary>
    public static Span<ComplexLanes<T>> AsComplex<T>(this Span<T> parts)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<T, ComplexLanes<T>>(parts);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RowsToLanes<T>(ReadOnlySpan<double> rows, Span<T> lanes)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* source = rows[..(lanes.Length * T.Count)])
        fixed (T* destination = lanes)
        {
            for (int i = 0; i <= lanes.Length - T.Count; i += T.Count)
            {
                Shuffle.Transpose(source + i, lanes.Length, (double*)(destination + i), T.Count, T.Count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LanesToRows<T>(ReadOnlySpan<T> lanes, Span<double> rows)
        where T : unmanaged, ILanes<T>
    {
        fixed (T* source = lanes)
        fixed (double* destination = rows[..(lanes.Length * T.Count)])
        {
            for (int i = 0; i <= lanes.Length - T.Count; i += T.Count)
            {
                Shuffle.Transpose((double*)(source + i), T.Count, destination + i, lanes.Length, T.Count);
            }
        }
    }
}
