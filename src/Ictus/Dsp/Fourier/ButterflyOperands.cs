using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// The inputs and outputs of one butterfly. Strides are in bytes, which the processor's addressing takes as they are.
/// </summary>
/// <typeparam name="TLanes">The vector.</typeparam>
/// <typeparam name="TTwiddled">
/// Whether outputs from 1 on are multiplied by their twiddles, which in a pass's first row are all one.
/// </typeparam>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ButterflyOperands<TLanes, TTwiddled>(
    byte* inputs,
    nint inputStride,
    byte* outputs,
    nint outputStride,
    double* twiddles
)
    where TLanes : unmanaged, ILanes<TLanes>
    where TTwiddled : struct, IStaticFlag
{
    public ComplexLanes<TLanes> this[nint j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => *(ComplexLanes<TLanes>*)(inputs + (j * inputStride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(nint k, ComplexLanes<TLanes> value)
    {
        var output = (TLanes*)(outputs + (k * outputStride));
        if (TTwiddled.IsSet && k != 0)
        {
            TLanes cos = TLanes.Broadcast(twiddles[(2 * k) - 2]);
            TLanes sin = TLanes.Broadcast(twiddles[(2 * k) - 1]);
            output[0] = (value.Re * cos) - (value.Im * sin);
            output[1] = TLanes.MultiplyAdd(value.Re, sin, value.Im * cos);
        }
        else
        {
            output[0] = value.Re;
            output[1] = value.Im;
        }
    }
}
