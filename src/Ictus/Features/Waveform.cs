using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the steps from one sample to the next.</summary>
internal static class Waveform
{
    public static FeatureValue LineLength(Analysis analysis) =>
        analysis.Length < 2 ? FeatureValue.TooShort : PathLength(analysis) / (analysis.Length - 1) * analysis.Unit;

    public static FeatureValue TeagerEnergy(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return 0;
        }

        ReadOnlySpan<double> x = analysis.Samples;
        double sum = Lanewise.Sum(default(Teager), x[..^2], x[1..], x[2..]);
        return sum / (analysis.Length - 2) * analysis.Unit * analysis.Unit;
    }

    public static FeatureValue Mobility(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return FeatureValue.TooShort;
        }

        return analysis.IsFlat ? FeatureValue.Flat : analysis.StepMoments.Sigma / analysis.Moments.Sigma;
    }

    public static FeatureValue Complexity(Analysis analysis)
    {
        if (analysis.Length < 4)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        using var secondDifferences = new Rented<double>(analysis.Length - 2);
        Lanewise.Differences(analysis.Steps, secondDifferences.Span);
        double stepSigma = analysis.StepMoments.Sigma;
        return stepSigma == 0
            ? FeatureValue.Undefined("the signal is a straight line")
            : Moments.Of(secondDifferences.Span, analysis.Rounding).Sigma
                / stepSigma
                * (analysis.Moments.Sigma / stepSigma);
    }

    public static FeatureValue ZeroCrossings(Analysis analysis)
    {
        if (analysis.Length < 2)
        {
            return FeatureValue.TooShort;
        }

        return analysis.IsFlat ? 0 : Lanewise.SignChanges(analysis.Centred) / (analysis.Length - 1);
    }

    public static FeatureValue Petrosian(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return FeatureValue.TooShort;
        }

        double n = analysis.Length;
        double turns = analysis.IsFlat ? 0 : Lanewise.SignChanges(analysis.Steps);
        return Math.Log(n) / (Math.Log(n) + Math.Log(n / (n + (0.4 * turns))));
    }

    public static FeatureValue Katz(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        double steps = analysis.Length - 1;
        double reach = Math.Max(analysis.Max - analysis.Samples[0], analysis.Samples[0] - analysis.Min);
        double reachInSteps = reach / (PathLength(analysis) / steps);
        return Math.Abs(reachInSteps - 1) < 1e-12
            ? FeatureValue.Undefined("the signal never gets further than one mean step from its start")
            : Math.Log(steps) / Math.Log(reachInSteps);
    }

    private static double PathLength(Analysis analysis) =>
        analysis.IsFlat ? 0 : Lanewise.Sum(default(Magnitude), analysis.Steps);

    /// <summary>x[k]² − x[k − 1] x[k + 1], written in steps so that an offset cancels no digits.</summary>
    private readonly struct Teager : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T before, T sample, T after)
            where T : unmanaged, ILanes<T>
        {
            T stepIn = sample - before;
            T stepOut = after - sample;
            return (stepIn * stepOut) + (sample * (stepIn - stepOut));
        }
    }

    private readonly struct Magnitude : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T step, T unused1, T unused2)
            where T : unmanaged, ILanes<T> => T.Abs(step);
    }
}
