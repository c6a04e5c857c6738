using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the steps from one sample to the next.</summary>
internal static class Waveform
{
    public static Outcome LineLength(Analysis a) =>
        a.Length < 2 ? Outcome.TooShort : PathLength(a) / (a.Length - 1) * a.Unit;

    public static Outcome Mobility(Analysis a) =>
        a.Length < 3 ? Outcome.TooShort
        : a.IsFlat ? Outcome.Flat
        : a.StepMoments.Sigma / a.Moments.Sigma;

    public static Outcome Complexity(Analysis a)
    {
        if (a.Length < 4 || a.IsFlat)
        {
            return a.Length < 4 ? Outcome.TooShort : Outcome.Flat;
        }

        using var bends = new Rented<double>(a.Length - 2);
        Lanewise.Differences(a.Steps, bends.Span);
        double stepSigma = a.StepMoments.Sigma;
        return stepSigma == 0
            ? Outcome.Undefined("the signal is a straight line")
            : Moments.Of(bends.Span, a.Rounding).Sigma / stepSigma * (a.Moments.Sigma / stepSigma);
    }

    public static Outcome ZeroCrossings(Analysis a) =>
        a.Length < 2 ? Outcome.TooShort
        : a.IsFlat ? 0
        : Lanewise.SignChanges(a.Centred) / (a.Length - 1);

    public static Outcome Petrosian(Analysis a)
    {
        if (a.Length < 3)
        {
            return Outcome.TooShort;
        }

        double n = a.Length,
            turns = a.IsFlat ? 0 : Lanewise.SignChanges(a.Steps);
        return Math.Log(n) / (Math.Log(n) + Math.Log(n / (n + (0.4 * turns))));
    }

    public static Outcome Katz(Analysis a)
    {
        if (a.Length < 3 || a.IsFlat)
        {
            return a.Length < 3 ? Outcome.TooShort : Outcome.Flat;
        }

        double steps = a.Length - 1,
            reach = Math.Max(a.Max - a.Samples[0], a.Samples[0] - a.Min);
        double reachInSteps = reach / (PathLength(a) / steps);
        return Math.Abs(reachInSteps - 1) < 1e-12
            ? Outcome.Undefined("the signal never gets further than one mean step from its start")
            : Math.Log(steps) / Math.Log(reachInSteps);
    }

    private static double PathLength(Analysis a) => a.IsFlat ? 0 : Lanewise.Sum(default(Magnitude), a.Steps);

    private readonly struct Magnitude : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T step, T b, T c)
            where T : unmanaged, ILanes<T> => T.Abs(step);
    }
}
