using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the steps from one sample to the next.</summary>
internal static class Waveform
{
    public static Outcome LineLength(Analysis analysis) =>
        analysis.Length < 2 ? Outcome.TooShort : PathLength(analysis) / (analysis.Length - 1) * analysis.Unit;

    public static Outcome Mobility(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return Outcome.TooShort;
        }

        return analysis.IsFlat ? Outcome.Flat : analysis.StepMoments.Sigma / analysis.Moments.Sigma;
    }

    public static Outcome Complexity(Analysis analysis)
    {
        if (analysis.Length < 4)
        {
            return Outcome.TooShort;
        }

        if (analysis.IsFlat)
        {
            return Outcome.Flat;
        }

        using var secondDifferences = new Rented<double>(analysis.Length - 2);
        Lanewise.Differences(analysis.Steps, secondDifferences.Span);
        double stepSigma = analysis.StepMoments.Sigma;
        return stepSigma == 0
            ? Outcome.Undefined("the signal is a straight line")
            : Moments.Of(secondDifferences.Span, analysis.Rounding).Sigma
                / stepSigma
                * (analysis.Moments.Sigma / stepSigma);
    }

    public static Outcome ZeroCrossings(Analysis analysis)
    {
        if (analysis.Length < 2)
        {
            return Outcome.TooShort;
        }

        return analysis.IsFlat ? 0 : Lanewise.SignChanges(analysis.Centred) / (analysis.Length - 1);
    }

    public static Outcome Petrosian(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return Outcome.TooShort;
        }

        double n = analysis.Length;
        double turns = analysis.IsFlat ? 0 : Lanewise.SignChanges(analysis.Steps);
        return Math.Log(n) / (Math.Log(n) + Math.Log(n / (n + (0.4 * turns))));
    }

    public static Outcome Katz(Analysis analysis)
    {
        if (analysis.Length < 3)
        {
            return Outcome.TooShort;
        }

        if (analysis.IsFlat)
        {
            return Outcome.Flat;
        }

        double steps = analysis.Length - 1;
        double reach = Math.Max(analysis.Max - analysis.Samples[0], analysis.Samples[0] - analysis.Min);
        double reachInSteps = reach / (PathLength(analysis) / steps);
        return Math.Abs(reachInSteps - 1) < 1e-12
            ? Outcome.Undefined("the signal never gets further than one mean step from its start")
            : Math.Log(steps) / Math.Log(reachInSteps);
    }

    private static double PathLength(Analysis analysis) =>
        analysis.IsFlat ? 0 : Lanewise.Sum(default(Magnitude), analysis.Steps);

    private readonly struct Magnitude : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T step, T unused1, T unused2)
            where T : unmanaged, ILanes<T> => T.Abs(step);
    }
}
