using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// The weights that give the signal at a place between its samples: a sinc under a Kaiser window, for each of a number of phases.
/// Where the rates are in a small whole ratio every output falls on a phase; elsewhere two phases are mixed.
/// </summary>
internal sealed class SincTable : IPlan
{
    // In terms of the lower rate, these keep up to 0.375 of it and remove 0.5 and above, both to about 80 dB.
    private const int HalfWidth = 20;
    private const double Cutoff = 0.4375;
    private const double KaiserBeta = 7.857;
    private const int PhasesOfLowerRate = 512;

    // Two of the widest vectors.
    private const int TapsAtOnce = 16;

    private readonly double[] weights;
    private readonly int phases;
    private readonly double phasesPerOutput;

    /// <summary>Makes the table for outputs that are <paramref name="step"/> inputs apart.</summary>
    public SincTable(double step)
    {
        double stretch = Math.Max(step, 1);
        int mostPhases = (int)Math.Ceiling(PhasesOfLowerRate / stretch);
        int exact = Enumerable
            .Range(1, mostPhases)
            .FirstOrDefault(count => Math.Abs((step * count) - Math.Round(step * count)) < 1e-14 * step * count);
        (phases, phasesPerOutput) = exact > 0 ? (exact, Math.Round(step * exact)) : (mostPhases, step * mostPhases);

        // Between equal rates every weight stays zero, which leaves the sample itself.
        bool isCopy = phasesPerOutput == phases;
        Taps = isCopy ? TapsAtOnce : (int)Math.Ceiling(2 * HalfWidth * stretch / TapsAtOnce) * TapsAtOnce;
        weights = new double[(phases + 1) * Taps];
        for (int i = 0; i < weights.Length && !isCopy; i++)
        {
            (int phase, int tap) = Math.DivRem(i, Taps);
            weights[i] = Kernel((tap - Before - ((double)phase / phases)) / stretch) / stretch;
        }
    }

    /// <summary>How many inputs an output depends on.</summary>
    public int Taps { get; }

    /// <summary>How many of them come before the last input at or before its place.</summary>
    public int Before => (Taps / 2) - 1;

    public long Bytes => (long)sizeof(double) * weights.Length;

    /// <summary>How many outputs stand before the place of input number <paramref name="input"/>.</summary>
    public long OutputsBefore(long input)
    {
        // The quotient may round either way; the product that places an output decides.
        double end = (double)input * phases;
        long count = Math.Max(0, (long)(end / phasesPerOutput) - 1);
        while (count * phasesPerOutput < end)
        {
            count++;
        }

        return count;
    }

    /// <summary>Computes outputs from number <paramref name="firstOutput"/> on, each from its number and its inputs alone.</summary>
    /// <param name="inputs">Every input that they depend on.</param>
    /// <param name="firstInput">The number of the first of those inputs.</param>
    /// <param name="outputs">Is filled.</param>
    /// <param name="firstOutput">The number of the first output.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate<TLanes>(
        ReadOnlySpan<double> inputs,
        long firstInput,
        Span<double> outputs,
        long firstOutput
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int taps = Taps,
            before = Before;
        for (int j = 0; j < outputs.Length; j++)
        {
            double place = (firstOutput + j) * phasesPerOutput,
                floor = Math.Floor(place);
            (long input, long phase) = Math.DivRem(double.ConvertToIntegerNative<long>(floor), phases);
            ReadOnlySpan<double> near = inputs.Slice((int)(input - before - firstInput), taps);

            // Weighing distances from one sample passes a constant exactly.
            double level = near[before],
                offset = Weigh<TLanes>(near, level, weights.AsSpan((int)phase * taps, taps));
            if (place != floor)
            {
                offset +=
                    (place - floor)
                    * (Weigh<TLanes>(near, level, weights.AsSpan(((int)phase + 1) * taps, taps)) - offset);
            }

            outputs[j] = level + offset;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Weigh<TLanes>(ReadOnlySpan<double> near, double level, ReadOnlySpan<double> weights)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes from = TLanes.Broadcast(level),
            first = default,
            second = default;
        for (int i = 0; i < near.Length; i += 2 * TLanes.Count)
        {
            first = TLanes.MultiplyAdd(near.Load<TLanes>(i) - from, weights.Load<TLanes>(i), first);
            second = TLanes.MultiplyAdd(
                near.Load<TLanes>(i + TLanes.Count) - from,
                weights.Load<TLanes>(i + TLanes.Count),
                second
            );
        }

        return TLanes.Sum(first + second);
    }

    // The distance is in samples of the lower rate.
    private static double Kernel(double distance)
    {
        double inside = 1 - (distance * distance / (HalfWidth * HalfWidth));
        double sinc = distance == 0 ? 2 * Cutoff : double.SinPi(2 * Cutoff * distance) / (Math.PI * distance);
        return inside > 0 ? sinc * BesselI0(KaiserBeta * Math.Sqrt(inside)) / BesselI0(KaiserBeta) : 0;
    }

    private static double BesselI0(double x)
    {
        double sum = 1,
            term = 1;
        for (int k = 1; term > 1e-12 * sum; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }
}
