using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>atan2(y, x) from x, y and the modulus, as the runtime has no vectorised one. The origin gives 0.</summary>
internal readonly struct Angle : ITerm
{
    private const double Tiny = 1e-300;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T x, T y, T modulus)
        where T : unmanaged, ILanes<T>
    {
        // Folded into the first quadrant and halved four times, the angle has a tangent below 0.1,
        // where seven terms of the series for atan are exact to rounding.
        T rise = T.Abs(y) / (T.Abs(x) + modulus + T.Broadcast(Tiny));
        T run = T.Broadcast(1);
        for (int halvings = 1; halvings < 4; halvings++)
        {
            run += T.Sqrt(T.MultiplyAdd(rise, rise, run * run));
        }

        T tangent = rise / run;
        T square = tangent * tangent;
        T series = T.Broadcast(1.0 / 13);
        for (int power = 11; power > 0; power -= 2)
        {
            series = T.Broadcast(1.0 / power) - (square * series);
        }

        T folded = T.Broadcast(16) * tangent * series;
        T size = T.Select(T.Less(x, default), T.Broadcast(Math.PI) - folded, folded);
        return T.Select(T.Less(y, default), default(T) - size, size);
    }
}
