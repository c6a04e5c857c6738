using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>What entropies need of the shares p of a histogram: −Σ p ln p and Σ p².</summary>
internal readonly record struct Histogram(int Bins, double ShannonNats, double SumOfSquaredShares)
{
    // Whole-number samples often lie exactly on an edge. This keeps them in the upper bin in every unit.
    private const double EdgeSlack = 1e-9;

    public static Histogram Spanning(ReadOnlySpan<double> x, double min, double max, int bins) =>
        Of(x, min, bins / (max - min), EdgeSlack, bins);

    /// <summary>A value goes to bin ⌊(x − origin) × binsPerUnit + shift⌋, or to the nearest end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Histogram Of(ReadOnlySpan<double> x, double origin, double binsPerUnit, double shift, int bins)
    {
        using var positions = new Rented<double>(x.Length);
        Lanewise.Map(new BinPosition(origin, binsPerUnit, shift, bins - 1), x, default, default, positions.Span);
        using var tally = new Rented<int>(bins);
        Span<int> counts = tally.Span;
        counts.Clear();
        foreach (double position in positions.Span)
        {
            counts[double.ConvertToIntegerNative<int>(position)]++;
        }

        double nats = 0;
        double squares = 0;
        foreach (int count in counts)
        {
            if (count > 0)
            {
                double share = (double)count / x.Length;
                nats -= share * Math.Log(share);
                squares += share * share;
            }
        }

        return new(bins, nats, squares);
    }

    private readonly struct BinPosition(double origin, double binsPerUnit, double shift, double last) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T position = ((x - T.Broadcast(origin)) * T.Broadcast(binsPerUnit)) + T.Broadcast(shift);
            return T.Min(T.Max(position, default), T.Broadcast(last));
        }
    }
}
