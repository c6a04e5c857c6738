using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>Finds the fastest intrinsic mode function of <see cref="Input"/>.</summary>
internal readonly ref struct Sifter(SiftingDecomposer options, int length, CancellationToken cancellation)
{
    private const int MaxSifts = 50;
    private const int SNumber = 4;
    private const double SdThreshold = 0.2;

    private readonly Envelopes envelopes = new(length);

    /// <summary>The input, and two buffers that the sifts write to in turn.</summary>
    private readonly ScratchRows rows = new(3, length + PiecewiseCubic.Overrun);

    /// <summary>The caller fills it, with values whose peak is about 1. Sifting leaves it as it is.</summary>
    public Span<double> Input => rows[0][..length];

    /// <summary>Whether the input has both a maximum and a minimum.</summary>
    public bool InputOscillates => Oscillates(envelopes.FindKnots(Input));

    /// <summary>The mode, which is valid until the next call; empty if the input does not oscillate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Sift()
    {
        Span<double> mode = rows[0];
        Extrema extrema = envelopes.FindKnots(mode);
        if (!Oscillates(extrema))
        {
            return [];
        }

        SNumberProgress progress = default;
        for (int sifts = 1; ; sifts++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (options is { Sifts: null, Stop: SiftStop.SNumber })
            {
                progress = progress.Next(extrema.Count, envelopes.CountZeroCrossings(extrema));
                if (progress.IsDone)
                {
                    break;
                }
            }

            Span<double> before = mode;
            mode = rows[1 + (sifts & 1)];
            envelopes.SubtractMean(extrema, before, mode);
            if (sifts == (options.Sifts ?? MaxSifts))
            {
                break;
            }

            if (options.Stop == SiftStop.Sd && MeetsSdCriterion(before[..length], mode[..length]))
            {
                break;
            }

            extrema = envelopes.FindKnots(mode);
        }

        return mode[..length];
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

    private static bool MeetsSdCriterion(ReadOnlySpan<double> before, ReadOnlySpan<double> after) =>
        TensorPrimitives.Distance(before, after) < Math.Sqrt(SdThreshold) * TensorPrimitives.Norm(before);

    /// <summary>
    /// The S-number rule: stop when the counts differ by at most one and have not changed for S sifts.
    /// </summary>
    private readonly record struct SNumberProgress(int Extrema, int Crossings, int SiftsUnchanged)
    {
        public bool IsDone => SiftsUnchanged >= SNumber && Math.Abs(Extrema - Crossings) <= 1;

        public SNumberProgress Next(int extrema, int crossings) =>
            new(extrema, crossings, extrema == Extrema && crossings == Crossings ? SiftsUnchanged + 1 : 0);
    }
}
