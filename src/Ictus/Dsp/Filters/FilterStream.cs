using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>
/// A cascade of sections with its state, for one channel. The output has the same bits for any sizes of blocks.
/// </summary>
internal sealed class FilterStream(Section[] sections, bool settled, bool passesConstant)
{
    // Every section goes over this many samples while they are in the cache.
    private const int BlockLength = 1024;

    // In a flat signal the state decays into subnormal numbers, which some processors are a hundred times slower on.
    private const double Negligible = 1e-280;

    private readonly SectionState[] states = new SectionState[sections.Length];
    private double? level = settled ? null : 0;
    private int leftInBlock = BlockLength;

    /// <summary>Filters the next samples in place.</summary>
    public void Process(Span<double> samples)
    {
        while (!samples.IsEmpty)
        {
            Span<double> block = samples[..Math.Min(leftInBlock, samples.Length)];
            samples = samples[block.Length..];
            leftInBlock -= block.Length;

            // Starting settled at a level is the same as filtering the distance from it, from rest.
            level ??= block[0];
            VectorOps.Shift(-level.Value, block, block);
            for (int i = 0; i < sections.Length; i++)
            {
                Apply(sections[i], ref states[i], block);
            }

            if (passesConstant)
            {
                VectorOps.Shift(level.Value, block, block);
            }

            if (leftInBlock == 0)
            {
                leftInBlock = BlockLength;
                FlushSubnormals();
            }
        }
    }

    // Direct form I, ordered so that only one multiply-add depends on the previous output.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(Section section, ref SectionState state, Span<double> samples)
    {
        double b0 = section.B0;
        double b1 = section.B1;
        double b2 = section.B2;
        double c1 = -section.A1;
        double c2 = -section.A2;
        (double x1, double x2, double y1, double y2) = state;
        foreach (ref double sample in samples)
        {
            double x = sample;
            double feedForward = double.MultiplyAddEstimate(b0, x, double.MultiplyAddEstimate(b1, x1, b2 * x2));
            double y = double.MultiplyAddEstimate(c1, y1, double.MultiplyAddEstimate(c2, y2, feedForward));
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            sample = y;
        }

        state = new SectionState(x1, x2, y1, y2);
    }

    private void FlushSubnormals()
    {
        foreach (ref SectionState state in states.AsSpan())
        {
            if (Math.Abs(state.Y1) + Math.Abs(state.Y2) < Negligible)
            {
                state = state with { Y1 = 0, Y2 = 0 };
            }
        }
    }

    private readonly record struct SectionState(double X1, double X2, double Y1, double Y2);
}
