using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>The transform of one small length, which a pass of <see cref="StockhamFft{TLanes}"/> repeats.</summary>
internal interface IButterfly<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    static abstract void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
        where TTurned : struct, IChoice;
}

/// <summary>The butterflies of the common radices. Those of 6 and 8 work in two halves, each of which fits 16 registers.</summary>
internal static class Butterflies<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OfThree<TTurned>(
        ButterflyOperands<TLanes, TTurned> wings,
        ComplexLanes<TLanes> a,
        ComplexLanes<TLanes> b,
        ComplexLanes<TLanes> c,
        int first,
        int second,
        int third
    )
        where TTurned : struct, IChoice
    {
        const double Cos = -0.5,
            Sin = 0.86602540378443864676;
        ComplexLanes<TLanes> sum = b + c,
            even = a.PlusScaled(sum, TLanes.Broadcast(Cos)),
            odd = (b - c) * TLanes.Broadcast(Sin);
        wings.Put(first, a + sum);
        wings.Put(second, even.MinusI(odd));
        wings.Put(third, even.PlusI(odd));
    }

    // The second half of a transform of four, from the sums and differences of its even and of its odd inputs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OfFour<TTurned>(
        ButterflyOperands<TLanes, TTurned> wings,
        ComplexLanes<TLanes> evenSum,
        ComplexLanes<TLanes> even,
        ComplexLanes<TLanes> oddSum,
        ComplexLanes<TLanes> odd,
        int first,
        int step
    )
        where TTurned : struct, IChoice
    {
        wings.Put(first, evenSum + oddSum);
        wings.Put(first + (2 * step), evenSum - oddSum);
        wings.Put(first + step, even.MinusI(odd));
        wings.Put(first + (3 * step), even.PlusI(odd));
    }

    internal struct Two : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
            where TTurned : struct, IChoice
        {
            ComplexLanes<TLanes> a = wings[0],
                b = wings[1];
            wings.Put(0, a + b);
            wings.Put(1, a - b);
        }
    }

    internal struct Three : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
            where TTurned : struct, IChoice => OfThree(wings, wings[0], wings[1], wings[2], 0, 1, 2);
    }

    internal struct Four : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
            where TTurned : struct, IChoice
        {
            ComplexLanes<TLanes> a = wings[0],
                b = wings[1],
                c = wings[2],
                d = wings[3];
            OfFour(wings, a + c, a - c, b + d, b - d, 0, 1);
        }
    }

    internal struct Five : IButterfly<TLanes>
    {
        private const double Cos1 = 0.30901699437494742410,
            Cos2 = -0.80901699437494742410,
            Sin1 = 0.95105651629515357212,
            Sin2 = 0.58778525229247312917;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
            where TTurned : struct, IChoice
        {
            ComplexLanes<TLanes> b = wings[1],
                e = wings[4],
                sum1 = b + e,
                difference1 = b - e;
            ComplexLanes<TLanes> c = wings[2],
                d = wings[3],
                sum2 = c + d,
                difference2 = c - d,
                a = wings[0];
            wings.Put(0, a + sum1 + sum2);
            ComplexLanes<TLanes> even1 = a.PlusScaled(sum1, TLanes.Broadcast(Cos1))
                .PlusScaled(sum2, TLanes.Broadcast(Cos2));
            ComplexLanes<TLanes> even2 = a.PlusScaled(sum1, TLanes.Broadcast(Cos2))
                .PlusScaled(sum2, TLanes.Broadcast(Cos1));
            ComplexLanes<TLanes> odd1 = (difference1 * TLanes.Broadcast(Sin1)).PlusScaled(
                difference2,
                TLanes.Broadcast(Sin2)
            );
            ComplexLanes<TLanes> odd2 = (difference1 * TLanes.Broadcast(Sin2)).PlusScaled(
                difference2,
                TLanes.Broadcast(-Sin1)
            );
            wings.Put(1, even1.MinusI(odd1));
            wings.Put(4, even1.PlusI(odd1));
            wings.Put(2, even2.MinusI(odd2));
            wings.Put(3, even2.PlusI(odd2));
        }
    }

    // As 2 and 3 have no common factor, the right order of inputs and outputs needs no twiddles between them.
    internal struct Six : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
            where TTurned : struct, IChoice
        {
            OfThree(wings, wings[0] + wings[3], wings[2] + wings[5], wings[4] + wings[1], 0, 4, 2);
            OfThree(wings, wings[0] - wings[3], wings[2] - wings[5], wings[4] - wings[1], 3, 1, 5);
        }
    }

    internal struct Eight : IButterfly<TLanes>
    {
        private const double RootOfHalf = 0.70710678118654752440;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTurned>(ButterflyOperands<TLanes, TTurned> wings)
            where TTurned : struct, IChoice
        {
            ComplexLanes<TLanes> a = wings[0] + wings[4],
                b = wings[1] + wings[5],
                c = wings[2] + wings[6],
                d = wings[3] + wings[7];
            OfFour(wings, a + c, a - c, b + d, b - d, 0, 2);

            // The differences are turned by 0, 1, 2 and 3 eighths of a circle.
            ComplexLanes<TLanes> f = wings[1] - wings[5],
                h = wings[3] - wings[7];
            ComplexLanes<TLanes> lower = f.MinusI(h) * TLanes.Broadcast(RootOfHalf),
                upper = f.PlusI(h) * TLanes.Broadcast(RootOfHalf);
            ComplexLanes<TLanes> e = wings[0] - wings[4],
                g = wings[2] - wings[6];
            OfFour(wings, e.MinusI(g), e.PlusI(g), lower.MinusI(lower), upper.MinusI(upper), 1, 2);
        }
    }
}
