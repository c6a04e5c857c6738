using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.Unsafe;

namespace Ictus;

/// <summary>
/// Up to four rows, of which a vector holds two neighbouring values each. A narrower vector takes the first rows,
/// and a single lane one value of the first.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct PairRows(double* first, double* second, double* third, double* fourth)
{
    /// <summary>The rows that the first vector of <see cref="LanesTwice"/> leaves.</summary>
    private PairRows Later
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => LanesNative.Count == 2 ? new(second, third, null, null) : new(third, fourth, null, null);
    }

    /// <summary>Reads entries <paramref name="i"/> and <paramref name="i"/> + 1 of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Load<TLanes>(nint i)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (typeof(TLanes) == typeof(LanesTwice))
        {
            return BitCast<LanesTwice, TLanes>(new(LoadOne<LanesNative>(i), Later.LoadOne<LanesNative>(i)));
        }

        return LoadOne<TLanes>(i);
    }

    /// <summary>The reverse of <see cref="Load"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<TLanes>(nint i, TLanes pairs)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (typeof(TLanes) == typeof(LanesTwice))
        {
            StoreOne(i, BitCast<TLanes, LanesTwice>(pairs).Lower);
            Later.StoreOne(i, BitCast<TLanes, LanesTwice>(pairs).Upper);
            return;
        }

        StoreOne(i, pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes LoadOne<TLanes>(nint i)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (TLanes.Count == 1)
        {
            return TLanes.Broadcast(first[i]);
        }

        Vector128<double> a = Vector128.Load(first + i);
        if (SizeOf<TLanes>() == 16)
        {
            return BitCast<Vector128<double>, TLanes>(a);
        }

        Vector256<double> lower = a.ToVector256Unsafe().WithUpper(Vector128.Load(second + i));
        if (SizeOf<TLanes>() == 32)
        {
            return BitCast<Vector256<double>, TLanes>(lower);
        }

        Vector256<double> upper = Vector128.Load(third + i).ToVector256Unsafe().WithUpper(Vector128.Load(fourth + i));
        return BitCast<Vector512<double>, TLanes>(lower.ToVector512Unsafe().WithUpper(upper));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StoreOne<TLanes>(nint i, TLanes pairs)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (TLanes.Count == 1)
        {
            pairs.Store(ref *first, i);
        }
        else if (SizeOf<TLanes>() == 16)
        {
            BitCast<TLanes, Vector128<double>>(pairs).Store(first + i);
        }
        else if (SizeOf<TLanes>() == 32)
        {
            BitCast<TLanes, Vector256<double>>(pairs).GetLower().Store(first + i);
            BitCast<TLanes, Vector256<double>>(pairs).GetUpper().Store(second + i);
        }
        else
        {
            Vector512<double> all = BitCast<TLanes, Vector512<double>>(pairs);
            Vector256<double> upper = all.GetUpper();
            all.GetLower().GetLower().Store(first + i);
            all.GetLower().GetUpper().Store(second + i);
            upper.GetLower().Store(third + i);
            upper.GetUpper().Store(fourth + i);
        }
    }
}
