using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Ictus.Detection;

/// <summary>The weighted mean of each column of some rows, leaving out NaN. A column of only NaN has none.</summary>
internal sealed class NanMean(int width)
{
    private readonly double[] sums = new double[width];
    private readonly double[] counts = new double[width];

    /// <summary>Counts in the first columns of <paramref name="row"/>.</summary>
    public void Add(ReadOnlySpan<double> row, double weight = 1) =>
        LaneLoop.For(0, width, new Addition(row[..width], weight, sums, counts));

    /// <summary>Writes the means so far.</summary>
    public void Peek(Span<double> means) => TensorPrimitives.Divide(sums, counts, means);

    /// <summary>Writes the means and starts afresh.</summary>
    public void Take(Span<double> means)
    {
        Peek(means);
        Clear();
    }

    public void Clear()
    {
        Array.Clear(sums);
        Array.Clear(counts);
    }

    private readonly ref struct Addition(
        ReadOnlySpan<double> row,
        double weight,
        Span<double> sums,
        Span<double> counts
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> row = row;
        private readonly Span<double> sums = sums;
        private readonly Span<double> counts = counts;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            TLanes values = row.Load<TLanes>(i);
            TLanes weights = TLanes.Broadcast(weight);
            TLanes isKnown = TLanes.LessOrEqual(values, values);
            sums.Store(i, sums.Load<TLanes>(i) + ((values * weights) & isKnown));
            counts.Store(i, counts.Load<TLanes>(i) + (weights & isKnown));
        }
    }
}
