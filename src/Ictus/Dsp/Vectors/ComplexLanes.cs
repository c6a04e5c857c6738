using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>One complex number in each lane.</summary>
internal readonly struct ComplexLanes<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public readonly TLanes Re;
    public readonly TLanes Im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes(TLanes re, TLanes im)
    {
        Re = re;
        Im = im;
    }

    /// <summary>The parts exchanged. A forward transform between two exchanges is the unscaled inverse.</summary>
    public ComplexLanes<TLanes> Swapped
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Im, Re);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes> operator +(ComplexLanes<TLanes> a, ComplexLanes<TLanes> b) =>
        new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes> operator -(ComplexLanes<TLanes> a, ComplexLanes<TLanes> b) =>
        new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes> operator *(ComplexLanes<TLanes> a, ComplexLanes<TLanes> b) =>
        new((a.Re * b.Re) - (a.Im * b.Im), TLanes.MultiplyAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes> operator *(ComplexLanes<TLanes> a, TLanes factor) =>
        new(a.Re * factor, a.Im * factor);

    /// <summary>Every lane holds the number whose two parts stand at <paramref name="parts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ComplexLanes<TLanes> Broadcast(double* parts) =>
        new(TLanes.Broadcast(parts[0]), TLanes.Broadcast(parts[1]));

    /// <summary>This plus <paramref name="factor"/> × <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes> PlusScaled(ComplexLanes<TLanes> b, TLanes factor) =>
        new(TLanes.MultiplyAdd(b.Re, factor, Re), TLanes.MultiplyAdd(b.Im, factor, Im));

    /// <summary>This plus i × <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes> PlusI(ComplexLanes<TLanes> b) => new(Re - b.Im, Im + b.Re);

    /// <summary>This minus i × <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes> MinusI(ComplexLanes<TLanes> b) => new(Re + b.Im, Im - b.Re);
}
