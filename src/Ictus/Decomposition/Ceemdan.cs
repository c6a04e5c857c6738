using System.Numerics.Tensors;

namespace Ictus.Decomposition;

/// <summary>
/// Complete ensemble EMD with adaptive noise (Torres et al. 2011). Each mode is the mean first mode of noisy copies of
/// what the modes before it leave. The noise is white for the first mode, and for each later one the next mode of that noise.
/// </summary>
public sealed record Ceemdan : EnsembleDecomposer
{
    /// <inheritdoc/>
    public override string Name => "ceemdan";

    /// <inheritdoc/>
    public override string Summary => "Complete ensemble EMD with adaptive noise: averages noisy copies one mode at a time.";

    private protected override List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run)
    {
        int length = signal.Length;
        Limits.CheckSamplesHeld((Trials + MostModes(length) + 1.0) * length, "The ceemdan of this signal", "Take a part of it with --from and --to, or use fewer --trials.");
        double[] remainder = signal.ToArray();
        double[][] noiseLeft = new double[Trials][];
        List<double[]> modes = [];
        while (modes.Count < MostModes(length) && Oscillates(remainder))
        {
            double strength = Noise * Deviation(remainder);
            var mean = new TrialMean(Trials, length);
            StageOfMode(modes.Count, length, run).For(Trials, trial =>
            {
                using var sifter = new Sifter(this, length, run.Cancellation);
                using var noise = new Rented<double>(length);
                if (modes.Count == 0)
                {
                    DrawWhiteNoise(run.Seed, trial, noise.Span);
                    noiseLeft[trial] = noise.Span.ToArray();
                }
                else
                {
                    TakeMode(noiseLeft[trial], noise.Span, sifter);
                }

                double deviation = Deviation(noise.Span);
                TensorPrimitives.MultiplyAdd(noise.Span, deviation > 0 ? strength / deviation : 0, remainder, sifter.Remainder);
                mean.Add(trial, sifter, 1);
            });

            if (mean.Modes is not [double[] mode])
            {
                break;
            }

            TensorPrimitives.Subtract(remainder, mode, remainder);
            modes.Add(mode);
        }

        return modes;
    }

    /// <summary>Moves the fastest mode of <paramref name="noise"/> to <paramref name="mode"/>, which is zero once the noise has run out.</summary>
    private static void TakeMode(Span<double> noise, Span<double> mode, Sifter sifter)
    {
        noise.CopyTo(sifter.Remainder);
        if (sifter.TryTakeMode(mode))
        {
            sifter.Remainder.CopyTo(noise);
        }
        else
        {
            mode.Clear();
        }
    }

    private bool Oscillates(ReadOnlySpan<double> signal)
    {
        using var sifter = new Sifter(this, signal.Length, CancellationToken.None);
        signal.CopyTo(sifter.Remainder);
        return sifter.Oscillates();
    }
}
