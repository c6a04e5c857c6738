using System.Runtime.CompilerServices;
using static System.BitConverter;

namespace Ictus;

/// <summary>A single double, for processors without vectors and for the tails of loops.</summary>
internal readonly struct LanesOne(double value) : ILanes<LanesOne>
{
    public readonly double Value = value;

    public static int Count => 1;

    public static LanesOne Indices => new(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne operator +(LanesOne a, LanesOne b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne operator -(LanesOne a, LanesOne b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne operator *(LanesOne a, LanesOne b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne operator /(LanesOne a, LanesOne b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne operator &(LanesOne a, LanesOne b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) & DoubleToInt64Bits(b.Value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne operator |(LanesOne a, LanesOne b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) | DoubleToInt64Bits(b.Value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Broadcast(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Load(ref readonly double source, nint offset = 0) =>
        new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne MultiplyAdd(LanesOne a, LanesOne b, LanesOne c) =>
        new(double.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Abs(LanesOne a) => new(Math.Abs(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Sqrt(LanesOne a) => new(Math.Sqrt(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Min(LanesOne a, LanesOne b) => new(double.MinNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Max(LanesOne a, LanesOne b) => new(double.MaxNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Less(LanesOne a, LanesOne b) => new(Int64BitsToDouble(a.Value < b.Value ? -1 : 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne LessOrEqual(LanesOne a, LanesOne b) => new(Int64BitsToDouble(a.Value <= b.Value ? -1 : 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesOne Select(LanesOne mask, LanesOne whenSet, LanesOne whenClear) =>
        new(DoubleToInt64Bits(mask.Value) != 0 ? whenSet.Value : whenClear.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(LanesOne a) => a.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double destination, nint offset = 0) => Unsafe.Add(ref destination, offset) = Value;
}
