using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>
/// Over the points (x[k], x[k + delay]), the summed product of each one's distances to the two diagonals.
/// </summary>
public sealed record ShortestDistance : Feature
{
    /// <inheritdoc/>
    public override string Name => "shortest_distance";

    /// <inheritdoc/>
    public override string Summary =>
        "Summed product of the distances from (x[k], x[k + delay]) to the 45° and 135° lines.";

    /// <summary>The samples between a point's coordinates.</summary>
    public int Delay { get; init; } = 1;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("delay", "The samples between a point's coordinates.", Delay, value =>
                this with
                {
                    Delay = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("delay", Delay, 1);

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length <= Delay)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return 0;
        }

        // The distances to the diagonals are |y − x| / √2 and |y + x| / √2.
        double sum = Lanewise.Sum(default(Distances), analysis.Samples[..^Delay], analysis.Samples[Delay..]);
        return sum / 2 * analysis.Unit * analysis.Unit;
    }

    private readonly struct Distances : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T y, T unused)
            where T : unmanaged, ILanes<T> => T.Abs((y - x) * (y + x));
    }
}
