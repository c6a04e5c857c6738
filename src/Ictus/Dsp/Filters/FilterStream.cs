using System.Runtime.CompilerServices;

namespace Ictus.Dsp;

/// <summary>A cascade of sections with its memory, for one channel. The output has the same bits for any sizes of blocks.</summary>
internal sealed class FilterStream(Section[] sections, bool settled, bool passesConstant)
{
    // Every section goes over this many samples while they are in the cache.
    private const int Run = 1024;

    // After a flat stretch the memory decays into subnormal numbers, which some processors are a hundred times slower on.
    private const double Negligible = 1e-280;

    private readonly Memory[] memories = new Memory[sections.Length];
    private double? level = settled ? null : 0;
    private int leftInRun = Run;

    /// <summary>Filters the next samples in place.</summary>
    public void Process(Span<double> samples)
    {
        while (!samples.IsEmpty)
        {
            Span<double> run = samples[..Math.Min(leftInRun, samples.Length)];
            samples = samples[run.Length..];
            leftInRun -= run.Length;

            // Starting settled at a level is the same as filtering the distance from it, from rest.
            level ??= run[0];
            VectorOps.Shift(-level.Value, run, run);
            for (int i = 0; i < sections.Length; i++)
            {
                Apply(sections[i], ref memories[i], run);
            }

            if (passesConstant)
            {
                VectorOps.Shift(level.Value, run, run);
            }

            if (leftInRun == 0)
            {
                leftInRun = Run;
                ForgetWhatIsNegligible();
            }
        }
    }

    // Direct form I: a sample waits on the one before for a single multiply-add.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(Section section, ref Memory memory, Span<double> samples)
    {
        (double b0, double b1, double b2, double c1, double c2) = (
            section.B0,
            section.B1,
            section.B2,
            -section.A1,
            -section.A2
        );
        (double x1, double x2, double y1, double y2) = memory;
        foreach (ref double sample in samples)
        {
            double x = sample,
                fed = double.MultiplyAddEstimate(b0, x, double.MultiplyAddEstimate(b1, x1, b2 * x2));
            double y = double.MultiplyAddEstimate(c1, y1, double.MultiplyAddEstimate(c2, y2, fed));
            (x2, x1, y2, y1) = (x1, x, y1, y);
            sample = y;
        }

        memory = new Memory(x1, x2, y1, y2);
    }

    private void ForgetWhatIsNegligible()
    {
        foreach (ref Memory memory in memories.AsSpan())
        {
            if (Math.Abs(memory.Y1) + Math.Abs(memory.Y2) < Negligible)
            {
                memory = memory with { Y1 = 0, Y2 = 0 };
            }
        }
    }

    private readonly record struct Memory(double X1, double X2, double Y1, double Y2);
}
