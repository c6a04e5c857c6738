using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.Unsafe;

namespace Ictus;

/// <summary>Comparisons that give a bit for each lane, the first lane's lowest.</summary>
internal static class LaneBits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LessOrEqual<TLanes>(TLanes a, TLanes b)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (SizeOf<TLanes>() == 64)
        {
            Vector512<double> x = BitCast<TLanes, Vector512<double>>(a);
            Vector512<double> y = BitCast<TLanes, Vector512<double>>(b);
            return (uint)Vector512.LessThanOrEqual(x, y).ExtractMostSignificantBits();
        }

        if (SizeOf<TLanes>() == 32)
        {
            return BitCast<TLanes, Vector256<double>>(TLanes.LessOrEqual(a, b)).ExtractMostSignificantBits();
        }

        if (SizeOf<TLanes>() == 16)
        {
            return BitCast<TLanes, Vector128<double>>(TLanes.LessOrEqual(a, b)).ExtractMostSignificantBits();
        }

        return Convert.ToUInt32(TLanes.Sum(a) <= TLanes.Sum(b));
    }
}
