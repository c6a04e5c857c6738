using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus;

/// <summary>
/// Vectorised passes over a signal. TensorPrimitives has the same, but the runtime first runs those unoptimised,
/// and in a command that lasts a second they then cost as much as the decomposition around them.
/// </summary>
internal static class VectorOps
{
    /// <summary>
    /// Writes <paramref name="a"/> + <paramref name="weight"/> × <paramref name="b"/>, which may replace either.
    /// </summary>
    public static void AddScaled(ReadOnlySpan<double> a, double weight, ReadOnlySpan<double> b, Span<double> sum) =>
        LaneLoop.For(0, a.Length, new ScaledSum(a, weight, b[..a.Length], sum[..a.Length]));

    /// <summary>Writes <paramref name="whole"/> minus one part and then the other. It may replace the whole.</summary>
    public static void SubtractBoth(
        ReadOnlySpan<double> whole,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        Span<double> rest
    ) =>
        LaneLoop.For(
            0,
            whole.Length,
            new TwoRemovals(whole, first[..whole.Length], second[..whole.Length], rest[..whole.Length])
        );

    /// <summary>Writes <paramref name="weight"/> × <paramref name="samples"/>, which it may replace.</summary>
    public static void Scale(double weight, ReadOnlySpan<double> samples, Span<double> scaled) =>
        LaneLoop.For(0, samples.Length, new Product(weight, samples, scaled[..samples.Length]));

    /// <summary>
    /// Writes <paramref name="weight"/> × <paramref name="part"/>, and <paramref name="whole"/> minus that, in one
    /// pass. Each may replace what it comes from.
    /// </summary>
    public static void ScaleAndSubtract(
        double weight,
        ReadOnlySpan<double> part,
        Span<double> scaled,
        ReadOnlySpan<double> whole,
        Span<double> rest
    ) =>
        LaneLoop.For(
            0,
            part.Length,
            new ScaledRemoval(weight, part, scaled[..part.Length], whole[..part.Length], rest[..part.Length])
        );

    /// <summary>Writes <paramref name="offset"/> + <paramref name="samples"/>, which it may replace.</summary>
    public static void Shift(double offset, ReadOnlySpan<double> samples, Span<double> shifted) =>
        LaneLoop.For(0, samples.Length, new Offset(offset, samples, shifted[..samples.Length]));

    /// <summary>Writes each of <paramref name="weights"/> times its sample, which it may replace.</summary>
    public static void Multiply(ReadOnlySpan<double> weights, ReadOnlySpan<double> samples, Span<double> weighted) =>
        LaneLoop.For(0, weights.Length, new Weighting(weights, samples[..weights.Length], weighted[..weights.Length]));

    /// <summary>The largest magnitude, or NaN if a sample is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Peak(ReadOnlySpan<double> samples)
    {
        // Two vectors a step halve the chains of dependent operations.
        Vector<double> early = default;
        Vector<double> late = default;
        Vector<double> earlyCheck = default;
        Vector<double> lateCheck = default;
        ReadOnlySpan<Vector<double>> parts = MemoryMarshal.Cast<double, Vector<double>>(samples);
        int paired = parts.Length & ~1;
        for (int i = 0; i < paired; i += 2)
        {
            early = Vector.MaxNative(early, Vector.Abs(parts[i]));
            late = Vector.MaxNative(late, Vector.Abs(parts[i + 1]));
            earlyCheck += parts[i] * Vector<double>.Zero;
            lateCheck += parts[i + 1] * Vector<double>.Zero;
        }

        // x × 0 is NaN if x is not finite, and zero otherwise.
        double nanCheck = Vector.Sum(earlyCheck + lateCheck);
        Vector<double> peaks = Vector.MaxNative(early, late);
        double peak = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            peak = double.MaxNative(peak, peaks.GetElement(lane));
        }

        foreach (double sample in samples[(paired * Vector<double>.Count)..])
        {
            peak = double.MaxNative(peak, Math.Abs(sample));
            nanCheck += sample * 0;
        }

