using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Bandt and Pompe's entropy of the orders in which neighbouring samples stand, from 0 to 1.</summary>
public sealed record PermutationEntropy : Feature
{
    /// <inheritdoc/>
    public override string Name => "permutation_entropy";

    /// <inheritdoc/>
    public override string Summary => "Entropy of the rank patterns of neighbouring samples, from 0 to 1.";

    /// <summary>The samples in a pattern, from 2 to 8.</summary>
    public int Order { get; init; } = 3;

    /// <summary>The distance between a pattern's samples.</summary>
    public int Delay { get; init; } = 1;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("order", "The samples in a pattern.", Order, value => this with { Order = value }),
            MethodOption.Of("delay", "The distance between a pattern's samples.", Delay, value =>
                this with
                {
                    Delay = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("order", Order, 2, 8);
        OptionException.ThrowIfOutside("delay", Delay, 1);
    }

    internal override FeatureValue Measure(Analysis analysis)
    {
        long count = analysis.Length - ((Order - 1L) * Delay);
        if (count < 2)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return 0;
        }

        // A pattern's number is its Lehmer code: the digit of a sample counts the later ones below it.
        using var codes = new Rented<double>((int)count);
        codes.Span.Clear();
        int placeValue = 1;
        for (int i = Order - 2; i >= 0; i--)
        {
            for (int later = i + 1; later < Order; later++)
            {
                Lanewise.Map(
                    new AddWhereLower(placeValue),
                    codes.Span,
                    analysis.Samples[(i * Delay)..],
                    analysis.Samples[(later * Delay)..],
                    codes.Span
                );
            }

            placeValue *= Order - i;
        }

        return Histogram.Of(codes.Span, origin: 0, binsPerUnit: 1, shift: 0, bins: placeValue).ShannonNats
            / Math.Log(placeValue);
    }

    private readonly struct AddWhereLower(double placeValue) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T code, T sample, T later)
            where T : unmanaged, ILanes<T> => code + (T.Less(later, sample) & T.Broadcast(placeValue));
    }
}
