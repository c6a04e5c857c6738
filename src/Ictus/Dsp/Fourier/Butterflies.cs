using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>The transform of one small length, which a pass of <see cref="StockhamFft{TLanes}"/> repeats.</summary>
internal interface IButterfly<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    static abstract void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
        where TTwiddled : struct, IStaticFlag;
}

/// <summary>
/// The butterflies of the common radices. Those of 6 and 8 work in two halves, each of which fits 16 registers.
/// </summary>
internal static class Butterflies<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Radix3<TTwiddled>(
        ButterflyOperands<TLanes, TTwiddled> operands,
        ComplexLanes<TLanes> a,
        ComplexLanes<TLanes> b,
        ComplexLanes<TLanes> c,
        int first,
        int second,
        int third
    )
        where TTwiddled : struct, IStaticFlag
    {
        const double Cos = -0.5;
        const double Sin = 0.86602540378443864676;
        ComplexLanes<TLanes> sum = b + c;
        ComplexLanes<TLanes> even = a.PlusScaled(sum, TLanes.Broadcast(Cos));
        ComplexLanes<TLanes> odd = (b - c) * TLanes.Broadcast(Sin);
        operands.Put(first, a + sum);
        operands.Put(second, even.MinusI(odd));
        operands.Put(third, even.PlusI(odd));
    }

    // The second half of a transform of four, from the sums and differences of its even and of its odd inputs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FinishRadix4<TTwiddled>(
        ButterflyOperands<TLanes, TTwiddled> operands,
        ComplexLanes<TLanes> evenSum,
        ComplexLanes<TLanes> even,
        ComplexLanes<TLanes> oddSum,
        ComplexLanes<TLanes> odd,
        int first,
        int step
    )
        where TTwiddled : struct, IStaticFlag
    {
        operands.Put(first, evenSum + oddSum);
        operands.Put(first + (2 * step), evenSum - oddSum);
        operands.Put(first + step, even.MinusI(odd));
        operands.Put(first + (3 * step), even.PlusI(odd));
    }

    internal struct Two : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
            where TTwiddled : struct, IStaticFlag
        {
            ComplexLanes<TLanes> a = operands[0];
            ComplexLanes<TLanes> b = operands[1];
            operands.Put(0, a + b);
            operands.Put(1, a - b);
        }
    }

    internal struct Three : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
            where TTwiddled : struct, IStaticFlag => Radix3(operands, operands[0], operands[1], operands[2], 0, 1, 2);
    }

    internal struct Four : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
            where TTwiddled : struct, IStaticFlag
        {
            ComplexLanes<TLanes> a = operands[0];
            ComplexLanes<TLanes> b = operands[1];
            ComplexLanes<TLanes> c = operands[2];
            ComplexLanes<TLanes> d = operands[3];
            FinishRadix4(operands, a + c, a - c, b + d, b - d, 0, 1);
        }
    }

    internal struct Five : IButterfly<TLanes>
    {
        private const double Cos1 = 0.30901699437494742410;
        private const double Cos2 = -0.80901699437494742410;
        private const double Sin1 = 0.95105651629515357212;
        private const double Sin2 = 0.58778525229247312917;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
            where TTwiddled : struct, IStaticFlag
        {
            ComplexLanes<TLanes> b = operands[1];
            ComplexLanes<TLanes> e = operands[4];
            ComplexLanes<TLanes> sum1 = b + e;
            ComplexLanes<TLanes> difference1 = b - e;
            ComplexLanes<TLanes> c = operands[2];
            ComplexLanes<TLanes> d = operands[3];
            ComplexLanes<TLanes> sum2 = c + d;
            ComplexLanes<TLanes> difference2 = c - d;
            ComplexLanes<TLanes> a = operands[0];
            operands.Put(0, a + sum1 + sum2);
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
            operands.Put(1, even1.MinusI(odd1));
            operands.Put(4, even1.PlusI(odd1));
            operands.Put(2, even2.MinusI(odd2));
            operands.Put(3, even2.PlusI(odd2));
        }
    }

    // As 2 and 3 have no common factor, the right order of inputs and outputs needs no twiddles between them.
    internal struct Six : IButterfly<TLanes>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
            where TTwiddled : struct, IStaticFlag
        {
            Radix3(operands, operands[0] + operands[3], operands[2] + operands[5], operands[4] + operands[1], 0, 4, 2);
            Radix3(operands, operands[0] - operands[3], operands[2] - operands[5], operands[4] - operands[1], 3, 1, 5);
        }
    }

    internal struct Eight : IButterfly<TLanes>
    {
        private const double SqrtHalf = 0.70710678118654752440;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Run<TTwiddled>(ButterflyOperands<TLanes, TTwiddled> operands)
            where TTwiddled : struct, IStaticFlag
        {
            ComplexLanes<TLanes> a = operands[0] + operands[4];
            ComplexLanes<TLanes> b = operands[1] + operands[5];
            ComplexLanes<TLanes> c = operands[2] + operands[6];
            ComplexLanes<TLanes> d = operands[3] + operands[7];
            FinishRadix4(operands, a + c, a - c, b + d, b - d, 0, 2);

            // The differences are rotated by 0, 1, 2 and 3 eighths of a circle.
            ComplexLanes<TLanes> f = operands[1] - operands[5];
            ComplexLanes<TLanes> h = operands[3] - operands[7];
            ComplexLanes<TLanes> lower = f.MinusI(h) * TLanes.Broadcast(SqrtHalf);
            ComplexLanes<TLanes> upper = f.PlusI(h) * TLanes.Broadcast(SqrtHalf);
            ComplexLanes<TLanes> e = operands[0] - operands[4];
            ComplexLanes<TLanes> g = operands[2] - operands[6];
            FinishRadix4(operands, e.MinusI(g), e.PlusI(g), lower.MinusI(lower), upper.MinusI(upper), 1, 2);
        }
    }
}