        return peak + nanCheck;
    }

    /// <summary>The least and the greatest sample, both NaN if a sample is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Min, double Max) Range(ReadOnlySpan<double> samples)
    {
        double min = double.PositiveInfinity;
        double max = double.NegativeInfinity;
        Vector<double> mins = new(min);
        Vector<double> maxes = new(max);
        Vector<double> nanChecks = default;
        foreach (Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(samples))
        {
            mins = Vector.MinNative(mins, part);
            maxes = Vector.MaxNative(maxes, part);
            nanChecks += part * Vector<double>.Zero;
        }

        // x × 0 is NaN if x is not finite, and zero otherwise.
        double nanCheck = Vector.Sum(nanChecks);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            min = Math.Min(min, mins.GetElement(lane));
            max = Math.Max(max, maxes.GetElement(lane));
        }

        foreach (double sample in Tail(samples))
        {
            min = Math.Min(min, sample);
            max = Math.Max(max, sample);
            nanCheck += sample * 0;
        }

        return (min + nanCheck, max + nanCheck);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> samples)
    {
        Vector<double> sums = default;
        foreach (Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(samples))
        {
            sums += part;
        }

        double sum = Vector.Sum(sums);
        foreach (double sample in Tail(samples))
        {
            sum += sample;
        }

        return sum;
    }

    /// <summary>The standard deviation with divisor N, of samples whose squares do not overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Deviation(ReadOnlySpan<double> samples)
    {
        // Measured from one of the samples, an offset cannot cancel the digits of the variance.
        double origin = samples[0];
        Vector<double> sums = default;
        Vector<double> squares = default;
        foreach (Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(samples))
        {
            Vector<double> offset = part - new Vector<double>(origin);
            sums += offset;
            squares += offset * offset;
        }

        double sum = Vector.Sum(sums);
        double square = Vector.Sum(squares);
        foreach (double sample in Tail(samples))
        {
            sum += sample - origin;
            square += (sample - origin) * (sample - origin);
        }

        return Math.Sqrt(Math.Max(0, square - (sum * sum / samples.Length)) / samples.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> Tail(ReadOnlySpan<double> samples) =>
        samples[^(samples.Length % Vector<double>.Count)..];

    private readonly ref struct ScaledSum(
        ReadOnlySpan<double> a,
        double weight,
        ReadOnlySpan<double> b,
        Span<double> sum
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> a = a;
        private readonly ReadOnlySpan<double> b = b;
        private readonly Span<double> sum = sum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes> =>
            sum.Store(i, TLanes.MultiplyAdd(TLanes.Broadcast(weight), b.Load<TLanes>(i), a.Load<TLanes>(i)));
    }

    private readonly ref struct TwoRemovals(
        ReadOnlySpan<double> whole,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        Span<double> rest
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> whole = whole;
        private readonly ReadOnlySpan<double> first = first;
        private readonly ReadOnlySpan<double> second = second;
        private readonly Span<double> rest = rest;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes> =>
            rest.Store(i, whole.Load<TLanes>(i) - first.Load<TLanes>(i) - second.Load<TLanes>(i));
    }

    private readonly ref struct ScaledRemoval(
        double weight,
        ReadOnlySpan<double> part,
        Span<double> scaled,
        ReadOnlySpan<double> whole,
        Span<double> rest
    ) : ILaneStep
    {
        private const int PrefetchDistance = 256;

        private readonly ReadOnlySpan<double> part = part;
        private readonly Span<double> scaled = scaled;
        private readonly ReadOnlySpan<double> whole = whole;
        private readonly Span<double> rest = rest;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            // The result is usually new memory, which takes long to reach the cache.
            scaled.Prefetch(i + PrefetchDistance);
            TLanes product = TLanes.Broadcast(weight) * part.Load<TLanes>(i);
            scaled.Store(i, product);
            rest.Store(i, whole.Load<TLanes>(i) - product);
        }
    }

    private readonly ref struct Offset(double offset, ReadOnlySpan<double> samples, Span<double> shifted) : ILaneStep
    {
        private readonly ReadOnlySpan<double> samples = samples;
        private readonly Span<double> shifted = shifted;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes> =>
            shifted.Store(i, TLanes.Broadcast(offset) + samples.Load<TLanes>(i));
    }

    private readonly ref struct Weighting(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> samples,
        Span<double> weighted
    ) : ILaneStep
    {
        private readonly ReadOnlySpan<double> weights = weights;
        private readonly ReadOnlySpan<double> samples = samples;
        private readonly Span<double> weighted = weighted;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes> =>
            weighted.Store(i, weights.Load<TLanes>(i) * samples.Load<TLanes>(i));
    }

    private readonly ref struct Product(double weight, ReadOnlySpan<double> samples, Span<double> scaled) : ILaneStep
    {
        private readonly ReadOnlySpan<double> samples = samples;
        private readonly Span<double> scaled = scaled;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At<TLanes>(int i)
            where TLanes : unmanaged, ILanes<TLanes> =>
            scaled.Store(i, TLanes.Broadcast(weight) * samples.Load<TLanes>(i));
    }
}
