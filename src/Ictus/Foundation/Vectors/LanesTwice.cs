using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>
/// Two of the runtime's vectors as one, for a loop that waits for its own results: the halves fill each other's waits.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LanesTwice(LanesNative lower, LanesNative upper) : ILanes<LanesTwice>
{
    public readonly LanesNative Lower = lower;
    public readonly LanesNative Upper = upper;

    public static int Count => 2 * LanesNative.Count;

    public static LanesTwice Indices =>
        new(LanesNative.Indices, LanesNative.Indices + LanesNative.Broadcast(LanesNative.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice operator +(LanesTwice a, LanesTwice b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice operator -(LanesTwice a, LanesTwice b) => new(a.Lower - b.Lower, a.Upper - b.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice operator *(LanesTwice a, LanesTwice b) => new(a.Lower * b.Lower, a.Upper * b.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice operator /(LanesTwice a, LanesTwice b) => new(a.Lower / b.Lower, a.Upper / b.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice operator &(LanesTwice a, LanesTwice b) => new(a.Lower & b.Lower, a.Upper & b.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice operator |(LanesTwice a, LanesTwice b) => new(a.Lower | b.Lower, a.Upper | b.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Broadcast(double value) => new(LanesNative.Broadcast(value), LanesNative.Broadcast(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Load(ref readonly double source, nint offset = 0) =>
        new(LanesNative.Load(in source, offset), LanesNative.Load(in source, offset + LanesNative.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice MultiplyAdd(LanesTwice a, LanesTwice b, LanesTwice c) =>
        new(LanesNative.MultiplyAdd(a.Lower, b.Lower, c.Lower), LanesNative.MultiplyAdd(a.Upper, b.Upper, c.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Abs(LanesTwice a) => new(LanesNative.Abs(a.Lower), LanesNative.Abs(a.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Sqrt(LanesTwice a) => new(LanesNative.Sqrt(a.Lower), LanesNative.Sqrt(a.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Min(LanesTwice a, LanesTwice b) =>
        new(LanesNative.Min(a.Lower, b.Lower), LanesNative.Min(a.Upper, b.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Max(LanesTwice a, LanesTwice b) =>
        new(LanesNative.Max(a.Lower, b.Lower), LanesNative.Max(a.Upper, b.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Less(LanesTwice a, LanesTwice b) =>
        new(LanesNative.Less(a.Lower, b.Lower), LanesNative.Less(a.Upper, b.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice LessOrEqual(LanesTwice a, LanesTwice b) =>
        new(LanesNative.LessOrEqual(a.Lower, b.Lower), LanesNative.LessOrEqual(a.Upper, b.Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesTwice Select(LanesTwice mask, LanesTwice whenSet, LanesTwice whenClear) =>
        new(
            LanesNative.Select(mask.Lower, whenSet.Lower, whenClear.Lower),
            LanesNative.Select(mask.Upper, whenSet.Upper, whenClear.Upper)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(LanesTwice a) => LanesNative.Sum(a.Lower + a.Upper);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double destination, nint offset = 0)
    {
        Lower.Store(ref destination, offset);
        Upper.Store(ref destination, offset + LanesNative.Count);
    }
}
