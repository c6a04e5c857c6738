using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace Ictus;

/// <summary>
/// Spreads consecutive values over runs of lanes, as in a a a b b c c c. The runs are given by a bit for each lane,
/// which is set if the next lane starts a new one.
/// </summary>
internal readonly unsafe struct LaneRuns<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The order for each set of bits. It lasts as long as the process.</summary>
    private readonly TLanes* orders;

    private LaneRuns(TLanes* orders) => this.orders = orders;

    public static LaneRuns<TLanes> Shared { get; } = new(ListOrders());

    /// <summary>Gives each lane the value that <paramref name="order"/> chooses from those in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Spread(double* values, TLanes order)
    {
        if (SizeOf<TLanes>() == 64)
        {
            Vector512<long> doubles = BitCast<TLanes, Vector512<long>>(order);
            return BitCast<Vector512<double>, TLanes>(Vector512.ShuffleNative(Vector512.Load(values), doubles));
        }

        if (SizeOf<TLanes>() == 32)
        {
            Vector256<int> halves = BitCast<TLanes, Vector256<int>>(order);
            return BitCast<Vector256<float>, TLanes>(Avx2.PermuteVar8x32(Vector256.Load((float*)values), halves));
        }

        if (SizeOf<TLanes>() == 16)
        {
            Vector128<byte> bytes = BitCast<TLanes, Vector128<byte>>(order);
            return BitCast<Vector128<byte>, TLanes>(Vector128.ShuffleNative(Vector128.Load((byte*)values), bytes));
        }

        return TLanes.Broadcast(*values);
    }

    /// <summary>How many runs end in the first few <paramref name="vectors"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint CountEnds(ulong bits, int vectors) =>
        (nint)ulong.PopCount(bits & ((1ul << (vectors * TLanes.Count)) - 1));

    /// <summary>The order of the runs that the lowest <paramref name="bits"/> give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Order(ulong bits) => orders[bits & ((1ul << (TLanes.Count - 1)) - 1)];

    /// <summary>
    /// For eight lanes: the order in one of several vectors that have no more than eight runs together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<long> OrderInGroup(ulong bits, int vector)
    {
        Vector512<long> own = BitCast<TLanes, Vector512<long>>(Order(bits >> (8 * vector)));
        if (vector == 0)
        {
            return own;
        }

        // The last order is 0, 1, 2 …, and a number reaches the lanes faster from memory than from a register.
        nint runsBefore = CountEnds(bits, vector);
        return own + Vector512.Create(((long*)&orders[127])[runsBefore]);
    }

    private static TLanes* ListOrders()
    {
        // Eight lanes are moved as doubles, four as their halves, and two as their bytes.
        (ulong firstValue, ulong nextValue) = TLanes.Count switch
        {
            8 => (0ul, 1ul),
            4 => (0x00000001_00000000ul, 0x00000002_00000002ul),
            _ => (0x07060504_03020100ul, 0x08080808_08080808ul),
        };
        uint count = 1u << (TLanes.Count - 1);
        var orders = (TLanes*)NativeMemory.AlignedAlloc(count * (nuint)sizeof(TLanes), (nuint)sizeof(TLanes));
        for (uint bits = 0; bits < count; bits++)
        {
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                uint run = uint.PopCount(bits & ((1u << lane) - 1));
                ((ulong*)&orders[bits])[lane] = firstValue + (run * nextValue);
            }
        }

        return orders;
    }
}
