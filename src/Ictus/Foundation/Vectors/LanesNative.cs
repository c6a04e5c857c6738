using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>The runtime's own vector: four doubles with AVX2, two with SSE or NEON.</summary>
internal readonly struct LanesNative(Vector<double> value) : ILanes<LanesNative>
{
    public readonly Vector<double> Value = value;

    public static bool IsSupported => Vector.IsHardwareAccelerated;

    public static int Count => Vector<double>.Count;

    public static LanesNative Indices => new(Vector<double>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative operator +(LanesNative a, LanesNative b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative operator -(LanesNative a, LanesNative b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative operator *(LanesNative a, LanesNative b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative operator /(LanesNative a, LanesNative b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative operator &(LanesNative a, LanesNative b) => new(a.Value & b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative operator |(LanesNative a, LanesNative b) => new(a.Value | b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Broadcast(double value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Load(ref readonly double source, nint offset = 0) =>
        new(Vector.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative MultiplyAdd(LanesNative a, LanesNative b, LanesNative c) =>
        new(Vector.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Abs(LanesNative a) => new(Vector.Abs(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Sqrt(LanesNative a) => new(Vector.SquareRoot(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Min(LanesNative a, LanesNative b) => new(Vector.MinNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Max(LanesNative a, LanesNative b) => new(Vector.MaxNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Less(LanesNative a, LanesNative b) => new(Vector.LessThan<double>(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative LessOrEqual(LanesNative a, LanesNative b) =>
        new(Vector.LessThanOrEqual<double>(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanesNative Select(LanesNative mask, LanesNative whenSet, LanesNative whenClear) =>
        new(Vector.ConditionalSelect(mask.Value, whenSet.Value, whenClear.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(LanesNative a) => Vector.Sum(a.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double destination, nint offset = 0) => Value.StoreUnsafe(ref destination, (nuint)offset);
}
