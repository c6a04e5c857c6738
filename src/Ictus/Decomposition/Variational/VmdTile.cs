using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>The hot loop of VMD, on one tile of <see cref="VmdState{TLanes}"/>. Bins past the last are zero and stay so.</summary>
/// <param name="values">The rest and then each mode.</param>
/// <param name="stride">The distance from one of those to the next.</param>
/// <param name="bins">The bins in use.</param>
/// <param name="firstBin">The number of the first.</param>
/// <param name="binWidth">The frequency of bin 1, times √α.</param>
internal readonly unsafe struct VmdTile<TLanes>(double* values, int stride, int bins, int firstBin, double binWidth)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private int Vectors => ((bins - 1) / TLanes.Count) + 1;

    /// <summary>Filters each mode in turn out of the rest, and adds its power and its moment to its sums.</summary>
    /// <returns>The summed squared change if it is <paramref name="measured"/>, else 0.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Update(int modeCount, double* centres, Sums* sums, bool measured)
    {
        double change = 0;
        int k = 0;
        for (; k + 1 < modeCount; k += 2)
        {
            change += measured ? Update<Yes, Yes>(k, centres, sums) : Update<Yes, No>(k, centres, sums);
        }

        return k < modeCount ? change + Update<No, Yes>(k, centres, sums) : change;
    }

    /// <summary>λ ← λ + τ (x̂ − Σu), on the half of λ that is stored and on the rest that includes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ascend(int modeCount, double tau)
    {
        TLanes halfTau = TLanes.Broadcast(tau / 2);
        TLanes* rest = (TLanes*)values, halfLambda = (TLanes*)(values + ((modeCount + 1) * stride));
        for (nint i = 0, count = Vectors; i < count; i++)
        {
            TLanes step = halfTau * (rest[i] - halfLambda[i]);
            rest[i] += step;
            halfLambda[i] += step;
        }
    }

    // Division is the slowest step, so two modes share one: 1/a = b/(ab). It is started a vector ahead of its use.
    // The moment needs no multiplication: the running sum of the running power weighs each bin by its distance from the end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Update<TTwo, TMeasured>(int k, double* centres, Sums* sums)
        where TTwo : struct, IChoice
        where TMeasured : struct, IChoice
    {
        TLanes one = TLanes.Broadcast(1), step = TLanes.Broadcast(TLanes.Count * binWidth);
        TLanes frequency = (TLanes.Indices + TLanes.Broadcast(firstBin)) * TLanes.Broadcast(binWidth);
        TLanes distanceA = frequency - TLanes.Broadcast(centres[k]), distanceB = TTwo.IsYes ? frequency - TLanes.Broadcast(centres[k + 1]) : default;
        TLanes powerA = default, powerB = default, runningA = default, runningB = default, change = default;
        TLanes a = TLanes.MultiplyAdd(distanceA, distanceA, one), b = TLanes.MultiplyAdd(distanceB, distanceB, one), shared = one / (a * b);

        // One offset that counts up to zero serves all three arrays.
        nint count = Vectors;
        byte* rest = (byte*)((TLanes*)values + count), first = rest + ((k + 1) * stride * sizeof(double)), second = first + (stride * sizeof(double));
        for (nint at = -count * sizeof(TLanes); at < 0; at += sizeof(TLanes))
        {
            TLanes gainA = b * shared, gainB = a * shared;
            distanceA += step;
            distanceB = TTwo.IsYes ? distanceB + step : default;
            a = TLanes.MultiplyAdd(distanceA, distanceA, one);
            b = TTwo.IsYes ? TLanes.MultiplyAdd(distanceB, distanceB, one) : one;
            shared = one / (a * b);

            TLanes left = *(TLanes*)(rest + at);
            *(TLanes*)(first + at) = Filter<TMeasured>(*(TLanes*)(first + at), gainA, ref left, ref powerA, ref runningA, ref change);
            if (TTwo.IsYes)
            {
                *(TLanes*)(second + at) = Filter<TMeasured>(*(TLanes*)(second + at), gainB, ref left, ref powerB, ref runningB, ref change);
            }

            *(TLanes*)(rest + at) = left;
        }

        TLanes end = TLanes.Indices + TLanes.Broadcast(firstBin + (count * TLanes.Count));
        sums[k].Add(powerA, runningA, end);
        if (TTwo.IsYes)
        {
            sums[k + 1].Add(powerB, runningB, end);
        }

        return TMeasured.IsYes ? TLanes.Sum(change) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Filter<TMeasured>(TLanes mode, TLanes gain, ref TLanes rest, ref TLanes power, ref TLanes running, ref TLanes change)
        where TMeasured : struct, IChoice
    {
        TLanes withMode = rest + mode, updated = withMode * gain;
        if (TMeasured.IsYes)
        {
            TLanes difference = updated - mode;
            change = TLanes.MultiplyAdd(difference, difference, change);
        }

        rest = withMode - updated;
        power = TLanes.MultiplyAdd(updated, updated, power);
        running += power;
        return updated;
    }

    /// <summary>Σu² and Σ bin × u² of one mode, lane by lane.</summary>
    internal struct Sums
    {
        public TLanes Power;
        public TLanes Moment;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(TLanes power, TLanes running, TLanes endBin)
        {
            Power += power;
            Moment += (power * endBin) - (running * TLanes.Broadcast(TLanes.Count));
        }
    }
}
