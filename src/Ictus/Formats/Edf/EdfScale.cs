using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ictus.Formats;

/// <summary>The straight line from an EDF signal's stored integers to its physical values.</summary>
internal sealed class EdfScale(double physicalMin, double physicalMax, double digitalMin, double digitalMax)
{
    // Written so, the offset of a symmetric range is exactly zero.
    private readonly double gain =
        digitalMin == digitalMax ? 1 : (physicalMax - physicalMin) / (digitalMax - digitalMin);
    private readonly double offset =
        digitalMin == digitalMax
            ? 0
            : ((physicalMin * digitalMax) - (physicalMax * digitalMin)) / (digitalMax - digitalMin);

    public double PhysicalMin => physicalMin;

    public double PhysicalMax => physicalMax;

    public double DigitalMin => digitalMin;

    public double DigitalMax => digitalMax;

    public bool IsEmpty => digitalMin == digitalMax || physicalMin == physicalMax;

    /// <summary>Whether every integer that can be stored has a finite value.</summary>
    public bool IsFinite => double.IsFinite((Math.Abs(gain) * (1 << 23)) + Math.Abs(offset));

    public int Encode(double value) => (int)Math.Clamp(Math.Round((value - offset) / gain), digitalMin, digitalMax);

    /// <summary>
    /// Scales little-endian integers of 2 or 3 bytes. No multiply-add is fused, so every machine gives the same bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> stored, int bytesPerSample, Span<double> values)
    {
        int done = 0;
        if (BitConverter.IsLittleEndian)
        {
            done = bytesPerSample == 2 ? DecodeVectors16(stored, values) : DecodeVectors24(stored, values);
        }

        for (int i = done; i < values.Length; i++)
        {
            int at = i * bytesPerSample;
            int digital =
                bytesPerSample == 2
                    ? stored[at] | ((sbyte)stored[at + 1] << 8)
                    : stored[at] | (stored[at + 1] << 8) | ((sbyte)stored[at + 2] << 16);
            values[i] = (digital * gain) + offset;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DecodeVectors16(ReadOnlySpan<byte> stored, Span<double> values)
    {
        ReadOnlySpan<short> digital = MemoryMarshal.Cast<byte, short>(stored)[..values.Length];
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= values.Length - Vector<short>.Count; i += Vector<short>.Count)
        {
            Vector.Widen(new Vector<short>(digital[i..]), out Vector<int> low, out Vector<int> high);
            Store(low, values[i..]);
            Store(high, values[(i + Vector<int>.Count)..]);
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DecodeVectors24(ReadOnlySpan<byte> stored, Span<double> values)
    {
        int i = 0;
        for (; Vector128.IsHardwareAccelerated && i <= values.Length - 6; i += 4)
        {
            // Each sample goes to the top of a lane, and the shift down extends its sign.
            // A load reads 16 bytes, so six samples must be left.
            Vector128<byte> spread = Vector128.Shuffle(
                Vector128.Create(stored[(3 * i)..]),
                Vector128.Create((byte)0, 0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11)
            );
            (Vector128<double> low, Vector128<double> high) = Vector128.Widen(
                Vector128.ConvertToSingle(spread.AsInt32() >> 8)
            );
            ((low * gain) + Vector128.Create(offset)).CopyTo(values[i..]);
            ((high * gain) + Vector128.Create(offset)).CopyTo(values[(i + 2)..]);
        }

        return i;
    }

    // A float holds 24 bits exactly, and unlike a long it widens to a double in one instruction on every machine.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Vector<int> digital, Span<double> values)
    {
        Vector.Widen(Vector.ConvertToSingle(digital), out Vector<double> low, out Vector<double> high);
        ((low * gain) + new Vector<double>(offset)).CopyTo(values);
        ((high * gain) + new Vector<double>(offset)).CopyTo(values[Vector<double>.Count..]);
    }
}
