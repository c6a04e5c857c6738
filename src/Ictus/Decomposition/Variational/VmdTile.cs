using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>The hot loop of VMD, on one tile of a <see cref="VmdState{TLanes}"/>.</summary>
/// <param name="rest">The tile's part of the rest, in whole vectors.</param>
/// <param name="firstBin">The number of its first bin.</param>
/// <param name="binWidth">The frequency of bin 1, times √α.</param>
internal readonly unsafe ref struct VmdTile<TLanes>(Span<double> rest, int firstBin, double binWidth)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly Span<double> rest = rest;

    /// <summary>Filters each mode in turn out of the rest.</summary>
    /// <returns>The summed squared change if it is <paramref name="measured"/>, else a part of it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Update(VmdMode<TLanes>[] modes, bool measured)
    {
        double change = 0;
        int k = 0;
        for (; k + 1 < modes.Length; k += 2)
        {
            change += measured ? Update<Yes, Yes>(modes[k], modes[k + 1]) : Update<Yes, No>(modes[k], modes[k + 1]);
        }

        return k < modes.Length ? change + Update<No, Yes>(modes[k], modes[k]) : change;
    }

    /// <summary>λ ← λ + τ (x̂ − Σu), on the half of λ that is stored and on the rest that includes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ascend(Span<double> halfLambda, double tau)
    {
        TLanes halfTau = TLanes.Broadcast(tau / 2);
        for (int i = 0; i < rest.Length; i += TLanes.Count)
        {
            TLanes left = rest.Load<TLanes>(i),
                half = halfLambda.Load<TLanes>(i),
                step = halfTau * (left - half);
            rest.Store(i, left + step);
            halfLambda.Store(i, half + step);
        }
    }

    // Division is the slowest step, so two modes share one, 1/a = b/(ab), and it starts a vector ahead of its use.
    // The moment needs no multiplication: the running sum of the running power weighs each bin by its distance from the end.
    // Long chains of dependent steps stall the processor, so the distances are a vector further ahead, and the running sums one behind.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Update<TTwo, TMeasured>(VmdMode<TLanes> modeA, VmdMode<TLanes> modeB)
        where TTwo : struct, IChoice
        where TMeasured : struct, IChoice
    {
        fixed (
            double* restStart = rest,
                startA = modeA.Spectrum.Span[firstBin..],
                startB = modeB.Spectrum.Span[firstBin..]
        )
        {
            TLanes one = TLanes.Broadcast(1),
                step = TLanes.Broadcast(TLanes.Count * binWidth);
            TLanes frequency = (TLanes.Indices + TLanes.Broadcast(firstBin)) * TLanes.Broadcast(binWidth);
            TLanes distanceA = frequency - TLanes.Broadcast(modeA.Centre),
                distanceB = TTwo.IsYes ? frequency - TLanes.Broadcast(modeB.Centre) : default;
            TLanes a = TLanes.MultiplyAdd(distanceA, distanceA, one),
                b = TLanes.MultiplyAdd(distanceB, distanceB, one),
                shared = one / (a * b);
            TLanes powerA = default,
                powerB = default,
                runningA = default,
                runningB = default,
                change = default;
            distanceA += step;
            distanceB = TTwo.IsYes ? distanceB + step : default;

            // One offset that counts up to zero serves all three spectra.
            byte* restEnd = (byte*)(restStart + rest.Length),
                endA = (byte*)(startA + rest.Length),
                endB = (byte*)(startB + rest.Length);
            for (nint at = -rest.Length * sizeof(double); at < 0; at += sizeof(TLanes))
            {
                TLanes gainA = b * shared,
                    gainB = a * shared;
                a = TLanes.MultiplyAdd(distanceA, distanceA, one);
                b = TTwo.IsYes ? TLanes.MultiplyAdd(distanceB, distanceB, one) : one;
                distanceA += step;
                distanceB = TTwo.IsYes ? distanceB + step : default;
                shared = one / (a * b);
                runningA += powerA;
                runningB = TTwo.IsYes ? runningB + powerB : default;

                TLanes withMode = *(TLanes*)(restEnd + at) + *(TLanes*)(endA + at),
                    updated = withMode * gainA;
                change = TMeasured.IsYes ? AddSquare(updated - *(TLanes*)(endA + at), change) : default;
                powerA = AddSquare(updated, powerA);
                *(TLanes*)(endA + at) = updated;
                if (TTwo.IsYes)
                {
                    withMode = withMode + *(TLanes*)(endB + at) - updated;
                    updated = withMode * gainB;
                    change = TMeasured.IsYes ? AddSquare(updated - *(TLanes*)(endB + at), change) : default;
                    powerB = AddSquare(updated, powerB);
                    *(TLanes*)(endB + at) = updated;
                }

                *(TLanes*)(restEnd + at) = withMode - updated;
            }

            TLanes endBin = TLanes.Indices + TLanes.Broadcast(firstBin + rest.Length);
            modeA.Add(powerA, runningA + powerA, endBin);
            if (TTwo.IsYes)
            {
                modeB.Add(powerB, runningB + powerB, endBin);
            }

            return TMeasured.IsYes ? TLanes.Sum(change) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes AddSquare(TLanes value, TLanes sum) => TLanes.MultiplyAdd(value, value, sum);
}
