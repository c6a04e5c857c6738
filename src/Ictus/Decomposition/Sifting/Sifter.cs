using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>Finds the fastest intrinsic mode function of <see cref="Input"/>.</summary>
internal readonly ref struct Sifter(SiftingDecomposer options, int length, CancellationToken cancellation)
{
    private const int MostSifts = 50;
    private const int SNumber = 4;
    private const double SmallChange = 0.2;

    private readonly Envelopes envelopes = new(length);

    /// <summary>The input, and two rows between which a mode goes back and forth as it is sifted.</summary>
    private readonly ScratchRows rows = new(3, length + PiecewiseCubic.Overrun);

    /// <summary>The caller fills it, with values whose peak is about 1. Sifting leaves it as it is.</summary>
    public Span<double> Input => rows[0][..length];

    /// <summary>Whether the input has both a maximum and a minimum.</summary>
    public bool InputOscillates => Oscillates(envelopes.FindKnots(Input));

    /// <summary>The mode, which holds until the next call; empty if the input does not oscillate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Sift()
    {
        Span<double> mode = rows[0];
        Extrema extrema = envelopes.FindKnots(mode);
        if (!Oscillates(extrema))
        {
            return [];
        }

        Counts counts = default;
        for (int sifts = 1; ; sifts++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                options is { Sifts: null, Stop: SiftStop.SNumber }
                && (counts = counts.Then(extrema.Count, envelopes.CountZeroCrossings(extrema))).HaveSettled
            )
            {
                return mode[..length];
            }

            Span<double> before = mode;
            mode = rows[1 + (sifts & 1)];
            envelopes.SubtractMean(extrema, before, mode);
            if (
                sifts == (options.Sifts ?? MostSifts)
                || (options.Stop == SiftStop.Sd && HardlyDiffer(before[..length], mode[..length]))
            )
            {
                return mode[..length];
            }

            extrema = envelopes.FindKnots(mode);
        }
    }

    /// <summary>As <see cref="Sift"/>, and subtracts the mode from the input.</summary>
    public Span<double> TakeMode()
    {
        Span<double> mode = Sift();
        VectorOps.AddScaled(Input[..mode.Length], -1, mode, Input);
        return mode;
    }

    public void Dispose()
    {
        envelopes.Dispose();
        rows.Dispose();
    }

    private static bool Oscillates(Extrema extrema) => extrema.Count >= 2;

    private static bool HardlyDiffer(ReadOnlySpan<double> before, ReadOnlySpan<double> after) =>
        TensorPrimitives.Distance(before, after) < Math.Sqrt(SmallChange) * TensorPrimitives.Norm(before);

    private readonly record struct Counts(int Extrema, int Crossings, int SiftsUnchanged)
    {
        public bool HaveSettled => SiftsUnchanged >= SNumber && Math.Abs(Extrema - Crossings) <= 1;

        public Counts Then(int extrema, int crossings) =>
            new(extrema, crossings, extrema == Extrema && crossings == Crossings ? SiftsUnchanged + 1 : 0);
    }
}
