using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ictus;

/// <summary>The few operations of <see cref="ILanes{TSelf}"/> that networks need, on single precision.</summary>
internal unsafe interface IFloatLanes<TSelf>
    where TSelf : unmanaged, IFloatLanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Broadcast(float value);

    static abstract TSelf Load(float* source);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>
    /// Writes the sum with the values at <paramref name="start"/>, raised to <paramref name="floor"/>.
    /// </summary>
    void StoreSum(float* start, float floor, float* destination);
}

/// <summary>Sixteen floats, for AVX-512.</summary>
internal readonly unsafe struct FloatLanes512(Vector512<float> lanes) : IFloatLanes<FloatLanes512>
{
    private readonly Vector512<float> lanes = lanes;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanes512 Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanes512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanes512 MultiplyAdd(FloatLanes512 a, FloatLanes512 b, FloatLanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreSum(float* start, float floor, float* destination) =>
        Vector512.MaxNative(Vector512.Create(floor), Vector512.Load(start) + lanes).Store(destination);
}

/// <summary>As many floats as <see cref="Vector{T}"/> holds. It works without vector instructions too.</summary>
internal readonly unsafe struct FloatLanesNative(Vector<float> lanes) : IFloatLanes<FloatLanesNative>
{
    private readonly Vector<float> lanes = lanes;

    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanesNative Broadcast(float value) => new(new Vector<float>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanesNative Load(float* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatLanesNative MultiplyAdd(FloatLanesNative a, FloatLanesNative b, FloatLanesNative c) =>
        new(Vector.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreSum(float* start, float floor, float* destination) =>
        Vector.MaxNative(Vector.Create(floor), Vector.Load(start) + lanes).Store(destination);
}
