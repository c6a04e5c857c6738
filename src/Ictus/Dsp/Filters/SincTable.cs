using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// The polyphase filter bank of the resampler: a Kaiser-windowed sinc for each phase between two samples.
/// If the rates are in a small whole ratio, every output falls on a phase. Otherwise two phases are interpolated.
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
    private readonly bool isRational;

    /// <summary>Makes the table for outputs that are <paramref name="step"/> inputs apart.</summary>
    public SincTable(double step)
    {
        double widening = Math.Max(step, 1);
        int maxPhases = (int)Math.Ceiling(PhasesOfLowerRate / widening);
        int exactPhases = Enumerable
            .Range(1, maxPhases)
            .FirstOrDefault(count => Math.Abs((step * count) - Math.Round(step * count)) < 1e-14 * step * count);
        isRational = exactPhases > 0;
        phases = isRational ? exactPhases : maxPhases;
        phasesPerOutput = isRational ? Math.Round(step * phases) : step * phases;

        // Between equal rates every weight stays zero, which leaves the sample itself.
        bool isCopy = phasesPerOutput == phases;
        Taps = isCopy ? TapsAtOnce : (int)Math.Ceiling(2 * HalfWidth * widening / TapsAtOnce) * TapsAtOnce;
        weights = new double[(phases + 1) * Taps];
        for (int i = 0; i < weights.Length && !isCopy; i++)
        {
            (int phase, int tap) = Math.DivRem(i, Taps);
            weights[i] = Kernel((tap - Before - ((double)phase / phases)) / widening) / widening;
        }
    }

    /// <summary>How many inputs an output depends on.</summary>
    public int Taps { get; }

    /// <summary>How many of them come before the last input at or before its position.</summary>
    public int Before => (Taps / 2) - 1;

    public long Bytes => (long)sizeof(double) * weights.Length;

    /// <summary>How many outputs stand before the position of input number <paramref name="input"/>.</summary>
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

    /// <summary>
    /// Computes outputs from number <paramref name="firstOutput"/> on, each from its number and its inputs alone.
    /// </summary>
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
        int taps = Taps;
        int before = Before;
        int done = isRational ? InterpolateInFours<TLanes>(inputs, firstInput, outputs, firstOutput) : 0;
        for (int j = done; j < outputs.Length; j++)
        {
            double position = (firstOutput + j) * phasesPerOutput;
            double floor = Math.Floor(position);
            (long input, long phase) = Math.DivRem(double.ConvertToIntegerNative<long>(floor), phases);
            ReadOnlySpan<double> window = inputs.Slice((int)(input - before - firstInput), taps);

            double offset = WeightedSum<TLanes>(window, before, weights.AsSpan((int)phase * taps, taps));
            if (position != floor)
            {
                ReadOnlySpan<double> nextWeights = weights.AsSpan(((int)phase + 1) * taps, taps);
                double nextOffset = WeightedSum<TLanes>(window, before, nextWeights);
                offset += (position - floor) * (nextOffset - offset);
            }

            outputs[j] = window[before] + offset;
        }
    }

    // Outputs that lie as many apart as there are phases have the same weights, so four of them share each load of
    // those. Returns how many outputs it has written.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int InterpolateInFours<TLanes>(
        ReadOnlySpan<double> inputs,
        long firstInput,
        Span<double> outputs,
        long firstOutput
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        int count = outputs.Length - (outputs.Length % (4 * phases));
        int step = (int)phasesPerOutput;
        for (int offset = 0; offset < phases && count > 0; offset++)
        {
            (long input, long phase) = Math.DivRem((firstOutput + offset) * step, phases);
            ReadOnlySpan<double> ofPhase = weights.AsSpan((int)phase * Taps, Taps);
            int start = (int)(input - Before - firstInput);
            for (int j = offset; j < count; j += 4 * phases)
            {
                FourSums<TLanes>(inputs.Slice(start, (3 * step) + Taps), step, ofPhase, outputs[j..]);
                start += 4 * step;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FourSums<TLanes>(
        ReadOnlySpan<double> inputs,
        int step,
        ReadOnlySpan<double> ofPhase,
        Span<double> outputs
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var a = new RunningSum<TLanes>(inputs, Before);
        var b = new RunningSum<TLanes>(inputs[step..], Before);
        var c = new RunningSum<TLanes>(inputs[(2 * step)..], Before);
        var d = new RunningSum<TLanes>(inputs[(3 * step)..], Before);
        for (nint i = 0; i < ofPhase.Length; i += 2 * TLanes.Count)
        {
            TLanes first = ofPhase.Load<TLanes>(i);
            TLanes second = ofPhase.Load<TLanes>(i + TLanes.Count);
            a.Add(i, first, second);
            b.Add(i, first, second);
            c.Add(i, first, second);
            d.Add(i, first, second);
        }

        outputs[0] = inputs[Before] + a.Total;
        outputs[phases] = inputs[step + Before] + b.Total;
        outputs[2 * phases] = inputs[(2 * step) + Before] + c.Total;
        outputs[3 * phases] = inputs[(3 * step) + Before] + d.Total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WeightedSum<TLanes>(ReadOnlySpan<double> window, int before, ReadOnlySpan<double> weights)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var sum = new RunningSum<TLanes>(window, before);
        for (nint i = 0; i < window.Length; i += 2 * TLanes.Count)
        {
            sum.Add(i, weights.Load<TLanes>(i), weights.Load<TLanes>(i + TLanes.Count));
        }

        return sum.Total;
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
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }

    /// <summary>
    /// The weighted sum of a window's differences from one of its samples. Filtering those passes a constant exactly.
    /// </summary>
    private ref struct RunningSum<TLanes>
        where TLanes : unmanaged, ILanes<TLanes>
    {
        private readonly ref readonly double samples;
        private readonly TLanes baseline;
        private TLanes firstSum;
        private TLanes secondSum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public RunningSum(ReadOnlySpan<double> window, int before)
        {
            samples = ref window[0];
            baseline = TLanes.Broadcast(window[before]);
        }

        public readonly double Total
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => TLanes.Sum(firstSum + secondSum);
        }

        /// <summary>Adds two vectors of samples from <paramref name="i"/> on, with these weights.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(nint i, TLanes first, TLanes second)
        {
            firstSum = TLanes.MultiplyAdd(TLanes.Load(in samples, i) - baseline, first, firstSum);
            secondSum = TLanes.MultiplyAdd(TLanes.Load(in samples, i + TLanes.Count) - baseline, second, secondSum);
        }
    }
}
