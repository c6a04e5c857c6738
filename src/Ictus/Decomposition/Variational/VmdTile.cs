using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>The hot loop of VMD, on one tile of a <see cref="VmdState{TLanes}"/>.</summary>
/// <param name="residual">The tile's part of the residual, in whole vectors.</param>
/// <param name="offset">Where it starts among the spectra of all channels.</param>
/// <param name="firstBin">The number of its first bin.</param>
/// <param name="binWidth">The frequency of bin 1, times √α.</param>
internal readonly unsafe ref struct VmdTile<TLanes>(Span<double> residual, int offset, int firstBin, double binWidth)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly Span<double> residual = residual;

    /// <summary>Updates each mode in turn: u ← (residual + u) / (1 + α (f − centre)²), a Wiener filter.</summary>
    /// <returns>The summed squared change, or a part of it that is above <paramref name="enough"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Update(VmdMode<TLanes>[] modes, double enough)
    {
        double change = 0;
        int k = 0;
        for (; k + 1 < modes.Length; k += 2)
        {
            change +=
                change <= enough ? Update<Yes, Yes>(modes[k], modes[k + 1]) : Update<Yes, No>(modes[k], modes[k + 1]);
        }

        if (k < modes.Length)
        {
            change += Update<No, Yes>(modes[k], modes[k]);
        }

        return change;
    }

    /// <summary>
    /// Dual ascent, λ ← λ + τ (x̂ − Σu), on the half of λ that is stored and on the residual that includes it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateMultiplier(Span<double> halfLambda, double tau)
    {
        TLanes halfTau = TLanes.Broadcast(tau / 2);
        for (int i = 0; i < residual.Length; i += TLanes.Count)
        {
            TLanes left = residual.Load<TLanes>(i);
            TLanes half = halfLambda.Load<TLanes>(i);
            TLanes step = halfTau * (left - half);
            residual.Store(i, left + step);
            halfLambda.Store(i, half + step);
        }
    }

    // Division is the slowest step, so two modes share one, 1/a = b/(ab), and it starts a vector ahead of its use.
    // The moment needs no multiplication: the running sum of the running power weighs each bin by its distance from the
    // end. Long chains of dependent steps stall the processor, so the distances are a vector further ahead, and the
    // running sums one behind.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Update<TBothModes, TMeasured>(VmdMode<TLanes> modeA, VmdMode<TLanes> modeB)
        where TBothModes : struct, IStaticFlag
        where TMeasured : struct, IStaticFlag
    {
        fixed (
            double* residualStart = residual,
                startA = modeA.Spectrum.Span[offset..],
                startB = modeB.Spectrum.Span[offset..]
        )
        {
            TLanes one = TLanes.Broadcast(1);
            TLanes step = TLanes.Broadcast(TLanes.Count * binWidth);
            TLanes frequency = (TLanes.Indices + TLanes.Broadcast(firstBin)) * TLanes.Broadcast(binWidth);
            TLanes distanceA = frequency - TLanes.Broadcast(modeA.Centre);
            TLanes distanceB = TBothModes.IsSet ? frequency - TLanes.Broadcast(modeB.Centre) : default;
            TLanes a = TLanes.MultiplyAdd(distanceA, distanceA, one);
            TLanes b = TLanes.MultiplyAdd(distanceB, distanceB, one);
            TLanes reciprocal = one / (a * b);
            TLanes powerA = default;
            TLanes powerB = default;
            TLanes runningA = default;
            TLanes runningB = default;
            TLanes change = default;
            distanceA += step;
            distanceB = TBothModes.IsSet ? distanceB + step : default;

            // One offset that counts up to zero serves all three spectra.
            byte* residualEnd = (byte*)(residualStart + residual.Length);
            byte* endA = (byte*)(startA + residual.Length);
            byte* endB = (byte*)(startB + residual.Length);
            for (nint at = -residual.Length * sizeof(double); at < 0; at += sizeof(TLanes))
            {
                TLanes gainA = b * reciprocal;
                TLanes gainB = a * reciprocal;
                a = TLanes.MultiplyAdd(distanceA, distanceA, one);
                b = TBothModes.IsSet ? TLanes.MultiplyAdd(distanceB, distanceB, one) : one;
                distanceA += step;
                distanceB = TBothModes.IsSet ? distanceB + step : default;
                reciprocal = one / (a * b);
                runningA += powerA;
                runningB = TBothModes.IsSet ? runningB + powerB : default;

                TLanes withMode = *(TLanes*)(residualEnd + at) + *(TLanes*)(endA + at);
                TLanes updated = withMode * gainA;
                change = TMeasured.IsSet ? AddSquare(updated - *(TLanes*)(endA + at), change) : default;
                powerA = AddSquare(updated, powerA);
                *(TLanes*)(endA + at) = updated;
                if (TBothModes.IsSet)
                {
                    withMode = withMode + *(TLanes*)(endB + at) - updated;
                    updated = withMode * gainB;
                    change = TMeasured.IsSet ? AddSquare(updated - *(TLanes*)(endB + at), change) : default;
                    powerB = AddSquare(updated, powerB);
                    *(TLanes*)(endB + at) = updated;
                }

                *(TLanes*)(residualEnd + at) = withMode - updated;
            }

            TLanes endBin = TLanes.Indices + TLanes.Broadcast(firstBin + residual.Length);
            modeA.Add(powerA, runningA + powerA, endBin);
            if (TBothModes.IsSet)
            {
                modeB.Add(powerB, runningB + powerB, endBin);
            }

            return TMeasured.IsSet ? TLanes.Sum(change) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes AddSquare(TLanes value, TLanes sum) => TLanes.MultiplyAdd(value, value, sum);
}
