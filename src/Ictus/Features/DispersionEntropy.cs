using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Rostaghi and Azami's entropy of the patterns of amplitude classes, from 0 to 1.</summary>
public sealed record DispersionEntropy : Feature
{
    private const int MaxClasses = 10;

    /// <summary>For each number of classes, the edges between them in standard deviations.</summary>
    private static readonly double[]?[] EdgesByClasses = new double[MaxClasses + 1][];

    /// <inheritdoc/>
    public override string Name => "dispersion_entropy";

    /// <inheritdoc/>
    public override string Summary =>
        "Entropy of the patterns of neighbouring samples' amplitude classes, from 0 to 1.";

    /// <summary>The number of classes, from 2 to 10. Each holds the same share of a normal distribution.</summary>
    public int Classes { get; init; } = 6;

    /// <summary>The samples in a pattern, from 1 to 6.</summary>
    public int Dimension { get; init; } = 2;

    /// <summary>The distance between a pattern's samples.</summary>
    public int Delay { get; init; } = 1;

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("classes", Classes, 2, MaxClasses);
        OptionException.ThrowIfOutside("dimension", Dimension, 1, 6);
        OptionException.ThrowIfOutside("delay", Delay, 1);
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("classes", "The number of amplitude classes.", Classes, value =>
                this with
                {
                    Classes = value,
                }
            ),
            MethodOption.Of("dimension", "The samples in a pattern.", Dimension, value =>
                this with
                {
                    Dimension = value,
                }
            ),
            MethodOption.Of("delay", "The distance between a pattern's samples.", Delay, value =>
                this with
                {
                    Delay = value,
                }
            ),
        ];

    internal override FeatureValue Measure(Analysis analysis)
    {
        long count = analysis.Length - ((Dimension - 1L) * Delay);
        if (count < 2)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        using var classes = new Rented<double>(analysis.Length);
        Classify(analysis, classes.Span);

        // A pattern's number has its classes as digits.
        using var codes = new Rented<double>((int)count);
        codes.Span.Clear();
        int patterns = 1;
        for (int digit = 0; digit < Dimension; digit++)
        {
            VectorOps.AddScaled(codes.Span, patterns, classes.Span[(digit * Delay)..], codes.Span);
            patterns *= Classes;
        }

        return Histogram.Of(codes.Span, origin: 0, binsPerUnit: 1, shift: 0, patterns).ShannonNats / Math.Log(patterns);
    }

    /// <summary>The z at which the normal distribution function Φ reaches a share from 0.1 to 0.9.</summary>
    private static double NormalQuantile(double share)
    {
        // Newton's method, on the series Φ(z) = ½ + φ(z) (z + z³/3 + z⁵/(3 × 5) + …).
        double z = 0;
        for (int step = 0; step < 10; step++)
        {
            double series = 0;
            double term = z;
            for (int odd = 3; odd < 60; odd += 2)
            {
                series += term;
                term *= z * z / odd;
            }

            double density = Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau);
            z += ((share - 0.5) / density) - series;
        }

        return z;
    }

    // The class ⌊c Φ(z)⌋ is the number of edges at or below z, so no sample needs Φ.
    private void Classify(Analysis analysis, Span<double> classes)
    {
        EdgesByClasses[Classes] ??=
        [
            .. Enumerable.Range(1, Classes - 1).Select(k => NormalQuantile((double)k / Classes)),
        ];
        classes.Clear();
        foreach (double edge in EdgesByClasses[Classes]!)
        {
            // A sample that equals the mean stays in the upper class in every unit.
            double least = (edge * analysis.Moments.Sigma) - (edge == 0 ? analysis.Rounding / 10 : 0);
            Lanewise.Map(new CountWhereReached(least), classes, analysis.Centred, default, classes);
        }
    }

    private readonly struct CountWhereReached(double edge) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T count, T sample, T unused)
            where T : unmanaged, ILanes<T> => count + (T.LessOrEqual(T.Broadcast(edge), sample) & T.Broadcast(1));
    }
}
