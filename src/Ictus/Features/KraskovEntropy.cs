using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>
/// The differential entropy in nats, estimated from nearest neighbours (Kraskov et al. 2004). It depends on the unit.
/// </summary>
public sealed record KraskovEntropy : Feature
{
    /// <inheritdoc/>
    public override string Name => "kraskov_entropy";

    /// <inheritdoc/>
    public override string Summary =>
        "Differential entropy in nats, from the distance to the k-th nearest sample; depends on the unit.";

    /// <summary>Which nearest sample gives the distance, k, from 1 to 100.</summary>
    public int Neighbours { get; init; } = 4;

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("k", Neighbours, 1, 100);

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("k", "Which nearest sample gives the distance.", Neighbours, value =>
                this with
                {
                    Neighbours = value,
                }
            ),
        ];

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length <= Neighbours)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        using var distances = new Rented<double>(analysis.Length);
        FindDistances(analysis.Ranking.Sorted, distances.Span);
        double meanLog = Lanewise.MeanLog(distances.Span);
        if (double.IsNegativeInfinity(meanLog))
        {
            return FeatureValue.Undefined("more than k samples have the same value");
        }

        return DigammaDifference(analysis.Length, Neighbours) + Math.Log(2) + meanLog + Math.Log(analysis.Unit);
    }

    /// <summary>ψ(n) − ψ(k), which is 1/k + … + 1/(n − 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DigammaDifference(int n, int k)
    {
        double sum = 0;
        for (int i = n - 1; i >= k; i--)
        {
            sum += 1.0 / i;
        }

        return sum;
    }

    // A sample and its k nearest are k + 1 neighbours in rank. Of the runs that hold it, the tightest is that one.
    private void FindDistances(ReadOnlySpan<double> sorted, Span<double> distances)
    {
        int runs = sorted.Length - Neighbours;
        distances.Fill(double.PositiveInfinity);
        for (int place = 0; place <= Neighbours; place++)
        {
            LaneLoop.For(0, runs, new Tighten(sorted, place, Neighbours, distances));
        }
    }

    /// <summary>Lowers the distance of the sample at one place in each run to that of the run's further end.</summary>
    private readonly ref struct Tighten(ReadOnlySpan<double> sorted, int place, int last, Span<double> distances)
        : ILaneStep
    {
        private readonly ReadOnlySpan<double> sorted = sorted;
        private readonly Span<double> distances = distances;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<T>(int run)
            where T : unmanaged, ILanes<T>
        {
            T sample = sorted.Load<T>(run + place);
            T reach = T.Max(sample - sorted.Load<T>(run), sorted.Load<T>(run + last) - sample);
            distances.Store(run + place, T.Min(reach, distances.Load<T>(run + place)));
        }
    }
}
