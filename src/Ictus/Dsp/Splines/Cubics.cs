using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>In each lane the polynomial a + b t + c t² + d t³.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Cubics<TLanes>(TLanes a, TLanes b, TLanes c, TLanes d)
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>
    /// Adds their values at <paramref name="t"/> to the samples that lie <paramref name="vectors"/> whole vectors after
    /// sample <paramref name="i"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes t, double* source, double* destination, nint i, int vectors)
    {
        TLanes slope = TLanes.MultiplyAdd(TLanes.MultiplyAdd(d, t, c), t, b);
        TLanes sum = TLanes.MultiplyAdd(slope, t, a + *(TLanes*)(source + i + (vectors * TLanes.Count)));
        *(TLanes*)(destination + i + (vectors * TLanes.Count)) = sum;
    }
}
