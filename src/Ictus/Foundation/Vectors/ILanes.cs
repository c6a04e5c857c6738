namespace Ictus;

/// <summary>
/// A vector of doubles, so that a kernel is written once and compiled for each width: call it with
/// <see cref="Lanes512"/> where <see cref="Lanes512.IsSupported"/>, else <see cref="LanesNative"/> where that is, else
/// <see cref="LanesOne"/>. A comparison gives a mask, whose lanes have all bits set or none.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>The lanes 0, 1, 2 …</summary>
    static abstract TSelf Indices { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf Broadcast(double value);

    /// <summary>Reads without checking bounds.</summary>
    static abstract TSelf Load(ref readonly double source, nint offset = 0);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Sqrt(TSelf a);

    /// <summary>The lesser of each pair; unspecified for NaN.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>The greater of each pair; unspecified for NaN.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Less(TSelf a, TSelf b);

    static abstract TSelf LessOrEqual(TSelf a, TSelf b);

    static abstract TSelf Select(TSelf mask, TSelf whenSet, TSelf whenClear);

    static abstract double Sum(TSelf a);

    /// <summary>Writes without checking bounds.</summary>
    void Store(ref double destination, nint offset = 0);
}
