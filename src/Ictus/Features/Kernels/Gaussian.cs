using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>e to the power of a negative weight × x², or zero where that underflows.</summary>
internal readonly struct Gaussian(double weight) : ITerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T x, T unused1, T unused2)
        where T : unmanaged, ILanes<T>
    {
        T exponent = x * x * T.Broadcast(weight);
        T lowest = T.Broadcast(Exponential.Least);
        return T.LessOrEqual(lowest, exponent) & Exponential.Of(T.Max(exponent, lowest));
    }
}
