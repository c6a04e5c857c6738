using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// The passes of <see cref="StockhamFft{TLanes}"/>. Each reads x as radix × rows × width and writes y as rows × radix × width.
/// The twiddles of row 0 are all one and are skipped.
/// </summary>
internal static unsafe class Butterflies<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Two(ComplexLanes<TLanes>* x, ComplexLanes<TLanes>* y, nint rows, nint width, double* twiddles)
    {
        nint apart = rows * width;
        for (nint row = 0; row < rows; row++, y += width, twiddles += 2)
        {
            for (ComplexLanes<TLanes>* end = x + width; x < end; x++, y++)
            {
                ComplexLanes<TLanes> a = x[0], b = x[apart];
                y[0] = a + b;
                y[width] = Turn(a - b, twiddles);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Three(ComplexLanes<TLanes>* x, ComplexLanes<TLanes>* y, nint rows, nint width, double* twiddles)
    {
        nint apart = rows * width;
        TLanes cos = TLanes.Broadcast(-0.5), sin = TLanes.Broadcast(0.86602540378443864676);
        for (nint row = 0; row < rows; row++, y += 2 * width, twiddles += 4)
        {
            for (ComplexLanes<TLanes>* end = x + width; x < end; x++, y++)
            {
                ComplexLanes<TLanes> a = x[0], b = x[apart], c = x[2 * apart];
                ComplexLanes<TLanes> sum = b + c, even = a.PlusScaled(sum, cos), odd = (b - c) * sin;
                y[0] = a + sum;
                Put(y, width, even.MinusI(odd), 2 * width, even.PlusI(odd), row, twiddles, twiddles + 2);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Four(ComplexLanes<TLanes>* x, ComplexLanes<TLanes>* y, nint rows, nint width, double* twiddles)
    {
        nint apart = rows * width;
        for (nint row = 0; row < rows; row++, y += 3 * width, twiddles += 6)
        {
            for (ComplexLanes<TLanes>* end = x + width; x < end; x++, y++)
            {
                ComplexLanes<TLanes> a = x[0], b = x[apart], c = x[2 * apart], d = x[3 * apart];
                ComplexLanes<TLanes> evenSum = a + c, even = a - c, oddSum = b + d, odd = b - d;
                ComplexLanes<TLanes> first = even.MinusI(odd), second = evenSum - oddSum, third = even.PlusI(odd);
                y[0] = evenSum + oddSum;
                if (row != 0)
                {
                    first = Turn(first, twiddles);
                    second = Turn(second, twiddles + 2);
                    third = Turn(third, twiddles + 4);
                }

                y[width] = first;
                y[2 * width] = second;
                y[3 * width] = third;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Five(ComplexLanes<TLanes>* x, ComplexLanes<TLanes>* y, nint rows, nint width, double* twiddles)
    {
        nint apart = rows * width;
        TLanes cos1 = TLanes.Broadcast(0.30901699437494742410), cos2 = TLanes.Broadcast(-0.80901699437494742410);
        TLanes sin1 = TLanes.Broadcast(0.95105651629515357212), sin2 = TLanes.Broadcast(0.58778525229247312917);
        for (nint row = 0; row < rows; row++, y += 4 * width, twiddles += 8)
        {
            for (ComplexLanes<TLanes>* end = x + width; x < end; x++, y++)
            {
                ComplexLanes<TLanes> a = x[0], b = x[apart], c = x[2 * apart], d = x[3 * apart], e = x[4 * apart];
                ComplexLanes<TLanes> sum1 = b + e, difference1 = b - e, sum2 = c + d, difference2 = c - d;
                y[0] = a + sum1 + sum2;
                ComplexLanes<TLanes> even1 = a.PlusScaled(sum1, cos1).PlusScaled(sum2, cos2), even2 = a.PlusScaled(sum1, cos2).PlusScaled(sum2, cos1);
                ComplexLanes<TLanes> odd1 = (difference1 * sin1).PlusScaled(difference2, sin2), odd2 = (difference1 * sin2) - (difference2 * sin1);
                Put(y, width, even1.MinusI(odd1), 4 * width, even1.PlusI(odd1), row, twiddles, twiddles + 6);
                Put(y, 2 * width, even2.MinusI(odd2), 3 * width, even2.PlusI(odd2), row, twiddles + 2, twiddles + 4);
            }
        }
    }

    /// <summary>Any odd radix. Outputs k and radix − k share their cosine sum and their sine sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Odd(ComplexLanes<TLanes>* x, ComplexLanes<TLanes>* y, nint rows, nint width, double* twiddles, nint radix, double* roots)
    {
        nint apart = rows * width, half = radix / 2;
        ComplexLanes<TLanes>* folded = stackalloc ComplexLanes<TLanes>[Factors.LargestRadix];
        for (nint row = 0; row < rows; row++, y += (radix - 1) * width, twiddles += 2 * (radix - 1))
        {
            for (ComplexLanes<TLanes>* end = x + width; x < end; x++, y++)
            {
                ComplexLanes<TLanes> total = x[0];
                for (nint j = 1; j <= half; j++)
                {
                    ComplexLanes<TLanes> a = x[j * apart], b = x[(radix - j) * apart], sum = a + b;
                    folded[(2 * j) - 2] = sum;
                    folded[(2 * j) - 1] = a - b;
                    total += sum;
                }

                y[0] = total;
                double* root = roots;
                for (nint k = 1; k <= half; k++)
                {
                    ComplexLanes<TLanes> even = x[0], odd = default;
                    for (ComplexLanes<TLanes>* pair = folded, last = folded + (2 * half); pair < last; pair += 2, root += 2)
                    {
                        even = even.PlusScaled(pair[0], TLanes.Broadcast(root[0]));
                        odd = odd.PlusScaled(pair[1], TLanes.Broadcast(root[1]));
                    }

                    Put(y, k * width, even.PlusI(odd), (radix - k) * width, even.MinusI(odd), row, twiddles + (2 * (k - 1)), twiddles + (2 * (radix - k - 1)));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<TLanes> Turn(ComplexLanes<TLanes> value, double* twiddle) => value * ComplexLanes<TLanes>.Broadcast(twiddle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(ComplexLanes<TLanes>* y, nint i, ComplexLanes<TLanes> a, nint j, ComplexLanes<TLanes> b, nint row, double* twiddleA, double* twiddleB)
    {
        if (row != 0)
        {
            a = Turn(a, twiddleA);
            b = Turn(b, twiddleB);
        }

        y[i] = a;
        y[j] = b;
    }
}
