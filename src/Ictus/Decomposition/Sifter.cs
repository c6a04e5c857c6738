using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>Takes one intrinsic mode function after another out of <see cref="Remainder"/>. It serves one thread.</summary>
internal sealed class Sifter(SiftingDecomposer options, int length, CancellationToken cancellation) : IDisposable
{
    private const int MostSifts = 50;
    private const int SNumber = 4;
    private const double SmallChange = 0.2;

    private readonly Envelopes envelopes = new(length);

    /// <summary>The remainder, and two rows between which a mode goes back and forth as it is sifted.</summary>
    private readonly ScratchRows rows = new(3, length + PiecewiseCubic.Overrun);

    /// <summary>The signal, less the modes taken so far. The caller fills it, with values whose peak is about 1.</summary>
    public Span<double> Remainder => rows[0][..length];

    /// <summary>Whether the remainder has both a maximum and a minimum.</summary>
    public bool Oscillates()
    {
        envelopes.FindExtrema(rows[0]);
        return envelopes.ExtremumCount >= 2;
    }

    /// <summary>Moves the fastest mode from the remainder to <paramref name="mode"/>, unless the remainder no longer oscillates.</summary>
    public bool TryTakeMode(Span<double> mode)
    {
        if (!Oscillates())
        {
            return false;
        }

        Sift().CopyTo(mode);
        TensorPrimitives.Subtract(Remainder, mode[..length], Remainder);
        return true;
    }

    public void Dispose()
    {
        envelopes.Dispose();
        rows.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Sift()
    {
        Span<double> mode = rows[0];
        var counts = new Counts(envelopes.ExtremumCount, options.Sifts is null ? envelopes.CountZeroCrossings() : 0, 0);
        for (int sifts = 1; ; sifts++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> before = mode;
            mode = rows[1 + (sifts & 1)];
            envelopes.SubtractMean(before, mode);
            if (sifts == (options.Sifts ?? MostSifts) || (options.Stop == SiftStop.Sd && HardlyDiffer(before[..length], mode[..length])))
            {
                return mode[..length];
            }

            envelopes.FindExtrema(mode);
            if (options is { Sifts: null, Stop: SiftStop.SNumber } && (counts = counts.After(envelopes)).HaveSettled)
            {
                return mode[..length];
            }
        }
    }

    private static bool HardlyDiffer(ReadOnlySpan<double> before, ReadOnlySpan<double> after) =>
        TensorPrimitives.Distance(before, after) < Math.Sqrt(SmallChange) * TensorPrimitives.Norm(before);

    private readonly record struct Counts(int Extrema, int Crossings, int SiftsUnchanged)
    {
        public bool HaveSettled => SiftsUnchanged >= SNumber && Math.Abs(Extrema - Crossings) <= 1;

        public Counts After(Envelopes sifted)
        {
            int extrema = sifted.ExtremumCount, crossings = sifted.CountZeroCrossings();
            return new(extrema, crossings, extrema == Extrema && crossings == Crossings ? SiftsUnchanged + 1 : 0);
        }
    }
}
